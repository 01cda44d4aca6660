using System.Xml.Linq;

namespace Ccfl.Cli.Tests;

public class TestCommandTests : CommandTest
{
    [Theory]
    [InlineData("{signal: lamp.current, from: 60 ms, min: 6 mA}", "at least 6 mA from 60 ms to 100 ms", "at 61 ms")]
    [InlineData("{signal: lamp.current, at: 3 ms, min: 1 mA}", "at least 1 mA at 3 ms", "0 A")]
    [InlineData("{signal: lamp.current, settles-at: 5 mA, within: 6 ms}", "within 6 ms", "settled after")]
    [InlineData("{signal: lamp.current, settles-at: 4 mA}", "settle at 4 mA", "not settled")]
    [InlineData("{signal: lamp.voltage-peak, settles-at: 550 V, tolerance: 5 %, overshoot: 10 %}", "10 % overshoot", "% overshoot at")]
    [InlineData("{event: lamp-struck, from: 50 ms}", "event lamp-struck from 50 ms", "none there, but at ")]
    [InlineData("{event: lamp-struck, absent: true}", "no event lamp-struck", "once at ")]
    [InlineData("{event: output-enabled, count: 2}", "2 times", "once")]
    [InlineData("{state: running, from: 1 ms}", "state running from 1 ms", "state off at 1 ms")]
    [InlineData("{fault: open-lamp}", "fault open-lamp at 100 ms", "fault none")]
    [InlineData("{violation: shoot-through}", "violation shoot-through", "none")]
    public void Each_kind_of_expectation_can_fail_and_says_what_was_measured_and_when(string expectation, string expected, string measured)
    {
        Finished run = Ccfl("test", WriteScenario($"expect:\n  - {expectation}"));
        Assert.Equal(1, run.ExitCode);
        AssertHas(run.Output, "scenario.yaml:6", expected, measured, "0 passed, 1 failed");
    }

    [Fact]
    public void A_violation_fails_a_scenario_that_does_not_expect_it()
    {
        string path = WriteScenario("expect: [{state: running}]");
        Finished run = Ccfl("test", path, "--set", "stage.transformer-rating=900V");
        Assert.Equal((0, 1), (Ccfl("test", path).ExitCode, run.ExitCode));
        AssertHas(run.Output, "no transformer-over-voltage violation");
    }

    [Theory]
    [InlineData("", "expects nothing")]
    [InlineData("expect: []", "expects nothing")]
    [InlineData("expect: [{signal: lamp.current}]", "no limit")]
    [InlineData("expect: [{signal: lamp.current, from: 50 ms, to: 50 ms, min: 0}]", "no sample")]
    [InlineData("expect: [{signal: lamp.current, from: 50.01 ms, to: 50.05 ms, min: 0}]", "no sample")]
    [InlineData("expect: [{signal: lamp.current, from: 200 ms, to: 300 ms, min: 0}]", "no sample")]
    [InlineData("expect: [{event: fault, from: 200 ms, absent: true}]", "no sample")]
    [InlineData("expect: [{event: falt, absent: true}]", "Did you mean 'fault'?")]
    [InlineData("expect: [{signal: lamp.current, min: 5 V}]", "is a voltage")]
    [InlineData("expect: [{signal: lamp.current, min: 4,9 mA}]", "decimals with a point")]
    [InlineData("expect: [{signal: lamp.current, min: 6 mA, max: 5 mA}]", "above 'max'")]
    [InlineData("expect: [{signal: lamp.current, lamp: 2, min: 0}]", "outside 1 to 1")]
    [InlineData("expect: [{signal: lamp.current, max: 6}]", "Did you mean '6 mA'?")]
    [InlineData("expect: [{signal: input.current, max: 200}]", "Did you mean '200 mA'?")]
    [InlineData("expect: [{signal: frequency, min: 55}]", "Did you mean '55 kHz'?")]
    [InlineData("expect: [{signal: lamp.voltage-peak, min: 1.2}]", "Did you mean '1200 V'?")]
    [InlineData("steps: [{at: 1 ms}]", "does nothing")]
    [InlineData("steps: [{at: 1 s, brightness: 5 %}]", "before this step")]
    [InlineData("steps: [{at: 1 ms, set: {stage.turns-ratio: 50}}]", "part-drifted")]
    [InlineData("steps: [{at: 1 ms, fault: part-open}]", "'part' is missing")]
    [InlineData("steps: [{at: 1 ms, fault: lamp-open, by: 5 %}]", "does not belong")]
    [InlineData("steps: [{at: 1 ms, clear: lamp-open}]", "has been injected")]
    [InlineData("steps: [{at: 1 ms, ramp: {supply: 5 V}}]", "'over' is missing")]
    [InlineData("steps: [{at: 1 ms, ripple: {supply: 1 V}}]", "'frequency' is missing")]
    [InlineData("steps: [{at: 1 ms, ripple: 1 V, frequency: 100 Hz}]", "say what it is on")]
    [InlineData("steps: [{at: 1 ms, ripple: {suply: 1 V}, frequency: 100 Hz}]", "Did you mean 'supply'?")]
    [InlineData("steps: [{at: 1 ms, ripple: {supply: 1 V}, frequency: 1 MHz}]", "20 kHz")]
    [InlineData("steps: [{at: 1 ms, noise: {dim: 1 mV, pin: {dim: 2 mV}}}]", "twice")]
    [InlineData("steps: [{at: 1 ms, noise: {dim: 1 mV}, frequency: 100 Hz}]", "frequency")]
    public void A_scenario_that_is_unclear_or_could_not_fail_is_an_error(string body, string message)
    {
        Finished run = Ccfl("test", WriteScenario(body));
        Assert.Equal(2, run.ExitCode);
        AssertHas(run.Error, "scenario.yaml", message);
    }

    [Fact]
    public void A_folder_runs_whole_and_its_JUnit_report_keeps_names_as_text()
    {
        WriteScenario("expect: [{state: running}]", "a.yaml", "\"<good> & \\\"quoted\\\" \\e[31m\"");
        WriteScenario("expect: [{state: fault}]", "b.yml", "bad");
        Scratch.Write("c.yaml", "board: [");
        Scratch.Write("board.yaml", Ccfl("boards", "ucc3973").Output);
        Scratch.Write("d.yaml", "board: board.yaml\nduration: 60 ms\nexpect: [{state: starting}]");
        Finished run = Ccfl("test", Scratch.Folder, "--junit", Scratch["junit.xml"]);

        Assert.Equal(2, run.ExitCode);
        AssertHas(run.Error, "[4/4]");
        Assert.DoesNotContain('\e', run.Error + run.Output);
        XElement suite = XElement.Load(Scratch["junit.xml"]).Element("testsuite")!;
        Assert.Equal(
            ("4", "1", "1"), (suite.Attribute("tests")!.Value, suite.Attribute("failures")!.Value, suite.Attribute("errors")!.Value));
        Assert.Equal("<good> & \"quoted\" \uFFFD[31m", suite.Elements().First().Attribute("name")!.Value);
        Assert.Equal([null, "failure", "error", null], suite.Elements().Select(test => test.Elements().SingleOrDefault()?.Name.LocalName));
    }

    [Fact]
    public void A_filter_chooses_by_name_and_one_that_matches_nothing_is_an_error()
    {
        WriteScenario("expect: [{state: running}]", "a.yaml", "Wanted");
        WriteScenario("expect: [{state: fault}]", "b.yaml", "Other");
        Assert.Single(Json("test", Scratch.Folder, "--filter", "WANTED")["scenarios"]!.AsArray());
        Assert.Equal(2, Ccfl("test", Scratch.Folder, "--filter", "neither").ExitCode);
    }
}
