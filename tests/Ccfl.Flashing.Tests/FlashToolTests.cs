using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Ccfl.Flashing.Tests;

/// <summary>How <c>ccfl flash</c> starts the metadata processor. The PATH holds only stand-ins, so a real Mono plays no part.</summary>
public class FlashToolTests : CommandTest
{
    private const string Processor = "nanoFramework.Tools.MetadataProcessor";
    private const string MakesPe = "while [ \"$1\" != -compile ]; do shift; done; printf NFMRK1x > \"$2\"";

    private readonly Dictionary<string, string> _variables = [];

    public FlashToolTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows needs no Mono, and the stand-ins are shell scripts.");
        WriteScript("nanoff", "");
    }

    /// <summary>Each stand-in's name and first argument, for each time that it was started.</summary>
    private string[] Calls => File.Exists(Scratch["calls"]) ? File.ReadAllLines(Scratch["calls"]) : [];

    [Theory]
    [InlineData(Processor + ".exe", true)]
    [InlineData(Processor + ".exe", false)]
    [InlineData(Processor, false)]
    public void A_managed_program_is_started_through_Mono(string name, bool isExecutable)
    {
        string program = WriteManagedProgram(name, isExecutable);
        WriteScript("mono", MakesPe);
        Finished flash = Flash();
        Assert.True(flash.ExitCode == 0, flash.Error);
        Assert.Equal([$"mono {program}", "nanoff --nanodevice"], Calls.Distinct());
    }

    [Fact]
    public void Variables_can_name_both_programs()
    {
        _variables["CCFL_METADATA_PROCESSOR"] = WriteManagedProgram("my processor.exe");
        _variables["CCFL_MONO"] = WriteScript("other-mono", MakesPe);
        Assert.Equal(0, Flash().ExitCode);
        Assert.Equal($"other-mono {Scratch["my processor.exe"]}", Calls[0]);
    }

    [Theory]
    [InlineData(Processor)]
    [InlineData(Processor + ".exe")]
    public void A_script_is_started_directly_whatever_its_name(string name)
    {
        WriteScript(name, MakesPe);
        WriteScript("mono", "exit 1");
        Assert.Equal(0, Flash().ExitCode);
        Assert.Equal([$"{name} -loadhints", "nanoff --nanodevice"], Calls.Distinct());
    }

    [Fact]
    public void A_native_program_is_started_directly()
    {
        _variables["CCFL_METADATA_PROCESSOR"] = OutsideProgram.Require("false");
        Finished flash = Flash();
        Assert.Equal(3, flash.ExitCode);
        AssertHas(flash.Error, $"{Processor} failed with exit status 1");
    }

    [Fact]
    public void A_missing_Mono_is_reported_before_any_work()
    {
        WriteManagedProgram(Processor + ".exe");
        Finished flash = Flash();
        Assert.Equal((3, ""), (flash.ExitCode, flash.Output));
        AssertHas(flash.Error, "needs Mono", "apt install mono-complete", "brew install mono", "CCFL_MONO");
        Assert.Empty(Calls);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_dry_run_shows_Mono_in_the_commands_and_notes_if_it_is_missing(bool hasMono)
    {
        string program = WriteManagedProgram(Processor + ".exe");
        string mono = hasMono ? WriteScript("mono", MakesPe) : "mono";
        Finished text = Flash("--dry-run"), json = Flash("--dry-run", "--json");

        Assert.Equal((0, 0), (text.ExitCode, json.ExitCode));
        AssertHas(text.Output, $"{mono} {program} -loadhints");
        JsonArray firstCommand = JsonNode.Parse(json.Output)!["commands"]![0]!.AsArray();
        Assert.Equal([mono, program, "-loadhints"], firstCommand.Take(3).Select(word => (string)word!));
        Assert.Equal(!hasMono, text.Error.StartsWith("note: ", StringComparison.Ordinal));
        Assert.Empty(Calls);
    }

    private static void SetMode(string path, bool isExecutable)
    {
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, UnixFileMode.UserRead | (isExecutable ? UnixFileMode.UserExecute : 0));
    }

    private Finished Flash(params string[] options)
    {
        var start = new ProcessStartInfo(Executable, ["flash", "ucc3973", "--port", Scratch["port"], .. options])
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        start.Environment["PATH"] = Scratch.Folder;
        foreach (string variable in new[] { "CCFL_METADATA_PROCESSOR", "CCFL_MONO", "CCFL_NANOFF" })
            start.Environment[variable] = _variables.GetValueOrDefault(variable, "");

        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Finished(process.ExitCode, output, error.Result);
    }

    // Any assembly has the headers of a managed program.
    private string WriteManagedProgram(string name, bool isExecutable = false)
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "ccfl.dll"), Scratch[name]);
        SetMode(Scratch[name], isExecutable);
        return Scratch[name];
    }

    private string WriteScript(string name, string body)
    {
        SetMode(Scratch.Write(name, $"#!/bin/sh\necho \"{name} $1\" >> '{Scratch["calls"]}'\n{body}\n"), isExecutable: true);
        return Scratch[name];
    }
}
