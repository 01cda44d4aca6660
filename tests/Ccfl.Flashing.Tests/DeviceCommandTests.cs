using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Ccfl.Firmware;

namespace Ccfl.Flashing.Tests;

/// <summary>The commands between a board file and a wired, flashed controller.</summary>
public class DeviceCommandTests : CommandTest
{
    [Fact]
    public void A_dry_run_shows_the_boards_settings_and_ends_with_the_deployment()
    {
        JsonNode plan =
            Json("flash", "uba2074", "--port", "COM3", "--dry-run", "--set", "mcu=esp32s3", "--set", "controller.frequency=50kHz");
        Settings settings = SettingsText.Read((string)plan["settings"]!)!;
        Assert.Equal((2, 50_000, 6000), (settings[Setting.Chip], settings[Setting.LowestHz], settings[Setting.RatedCurrentUa]));
        Assert.Equal(
            ["--nanodevice", "--deploy", "--serialport", "COM3", "--image"],
            plan["commands"]!.AsArray()[^1]!.AsArray().Skip(1).Take(5).Select(word => (string)word!));
    }

    [Fact]
    public void The_settings_go_into_the_device_program()
    {
        var program = new NanoProgram("Ccfl.Device", Scratch.Folder);
        program.Prepare(NanoFlasher.Placeholder, "0123456789abcdef");
        Assert.Equal("Ccfl.Hal", program.Assemblies[0]);
        Assert.NotEqual(-1, File.ReadAllBytes(Scratch["Ccfl.Device.dll"]).AsSpan().IndexOf(Encoding.Unicode.GetBytes("0123456789abcdef")));
    }

    [Theory]
    [InlineData(null, null, 3, "dotnet tool install -g nanoff")]
    [InlineData("exit 0", "exit 0", 3, "made no version 1 PE file")]
    [InlineData(MakesPe, "echo no device; exit 5", 3, "nanoff failed with exit status 5")]
    [InlineData(MakesPe, "wc -c < \"$6\" | awk '{ print \"left over \" $1 % 4 }'", 0, "left over 0")]
    public void Flash_drives_the_tools_and_reports_how_they_fail(string? processor, string? flasher, int exitCode, string message)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The stand-ins for the tools are shell scripts.");
        var start = new ProcessStartInfo(Executable, ["flash", "ucc3973", "--port", Scratch["port"]])
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        start.Environment[OutsideTool.MetadataProcessor.Variable] = Script("processor", processor);
        start.Environment[OutsideTool.Flasher.Variable] = Script("flasher", flasher);
        using Process process = Process.Start(start)!;
        string messages = process.StandardError.ReadToEnd();
        process.WaitForExit();
        AssertHas(messages, message);
        Assert.Equal(exitCode, process.ExitCode);
    }

    [Theory]
    [InlineData("flash ucc3973", "--port")]
    [InlineData("flash ucc3973 --dry-run --inverter 2", "this board has 1")]
    [InlineData("wiring ucc3973 --set mcu=esp32s3 --set supply=32V", "ESP32-S3's ADC reads a supply of up to 31 V")]
    [InlineData("wiring ucc3976 --set mcu=esp32s3 --set stage.piezo.inductance=60mH --set stage.piezo.capacitance=20pF", "too coarse")]
    [InlineData("profile ucc3973 --set supply=0", "never ran a tick")]
    public void What_cannot_work_is_refused_with_the_reason(string command, string reason)
    {
        Finished finished = Ccfl(command.Split(' '));
        AssertHas(finished.Error, reason);
        Assert.Equal(2, finished.ExitCode);
    }

    [Theory]
    [InlineData("uba2074-hv", true)]
    [InlineData("uba2074 --set highest-supply=170V", true)]
    [InlineData("uba2074", false)]
    public void Wiring_and_flash_warn_of_a_board_that_may_be_on_the_mains(string board, bool warns)
    {
        string[] arguments = board.Split(' ');
        string wiring = Ccfl(["wiring", .. arguments, "--svg", Scratch["wiring.svg"]]).Output;
        string[] texts =
        [
            wiring, string.Join(' ', XDocument.Load(Scratch["wiring.svg"]).Root!.Elements().Select(element => element.Value)),
            Json(["wiring", .. arguments])["warnings"]!.ToJsonString(),
            Json(["flash", .. arguments, "--dry-run"])["warnings"]!.ToJsonString(),
            Ccfl(["flash", .. arguments, "--dry-run"]).Error, Ccfl(["flash", .. arguments]).Error,
        ];
        Assert.All(texts, text => Assert.All(["rectified mains", "its USB cable", "of a scope"], words =>
            Assert.Equal(warns, text.ReplaceLineEndings(" ").Contains(words, StringComparison.Ordinal))));
    }

    [Fact]
    public void The_profiles_methods_add_up_to_the_worst_tick_that_a_run_reports()
    {
        JsonNode profile = Json("profile", "ucc3976", "--duration", "200ms");
        int worst = (int)Json("run", "ucc3976", "--duration", "200ms")["worst_tick_units"]!;
        Assert.Equal(
            (worst, worst),
            ((int)profile["worst_tick_units"]!, profile["methods"]!.AsArray().Sum(method => (int)method!["worst_tick_units"]!)));
    }

    private const string MakesPe = "while [ \"$1\" != -compile ]; do shift; done; printf NFMRK1x > \"$2\"";

    private string Script(string name, string? body)
    {
        if (body is not null && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(Scratch.Write(name, $"#!/bin/sh\n{body}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return Scratch[name];
    }
}
