using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Ccfl.Bench.Emulated;
using Ccfl.Bench.Rigs;
using Ccfl.Bench.Running;
using Ccfl.Boards.Input;
using Ccfl.Scenarios;

namespace Ccfl.Bench.Tests;

/// <summary>Scenarios through a serial port, the real rig code and the real bindings, against emulated equipment.</summary>
public class BenchTests : CommandTest
{
    private static readonly string RigFile = Repository.PathOf("tests/rig.yaml");

    public BenchTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");

    [Theory]
    [InlineData("ucc3973", "stage.ballast-capacitor=4.7pF")]
    [InlineData("ucc3974", "lamp-2.strike-voltage=5kV")]
    [InlineData("ucc3976", "stage.resonant-inductor=150uH")]
    [InlineData("uba2074", "stage.turns-ratio=20")]
    public void A_scenario_passes_both_ways_with_nothing_skipped_and_a_wrong_part_fails_both_ways(string board, string wrongPart)
    {
        string[] direct = ["test", ScenarioOf(board)], onBench = [.. direct, "--port", "emulated", "--rig", RigFile];
        Assert.All([direct, onBench], command =>
        {
            JsonNode report = Json(command)["scenarios"]![0]!;
            Assert.True((string?)report["status"] == "passed", report["checks"]!.ToString());
            Assert.Equal(1, Ccfl([.. command, "--set", wrongPart]).ExitCode);
        });
    }

    [Fact]
    public void What_the_rig_cannot_make_or_time_is_skipped_with_the_reason_and_each_reading_has_its_source()
    {
        string scenario = Scratch.Write("scenario.yaml", """
            board: ucc3976
            duration: 1 s
            steps: [{at: 500 ms, fault: lamp-open}, {at: 800 ms, supply: 9 V}]
            expect:
              - {signal: lamp.current, from: 250 ms, to: 500 ms, min: 4.9 mA}
              - {state: running, from: 250 ms, to: 500 ms}
              - {event: retry, from: 500 ms, to: 503 ms}
              - {signal: lamp.voltage, from: 250 ms, to: 500 ms, min: 1 V}
              - {state: running, from: 300 ms, to: 301 ms}
              - {state: fault}
            """);
        Finished finished = Ccfl("test", scenario, "--port", "emulated", "--rig", RigFile, "--junit", Scratch["junit.xml"]);
        AssertHas(
            finished.Output,
            "by the ADS1115 at 0x48, input 0",
            "by the firmware, over the link",
            "cannot be timed",
            "nothing on this rig reads lamp.voltage",
            "no whole reading",
            "nothing on a rig sets the supply", "depends on the step at 800 ms", "0 passed, 0 failed, 1 passed in part");
        Assert.Single(XDocument.Load(Scratch["junit.xml"]).Descendants("skipped"));
    }

    [Theory]
    [InlineData("ends")]
    [InlineData("is interrupted")]
    [InlineData("loses its link")]
    public void The_power_is_off_after_a_run_that(string how)
    {
        var scenario = Scenario.Load(ScenarioOf("ucc3976"));
        var rig = new Rig(YamlFile.Read(RigFile));
        using var bench = new EmulatedBench(scenario.Board, rig);
        using var interrupt = new CancellationTokenSource();
        bool wasPowered = false;
        bench.Simulation.At(1.8, () =>
        {
            wasPowered = bench.Simulation.IsPowered;
            (how == "is interrupted" ? interrupt.Cancel : how == "loses its link" ? bench.Unplug : (Action?)null)?.Invoke();
        });
        BenchResult result = new BenchRun(scenario, rig, bench, interrupt.Token).Run();

        Assert.Equal((true, false), (wasPowered, bench.Simulation.IsPowered));
        Assert.Equal(how != "ends", result.Error is not null);
        Assert.Equal((true, how != "ends"), (result.Outcomes[0].Passed, result.Outcomes[^1].IsSkipped));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Mbpoll_reads_the_device_and_dims_it_and_so_does_the_monitor(bool isNative)
    {
        string mbpoll = OutsideProgram.Require("mbpoll");
        string runtime = isNative ? NativeRuntime.Change : "runtime=nanoframework";
        using var device = new RunningDevice(Scratch["link"], "ucc3976", "--set", "controller.dimming=analog", "--set", runtime);
        Assert.True(Eventually(() => Poll("-t", "3", "-c", "3", device.Link) is [1, 2, > 4900 and < 5100]));
        Poll("-t", "4", device.Link, "400");
        Assert.True(Eventually(() => Poll("-t", "3", "-c", "3", device.Link) is [1, 2, > 1960 and < 2040]));

        Assert.Equal(0.7, (double)Json("monitor", "--port", device.Link, "--brightness", "70%")["brightness"]!);
        AssertHas(Ccfl("monitor", "--port", device.Link, "--count", "2").Output, "UCC3976", "running", "70 %", "mA", "kHz");

        int[] Poll(params string[] arguments) => [.. OutsideProgram
            .Run(mbpoll, ["-m", "rtu", "-b", "115200", "-P", "none", "-0", "-r", "0", "-1", .. arguments]).Output
            .Split('\n').Where(line => line.StartsWith('[')).Select(line => int.Parse(line.Split(':')[1], null))];

        static bool Eventually(Func<bool> holds) => SpinWait.SpinUntil(holds, TimeSpan.FromSeconds(60));
    }

    [Fact]
    public void Pulling_the_link_gives_a_clear_error_exit_3_and_the_results_so_far()
    {
        using var device = new RunningDevice(Scratch["link"], "ucc3976");
        string first = Scratch.Write("a.yaml", "name: Short\nboard: ucc3976\nduration: 1 s\nexpect: [{state: running}]");
        string second = Scratch.Write("b.yaml", "name: Long\nboard: ucc3976\nduration: 200 s\nexpect: [{state: running}]");
        using Process test = OutsideProgram.Start(Executable, "test", first, second, "--port", device.Link);
        AssertHas(test.StandardError.ReadLine()!, "[1/2] passed");
        Thread.Sleep(1000);
        device.Process.Kill();

        AssertHas(test.StandardError.ReadToEnd(), "error: ", device.Link);
        AssertHas(test.StandardOutput.ReadToEnd(), "PASSED Short", "cut short", "1 passed, 0 failed, 1 could not run");
        test.WaitForExit();
        Assert.Equal(3, test.ExitCode);
    }

    [Theory]
    [InlineData("power: {gpio: 4}\npins: {en: {gpio: 4}}", "rig.yaml:2", "GPIO 4 is already used")]
    [InlineData("pins: {dim: {dac: 0}}", "rig.yaml:1", "the rig has no DAC")]
    [InlineData("pins: {enn: {gpio: 4}}", "rig.yaml:1", "'en'")]
    [InlineData("faults: [{fault: lamp-aged, gpio: 4}]", "rig.yaml:1", "lamp-open")]
    [InlineData("signals: [{signal: lamp.current, part: ina219}]", "rig.yaml:1", "Use an ADS1115")]
    [InlineData("signals: [{signal: lamp.current, part: ads1115, address: 48, input: 0, per-volt: 1 mA}]", "rig.yaml:1", "0x48 to 0x4B")]
    [InlineData("signals: [{signal: lamp.current, part: ads1115, input: 0, per-volt: 1 V}]", "rig.yaml:1", "per-volt")]
    [InlineData("format: 2", "rig.yaml:1", "format 2")]
    public void A_bad_rig_file_gets_its_line_and_its_cause(string text, string place, string cause)
    {
        Finished finished = Ccfl("test", ScenarioOf("ucc3976"), "--port", "emulated", "--rig", Scratch.Write("rig.yaml", text));
        AssertHas(finished.Error, place, cause);
        Assert.Equal(2, finished.ExitCode);
    }

    [Fact]
    public void A_missing_port_is_exit_3_and_a_link_never_replaces_a_file()
    {
        Assert.Equal(3, Ccfl("monitor", "--port", Scratch["none"]).ExitCode);
        Assert.Equal(2, Ccfl("device", "ucc3973", "--link", Scratch.Write("mine", "kept")).ExitCode);
        Assert.Equal("kept", File.ReadAllText(Scratch["mine"]));
    }

    [Fact]
    public void A_silent_port_times_out_with_exit_3()
    {
        using var silent = new Bench.Link.PseudoTerminal();
        Finished finished = Ccfl("test", ScenarioOf("ucc3976"), "--port", silent.Path);
        AssertHas(finished.Error, $"no controller answers on {silent.Path}");
        Assert.Equal(3, finished.ExitCode);
    }

    private static string ScenarioOf(string board) => Repository.PathOf($"tests/scenarios/bench/{board}.yaml");
}
