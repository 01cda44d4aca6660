using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Ccfl.Cli.Tests;

public class RunCommandTests : CommandTest
{
    [Fact]
    public void Json_has_the_fields_that_scripts_rely_on()
    {
        JsonNode run = Json("run", "ucc3973", "--duration", "0.7s");
        Assert.Equal(
            (1, "ucc3973", "stm32f767", 0.7, "running"),
            ((int)run["format"]!, (string)run["board"]!, (string)run["mcu"]!, (double)run["simulated_s"]!, (string)run["state"]!));
        Assert.True(run.AsObject().ContainsKey("fault") && run["fault"] is null && (double)run["wall_s"]! > 0);
        Near.Percent(0.1757, (double)run["input_current_a"]!, 5);

        JsonNode channel = run["channels"]![0]!, lamp = channel["lamps"]![0]!;
        Near.Percent(58.26e3, (double)channel["frequency_hz"]!, 1);
        Near.Percent(0.45, (double)channel["duty"]!, 3);
        Assert.True(channel.AsObject().ContainsKey("phase_deg") && (bool)lamp["lit"]!);
        Assert.All(
            [("current_rms_a", 5e-3), ("voltage_rms_v", 375), ("voltage_max_v", 1000), ("light", 1)],
            field => Near.Percent(field.Item2, (double)lamp[field.Item1]!, 2));
        Assert.Equal("output-enabled", (string)run["events"]![0]!["name"]!);
        Near.Percent(0.5, (double)run["events"]![0]!["time_s"]!, 0.5);
        Assert.Empty(run["violations"]!.AsArray());
    }

    [Fact]
    public void A_run_that_ends_in_a_fault_exits_0_and_tells_a_repairer_why()
    {
        Finished run =
            Ccfl("run", "ucc3973", "--duration=50ms", "--set", "controller.mode-capacitor=100n", "--set", "lamp.strike-voltage=3kV");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        AssertHas(run.Output, "output-enabled", "Latched off: open-lamp", "The lamp needs 3000 V to strike");
    }

    [Theory]
    [InlineData("fault: switch-shorted", "only a fuse")]
    [InlineData("fault: part-shorted, part: insulation", "no current reaches the lamp")]
    [InlineData("fault: part-open, part: diode", "Check the diodes")]
    public void A_run_says_where_no_firmware_could_help(string step, string reason) =>
        AssertHas(Ccfl("run", WriteScenario($"steps: [{{at: 40 ms, {step}}}]")).Output, "No firmware can help", reason);

    [Fact]
    public void A_printed_built_in_board_runs_as_a_file()
    {
        string path = Scratch.Write("mine.yaml", Ccfl("boards", "ucc3972").Output);
        Assert.Equal("mine", (string)Json("run", path, "--duration", "10ms")["board"]!);
        Assert.Contains("ucc3972", Json("boards")["boards"]!.AsArray().Select(board => (string)board!["name"]!));
    }

    [Theory]
    [InlineData("run nothing.yaml", "no file or built-in board")]
    [InlineData("run ucc3973 --set supply", "KEY=VALUE")]
    [InlineData("run ucc3973 --set suply=12", "Did you mean 'supply'?")]
    [InlineData("run ucc3973 --set supply=12 --set supply=13", "already given")]
    [InlineData("run ucc3973 --duration 0", "--duration")]
    [InlineData("run ucc3973 --duration 1e9", "outside")]
    [InlineData("run ucc3973 --frobnicate", "--frobnicate")]
    [InlineData("run ucc3973 --plot a.gif", ".png or .svg")]
    [InlineData("run ucc3973 --csv no/such/folder.csv", "does not exist")]
    [InlineData("run ucc3973 --csv a.csv --signals lamp.curent", "Did you mean 'lamp.current'?")]
    [InlineData("run ucc3973 --csv a.csv --from 1s --to 1s", "empty")]
    [InlineData("run ucc3973 --csv a.csv --vcd a.csv", "another output")]
    [InlineData("run ucc3973 --from 1s", "needs --vcd or --csv")]
    [InlineData("run ucc3972 --set controller.clamp-voltage=40V", "controller.r11")]
    [InlineData("conform TL494", "UCC3973")]
    [InlineData("test", "missing")]
    public void Bad_input_exits_2_with_a_message(string arguments, string message)
    {
        Finished run = Ccfl(arguments.Split(' '));
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        AssertHas(run.Error, message);
        Assert.Empty(Directory.GetFiles(".", "*.partial"));
    }

    [Fact]
    public void An_output_never_replaces_the_input()
    {
        string path = WriteScenario(""), text = File.ReadAllText(path);
        Assert.Equal((2, text), (Ccfl("run", path, "--csv", path).ExitCode, File.ReadAllText(path)));
    }

    [Fact]
    public void A_file_in_shared_memory_is_not_taken_for_a_device()
    {
        Assert.SkipUnless(Directory.Exists("/dev/shm"), "There is no /dev/shm.");
        string path = $"/dev/shm/ccfl-{Path.GetRandomFileName()}";
        File.WriteAllText(path, "kept");
        (int exitCode, string text) = (Ccfl("new", "ucc3973", "--out", path).ExitCode, File.ReadAllText(path));
        File.Delete(path);
        Assert.Equal((2, "kept"), (exitCode, text));
    }

    [Fact]
    public void Plots_are_drawn_as_PNG_and_SVG()
    {
        string scenario = WriteScenario("", name: "'A <b> & c'");
        Assert.Equal(
            (0, 0),
            (Ccfl("run", scenario, "--plot", Scratch["a.png"]).ExitCode, Ccfl("run", scenario, "--plot", Scratch["a.svg"]).ExitCode));

        using var picture = SkiaSharp.SKBitmap.Decode(Scratch["a.png"]);
        Assert.InRange(picture.Pixels.Count(pixel => pixel.Blue > pixel.Red + 100), 1000, 100_000);
        Assert.True(XDocument.Load(Scratch["a.svg"]).Descendants().Count(element => element.Name.LocalName == "path") > 20);
    }
}
