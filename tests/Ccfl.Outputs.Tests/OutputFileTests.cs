using System.Diagnostics;
using System.Text;
using System.Xml.Linq;

namespace Ccfl.Outputs.Tests;

/// <summary>What an output may replace, and how it meets pipes, devices and signals. Each command runs in the scratch folder.</summary>
public class OutputFileTests : CommandTest
{
    private const string Board = "format: 1\nreplaces: UCC3973\nsupply: 12 V\n";
    private const string Capture = "X,CH1,\nSecond,Volt,\n-2.0e-06,1.25e+00,\n-1.0e-06,1.50e+00,\n";
    private const string Run = "run ucc3973 --duration 1ms", EndlessRun = "run ucc3973 --duration 600s";
    private const string Sweep = "sweep quick.yaml --vary supply=12V,13V";
    private const string Design = "design ucc3973 --lamp-voltage 400V --lamp-current 5mA --strike-voltage 1000V --supply 12V";
    private const string Expectation = "expect: [{state: running, at: 90 ms}]";

    // The first byte of a PNG is not UTF-8.
    private const string PngStart = "\uFFFDPNG";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private static readonly Dictionary<string, byte[]> UsersFiles = new()
    {
        ["board.txt"] = Utf8(Board),
        ["board"] = Utf8(Board),
        ["utf-16"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("replaces: UCC3973")],
        ["utf-16-unmarked"] = Encoding.BigEndianUnicode.GetBytes(Board),
        ["misspelt"] = Utf8("replacse: UCC3973\n"),
        ["broken"] = Utf8("<<<<<<< HEAD\n\tSupply:12 V\nstage: [\n"),
        ["dotted"] = Utf8("lamp.voltage: 375 V\n"),
        ["long-comment"] = Utf8(string.Concat(Enumerable.Repeat("# a note\n", 20_000)) + Board),
        ["board.json"] = Utf8("""{"format":1,"replaces":"UCC3973"}"""),
        ["scenario.json"] = Utf8("{\n  \"format\": 1,\n  \"board\": \"ucc3973\"\n}"),
        ["rig.txt"] = Utf8("power: {gpio: 17}\n"),
        ["empty.yaml"] = [],
        ["comment.YML"] = Utf8("# To do\n"),
        ["rigol.csv"] = Utf8(Capture),
        ["rigol-sequence.csv"] = Utf8("X,CH1,Start,Increment,\r\nSequence,Volt,-1e-03,5e-06,\r\n0,1.0e-02,\r\n1,2.0e-02,\r\n"),
        ["tektronix.csv"] = Utf8("Record Length,2.5e+03,,-0.0025,0.04,\nSource,CH1,,-0.0024,0.08,\n,,,-0.0023,0.12,\n"),
        ["decimal-comma.csv"] = Utf8("Zeit;Kanal A\n0,001;1,5\n0,002;1,6\n"),
        ["spaces.dat"] = Utf8(" 0.0e+00  1.0e+00\n 1.0e-06  2.0e+00\n"),
        ["one-column"] = Utf8("0.1\n0.2\n0.3\n0.2\n"),
        ["own-names.csv"] = Utf8("time_s,voltage_v\n0,1\n0.001,2\n"),
        ["trace-names.csv"] = Utf8("time_s,wave.lamp-voltage_v\n0.0e+00,1\n1.0e-06,2\n"),
        ["ngspice.out"] = [.. Utf8("Title: tank\nDate: today\nPlotname: Transient Analysis\nBinary:\n"), 0, 1, 200, 255],
        ["ltspice.out"] = [.. Encoding.Unicode.GetBytes("Title: tank\nPlotname: Transient Analysis\nBinary:\n"), 0, 1, 200, 255],
        ["scope.wfm"] = [0xA5, 0xA5, 0, 0, 1, 2],
        ["analyser.vcd"] = Utf8("$version libsigrok $end\n$enddefinitions $end\n#0 1!\n"),
    };

    public OutputFileTests()
    {
        WriteScenario(Expectation, "quick.yaml");
        Scratch.Write("endless.yaml", $"board: ucc3973\nduration: 600 s\n{Expectation}\n");
    }

    public static TheoryData<string> UsersFileNames => [.. UsersFiles.Keys];

    /// <summary>A command up to its output's name, a name, and how that output starts.</summary>
    public static TheoryData<string, string, string> Outputs => new()
    {
        { $"{Run} --csv", "a.csv", "time_s," },
        { $"{Run} --vcd", "a.vcd", "$comment" },
        { $"{Run} --html", "a.html", "<!doctype html>" },
        { $"{Run} --plot", "a.png", PngStart },
        { "test quick.yaml --junit", "a.xml", "<?xml" },
        { $"{Sweep} --csv", "a.csv", "run,supply," },
        { $"{Sweep} --plot", "a.png", PngStart },
        { "export ucc3973 --out", "a.cir", "* ucc3973" },
        { "wiring ucc3973 --svg", "a.svg", "<svg" },
        { "wiring ucc3973 --bom", "a.csv", "Manufacturer Part Number," },
    };

    [Fact]
    public void A_wildcard_after_junit_loses_no_scenario()
    {
        string first = WriteScenario(Expectation, "a.yaml"), text = File.ReadAllText(first);
        Finished test = Ccfl("test", "--junit", first, WriteScenario(Expectation, "b.yaml"));
        Assert.Equal((2, "", text), (test.ExitCode, test.Output, File.ReadAllText(first)));
        AssertHas(test.Error, "a.yaml' looks like a scenario file", "Name another file after --junit");
    }

    [Theory]
    [MemberData(nameof(UsersFileNames))]
    public void A_users_file_is_kept_whatever_its_name_or_state(string name)
    {
        File.WriteAllBytes(Scratch[name], UsersFiles[name]);
        Finished run = Ccfl([.. Run.Split(' '), "--csv", Scratch[name]]);
        Assert.Equal(2, run.ExitCode);
        AssertHas(run.Error, "looks like");
        Assert.Equal(UsersFiles[name], File.ReadAllBytes(Scratch[name]));
    }

    [Theory]
    [MemberData(nameof(Outputs))]
    public void Every_output_spares_a_board_and_a_capture_and_replaces_junk_and_itself(string command, string name, string start)
    {
        foreach (string kept in new[] { Board, Capture })
        {
            Scratch.Write(name, kept);
            Assert.Equal((2, kept), (Shell($"ccfl {command} {name}").ExitCode, Read(name)));
        }

        Scratch.Write(name, "old");
        Assert.Equal(0, Shell($"ccfl {command} {name} && ccfl {command} {name}").ExitCode);
        Assert.StartsWith(start, Read(name), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\u0001\u0002binary\n1\n2\n3\n4\n")]
    [InlineData("error: the last run failed\nsee line 3\n")]
    [InlineData("{\n  \"format\": 1,\n  \"board\": \"ucc3973\",\n  \"mcu\": \"stm32f767\",\n  \"simulated_s\": 2\n}")]
    public void What_is_none_of_those_is_replaced(string text)
    {
        Assert.Equal(0, Ccfl([.. Run.Split(' '), "--csv", Scratch.Write("out", text)]).ExitCode);
        Assert.StartsWith("time_s,", Read("out"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_trace_of_every_board_is_known_for_ccfls_own()
    {
        foreach (string board in Boards.BuiltInBoards.Names.Append("ucc3973"))
            Assert.Equal(0, Ccfl("run", board, "--duration=1ms", "--csv", Scratch["a.csv"], "--plot", Scratch["a.svg"]).ExitCode);
    }

    [Theory]
    [InlineData("ln -s board.txt link")]
    [InlineData("ln board.txt link")]
    [InlineData("mkdir -p a/b && ln -s ../../board.txt a/b/up && ln -s a/b folder && ln -s folder/up link")]
    public void A_link_is_no_way_round(string makeLink)
    {
        Scratch.Write("board.txt", Board);
        Assert.Equal(2, Shell($"{makeLink} && ccfl {Run} --csv link").ExitCode);
        Assert.Equal((Board, Board), (Read("board.txt"), Read("link")));
    }

    [Fact]
    public void A_link_stays_and_its_file_is_replaced()
    {
        Assert.Equal(0, Shell($"echo old > a.csv && ln -s a.csv link && ccfl {Run} --csv link && test -L link").ExitCode);
        Assert.StartsWith("time_s,", Read("a.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_board_that_a_scenario_names_is_an_input_however_little_it_holds()
    {
        string board = Scratch.Write("mine", "to do");
        Finished test = Ccfl("test", Scratch.Write("s.yaml", $"board: mine\n{Expectation}"), "--junit", board);
        Assert.Equal((2, "to do"), (test.ExitCode, Read("mine")));
    }

    [Theory]
    [InlineData($"{EndlessRun} --vcd a.vcd --csv quick.yaml", "looks like a scenario")]
    [InlineData($"{EndlessRun} --vcd a --csv here/a", "another output")]
    [InlineData($"{EndlessRun} --csv new/", "is a folder")]
    [InlineData($"{EndlessRun} --json --csv -", "--json needs too")]
    [InlineData($"{EndlessRun} --vcd - --csv /dev/stdout", "--vcd needs too")]
    [InlineData($"{EndlessRun} --csv /dev/fd/3 3< quick.yaml", "not open for writing")]
    [InlineData($"{EndlessRun} --csv /dev/fd/9", "not open for writing")]
    [InlineData("run endless.yaml --csv - >> endless.yaml", "is an input")]
    [InlineData("new ucc3973 --out quick.yaml", "already there")]
    public void A_refusal_comes_before_the_simulation_and_leaves_nothing(string command, string reason)
    {
        Finished refused = Shell($"ln -s . here; ccfl {command}");
        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        AssertHas(refused.Error, reason);
        Assert.Equal(["endless.yaml", "quick.yaml"], FileNames());
    }

    [Theory]
    [MemberData(nameof(Outputs))]
    [InlineData("new ucc3973 --out", "a.yaml", "# An example")]
    [InlineData($"{Design} --out", "a.yaml", "# Worked out")]
    public void A_dash_gets_the_files_bytes_and_the_text_goes_to_standard_error(string command, string name, string start)
    {
        Finished toFile = Shell($"ccfl {command} {name}"), toDash = Shell($"ccfl {command} - > piped");
        Assert.Equal(0, toDash.ExitCode);
        Assert.StartsWith(start, Read("piped"), StringComparison.Ordinal);
        Assert.False(File.Exists(Scratch["-"]));
        Assert.Equal(toFile.Output.Count('\n') + toFile.Error.Count('\n'), toDash.Error.Count('\n'));

        // Reports hold the time that they took.
        if (name is "a.xml" or "a.html")
            Assert.Equal(Read(name).Split('\n')[^1], Read("piped").Split('\n')[^1]);
        else
            Assert.Equal(File.ReadAllBytes(Scratch[name]), File.ReadAllBytes(Scratch["piped"]));
    }

    [Theory]
    [InlineData($"{Run} --csv", "pipe.yaml", "time_s,")]
    [InlineData($"{Run} --plot", "pipe", PngStart)]
    [InlineData($"{Run} --plot", "pipe.svg", "<?xml")]
    [InlineData("new ucc3973 --out", "pipe", "# An example")]
    public void A_named_pipe_is_written_to(string command, string name, string start)
    {
        // The shell holds the pipe open, so that its reader ends even if the command never opens it.
        string script = $"mkfifo {name}; cat {name} > got & exec 3> {name}; ccfl {command} {name}; exec 3>&-; wait; test -p {name}";
        Assert.Equal(0, Shell(script).ExitCode);
        Assert.StartsWith(start, Read("got"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{ echo before; ccfl RUN --csv /dev/stdout; echo after; } > got")]
    [InlineData("{ echo before >&3; ccfl RUN --csv /dev/fd/3; echo after >&3; } 3> got")]
    [InlineData("echo before > got; ccfl RUN --csv /dev/fd/3 3<> got; echo after >> got")]
    [InlineData("{ echo before; ccfl RUN --csv /dev/fd/3 3>&1; echo after; } | cat > got")]
    public void A_descriptor_is_written_to_in_turn_with_its_other_writers(string script)
    {
        Shell($"ccfl {Run} --csv a.csv; {script.Replace("RUN", Run, StringComparison.Ordinal)}");
        Assert.Equal($"before\n{Read("a.csv")}after\n", Read("got"));
    }

    [Fact]
    public void The_null_device_takes_any_number_of_outputs() =>
        Assert.Equal(0, Shell($"ccfl {Run} --json --csv /dev/null --vcd /dev/null --plot /dev/null > /dev/null").ExitCode);

    [Fact]
    public void A_closed_pipe_stops_the_run_with_one_line()
    {
        Finished run = Shell($"{{ ccfl {EndlessRun} --csv - --vcd a.vcd; echo \"status $?\" >&2; }} | head -c 6");
        Assert.Equal("time_s", run.Output);
        Assert.Equal("error: --csv: '-' cannot be written. Its reader stopped before the end.\nstatus 3\n", run.Error);
        Assert.Equal(["endless.yaml", "quick.yaml"], FileNames());
    }

    [Fact]
    public void An_output_that_fails_at_the_end_keeps_the_others_from_their_places()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full.");
        Scratch.Write("a.vcd", "old");
        Assert.Equal((3, "old"), (Shell($"ccfl {Run} --signals state --vcd a.vcd --csv /dev/full").ExitCode, Read("a.vcd")));
    }

    [Theory]
    [InlineData($"{EndlessRun} --csv", "INT")]
    [InlineData($"{EndlessRun} --csv", "HUP")]
    [InlineData($"{EndlessRun} --html", "INT TERM")]
    [InlineData("test endless.yaml --junit", "HUP")]
    [InlineData("test endless.yaml --junit", "TERM INT")]
    [InlineData("sweep endless.yaml --vary supply=12V,13V --csv", "TERM")]
    [InlineData("sweep endless.yaml --vary supply=12V,13V --csv", "HUP")]
    [InlineData("export ucc3973 --set controller.mode-capacitor=100uF --out", "HUP")]
    public void A_signal_leaves_the_earlier_file_and_no_draft(string command, string signals)
    {
        Scratch.Write("out", "old");
        Finished stopped = Interrupt($"{command} out", signals);
        Assert.InRange(stopped.ExitCode, 129, 143);
        Assert.DoesNotContain("Exception", stopped.Error, StringComparison.Ordinal);
        Assert.Equal("old", Read("out"));
        Assert.Equal(["endless.yaml", "out", "quick.yaml"], FileNames());
    }

    [Fact]
    public void A_hang_up_ends_in_order_though_no_message_can_be_written()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full.");
        Assert.Equal(130, Interrupt($"{EndlessRun} --csv a.csv", "HUP", "exec 2> /dev/full").ExitCode);
        Assert.Equal(["endless.yaml", "quick.yaml"], FileNames());
    }

    [Fact]
    public void An_interrupted_design_writes_no_board()
    {
        Assert.Equal(130, Interrupt($"{Design} --out mine.yaml", "HUP").ExitCode);
        Assert.Equal(["endless.yaml", "quick.yaml"], FileNames());
    }

    [Theory]
    [InlineData("mkfifo pipe", "TERM")]
    [InlineData("mkfifo pipe", "TERM INT")]
    [InlineData("mkfifo pipe; exec 3<> pipe", "TERM")]
    public void A_signal_ends_the_wait_for_a_pipe_that_nobody_reads(string makePipe, string signals)
    {
        Finished stopped = Interrupt($"{EndlessRun} --vcd a.vcd --csv pipe", signals, makePipe, TimeSpan.FromSeconds(2));
        Assert.InRange(stopped.ExitCode, 129, 143);
        Assert.Equal(["endless.yaml", "pipe", "quick.yaml"], FileNames());
    }

    [Fact]
    public void An_interrupted_bench_still_writes_a_whole_report()
    {
        Assert.Equal(130, Interrupt("test endless.yaml --port emulated --junit a.xml", "TERM").ExitCode);
        Assert.Single(XDocument.Load(Scratch["a.xml"]).Descendants("testcase"));
    }

    [Fact]
    public void A_board_that_is_saved_there_during_the_run_is_kept()
    {
        // The run cannot start before the pipe has a reader.
        string awaitDraft = "until ls *.partial > /dev/null 2>&1; do sleep 0.05; done";
        string saveThenRead = "cp quick.yaml out; cat pipe > /dev/null";
        Finished run = Shell($"mkfifo pipe; ccfl {Run} --vcd out --csv pipe & {awaitDraft}; {saveThenRead}; wait $!");
        Assert.Equal((2, Read("quick.yaml")), (run.ExitCode, Read("out")));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static Finished Finish(Process process)
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The command did not end.");
        }

        return new Finished(process.ExitCode, output.Result, error.Result);
    }

    private string Read(string name) => File.ReadAllText(Scratch[name]);

    private string[] FileNames() =>
        [.. new DirectoryInfo(Scratch.Folder).GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal)];

    private Process StartShell(string script)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a Unix shell.");
        return OutsideProgram.Start("sh", "-c", $"cd '{Scratch.Folder}'; PATH='{AppContext.BaseDirectory}':$PATH; {script}");
    }

    private Finished Shell(string script)
    {
        using Process shell = StartShell(script);
        return Finish(shell);
    }

    /// <summary>Sends the signals once the command has made a draft.</summary>
    private Finished Interrupt(string command, string signals, string preparation = ":", TimeSpan delay = default)
    {
        // Tests that are started in the background inherit an ignored SIGINT, which GNU's env can undo.
        string reset = OperatingSystem.IsLinux() ? "env --default-signal" : "";
        using Process process = StartShell($"{preparation}; exec {reset} ccfl {command}");
        while (!process.HasExited && Directory.GetFiles(Scratch.Folder, "*.partial").Length == 0)
            Thread.Sleep(5);
        Thread.Sleep(delay);
        OutsideProgram.Run("sh", "-c", $"for signal in {signals}; do kill -$signal {process.Id}; done");
        return Finish(process);
    }
}
