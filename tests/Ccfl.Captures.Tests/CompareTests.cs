using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ccfl.Boards;
using MathNet.Numerics.Distributions;

namespace Ccfl.Captures.Tests;

/// <summary>Waveforms of ngspice's own circuits, as a scope with noise and eight bits would save them.</summary>
public class CompareTests : CommandTest
{
    private const double StepSeconds = 50e-9;

    // ngspice runs open loop, at a drive that was not made for the hidden value.
    [Theory]
    [InlineData("ucc3973", "buck-royer", "cres=131n", "v(hv,sense)", "lamp-voltage", "stage.resonant-capacitor", 131e-9)]
    [InlineData("ucc3973", "buck-royer", "cballast=15.8p drive=4.8u", "v(hv,sense)", "lamp-voltage", "stage.ballast-capacitor", 15.8e-12)]
    [InlineData("ucc3973", "buck-royer", "cres=71n", "v(bat,buck)", "tank-voltage", "stage.resonant-capacitor", 71e-9)]
    [InlineData("uba2074", "full-bridge", "lleak=0.47 drive=80", "v(hv,sense)", "lamp-voltage", "stage.leakage-inductance", 0.47)]
    [InlineData("uba2074", "full-bridge", "lleak=0.71 drive=126", "v(p0,p1)/0.3", "primary-current", "stage.leakage-inductance", 0.71)]
    public void A_fit_finds_a_hidden_part_within_3_percent(
        string board, string circuit, string hidden, string probe, string signal, string key, double value)
    {
        JsonNode report = Json(
            "compare", board, Capture(circuit, hidden, probe), "--signal", $"wave.{signal}", "--fit", key, "--out", Scratch["fitted.yaml"]);
        (double fitted, double uncertainty) = ((double)report["fitted"]![key]!, (double)report["uncertainty"]![key]!);
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{key}: {(fitted / value) - 1:P2}, ± {uncertainty / value:P2}; residual {report["residual"]}");

        Near.Percent(value, fitted, 3);
        Assert.InRange(Math.Abs(fitted - value), 0, 3 * uncertainty);
        Assert.Empty(report["warnings"]!.AsArray());
        Near.Percent(fitted, Board.Load(Scratch["fitted.yaml"])[(QuantityKey)Keys.All.Single(each => each.Name == key)], 0.1);
    }

    [Fact]
    public void The_probes_factor_and_capacitance_are_taken_into_account()
    {
        string capture = Capture("buck-royer", "cstray=9p drive=3.97u", "v(hv,sense)/1000");
        string[] command = ["compare", "ucc3973", capture, "--signal", "wave.lamp-voltage", "--probe", "1000:1"];
        JsonNode loaded = Json([.. command, "--probe-capacitance", "7pF", "--plot", Scratch["both.svg"]]), unloaded = Json(command);

        Near.Percent((double)loaded["capture"]!["frequency_hz"]!, (double)loaded["simulated"]!["frequency_hz"]!, 0.2);
        Near.Percent((double)loaded["capture"]!["rms"]!, (double)loaded["simulated"]!["rms"]!, 5);
        Assert.InRange((double)loaded["residual"]!, 0, 0.05);
        Assert.InRange(
            Math.Abs(((double)unloaded["simulated"]!["frequency_hz"]! / (double)unloaded["capture"]!["frequency_hz"]!) - 1), 0.004, 1);
        AssertHas(File.ReadAllText(Scratch["both.svg"]), "simulated");
        AssertHas(Ccfl(command).Output, "Crest factor", "Residual", "#");
    }

    // The frequency shows only their product.
    [Fact]
    public void Two_keys_that_do_the_same_are_not_told_apart() => AssertHas(
        Ccfl(
            "compare", "ucc3973",
            Capture("buck-royer", "", "v(bat,buck)"),
            "--signal",
            "wave.tank-voltage",
            "--fit",
            "stage.resonant-capacitor",
            "--fit",
            "stage.primary-inductance").Output,
        "cannot tell stage.resonant-capacitor and stage.primary-inductance apart");

    [Theory]
    [InlineData(100e-9, 4000, 1.1, "")]
    [InlineData(100e-9, 4000, 0.93, "clipped")]
    [InlineData(100e-9, 430, 1.1, "too-short")]
    [InlineData(100e-9, 90, 1.1, "too-short")]
    [InlineData(3e-6, 4000, 1.1, "undersampled")]
    [InlineData(19e-6, 4000, 1.1, "undersampled")]
    public void A_poor_capture_is_called_so(double stepSeconds, int points, double rangeShare, string warning)
    {
        IEnumerable<double> sine = Enumerable.Range(0, points).Select(index => 530 * Math.Sin(Math.Tau * 58.3e3 * index * stepSeconds));
        JsonNode report = Json(
            "compare", "ucc3973",
            Save([.. sine], stepSeconds, 530 * rangeShare),
            "--signal",
            "wave.lamp-voltage",
            "--set",
            "controller.mode-capacitor=100n");
        Assert.Equal(warning, string.Join(' ', report["warnings"]!.AsArray().Select(each => (string?)each!["name"])));
    }

    [Theory]
    [InlineData("--signal wave.lamp-volts", "Did you mean 'wave.lamp-voltage'?")]
    [InlineData("--signal wave.lamp-current", "Give the A for each V")]
    [InlineData("--signal wave.lamp-voltage --fit stage.resonant-capacitr", "Did you mean 'stage.resonant-capacitor'?")]
    [InlineData("--signal wave.lamp-voltage --fit mcu", "can be fitted")]
    [InlineData("--signal wave.lamp-voltage --fit stage.leakage-inductance", "first guess")]
    [InlineData("--signal wave.lamp-voltage --fit stage.resonant-capacitor", "too short")]
    [InlineData("--signal wave.lamp-voltage --probe 0", "cannot be zero")]
    [InlineData("--signal wave.lamp-voltage --out x.yaml", "nothing is fitted")]
    [InlineData("--signal wave.tank-voltage --probe-capacitance 3pF", "high-voltage side")]
    public void A_bad_option_is_refused(string options, string cause)
    {
        string capture = Save([.. Enumerable.Range(0, 100).Select(index => 5.0 * index)], StepSeconds, 600);
        Finished finished = Ccfl(["compare", "ucc3973", capture, .. options.Split(' ')]);
        AssertHas(finished.Error, cause);
        Assert.Equal(2, finished.ExitCode);
    }

    // The data sheet's clamp is 9 V at the pin, which the divider of 2 k and 1 k makes 13.5 V at the tank.
    [Fact]
    public void A_board_that_latches_off_is_compared_just_before_that()
    {
        double[] clamped =
            [.. Enumerable.Range(0, 4000).Select(index => 13.5 * Math.Abs(Math.Sin(2 * Math.PI * 73e3 * index * StepSeconds)))];
        JsonNode json = Json(
            "compare", "ucc3973", Save(clamped, StepSeconds, 20), "--signal", "wave.tank-voltage",
            "--set", "lamp.strike-voltage=9kV", "--set", "controller.mode-capacitor=1.3uF");
        Near.Percent(13.5, (double)json["simulated"]!["peak"]!, 5);
        AssertHas(json["warnings"]!.ToJsonString(), "not-running", "just before");
    }

    // The last 0.6 ms.
    private string Capture(string circuit, string parameters, string probe)
    {
        string control = $".control\nrun\nlet probed = {probe}\nlinearize probed\nwrdata {Scratch["spice.txt"]} probed\n.endc\n";
        string netlist =
            Regex.Replace(ReferenceCircuit.Netlist(circuit, parameters), @"(?m)^\.meas.*\n|^\.end\s*\z", "") + control + ".end\n";
        OutsideProgram.Run(OutsideProgram.Require("ngspice"), "-b", Scratch.Write("circuit.cir", netlist));
        double[] values = [.. File.ReadLines(Scratch["spice.txt"])
            .TakeLast(12_000)
            .Select(line => double.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1], CultureInfo.InvariantCulture))];
        return Save(values, StepSeconds, 1.3 * values.Max(Math.Abs), probe.EndsWith("/0.3", StringComparison.Ordinal) ? "Ampere" : "Volt");
    }

    // With noise of one step, rms.
    private string Save(double[] values, double stepSeconds, double range, string unit = "Volt")
    {
        var random = new Random(1);
        IEnumerable<string> rows = values.Select((value, index) =>
            $"{index},{Math.Clamp(Math.Round(Normal.Sample(random, value * 128 / range, 1)), -128, 127) * range / 128:e3},\n");
        return Scratch.Write("capture.csv", $"X,CH1,Start,Increment,\nSequence,{unit},0,{stepSeconds:e6}\n{string.Concat(rows)}");
    }
}
