using System.CommandLine;
using Ccfl.Bench.Rigs;
using Ccfl.Bench.Running;
using Ccfl.Boards.Input;
using Ccfl.Cli.Printing;
using Ccfl.Outputs;
using Ccfl.Reports;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class TestCommand : Command
{
    private readonly Argument<string[]> _paths = new("SCENARIO-OR-FOLDER")
    {
        Description = "Scenario files, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _filter =
        Common.Text("--filter", "TEXT", "Run only the scenarios with this in their name or path.");
    private readonly Option<string> _junit = Common.Output("--junit", "Write the results as JUnit XML.");
    private readonly Option<string> _jobs = Common.Jobs();
    private readonly Option<string> _port = Common.Text(
        "--port", "DEVICE",
        $"Test the controller on this serial port, or '{BenchSuite.EmulatedPort}' for an emulated bench.");
    private readonly Option<string> _rig =
        Common.Text("--rig", "FILE", "The relays and instruments around that controller.");
    private readonly Option<string[]> _set = Common.Set();
    private readonly Option<bool> _json = Common.Json();

    public TestCommand(Terminal terminal)
        : base("test", "Run scenarios in the emulator or on a bench, and check what they expect.")
    {
        this.Takes(_paths, _filter, _junit, _jobs, _port, _rig, _set, _json);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static string[] WithItsBoard(string scenarioPath)
    {
        // A pipe can be read only once, and that is for the run.
        bool isPlain = File.Exists(scenarioPath) && FileFacts.Of(scenarioPath).Kind == FileKind.Plain;
        return isPlain && Suite.Peek(scenarioPath)?["board"] is TextNode board
            ? [scenarioPath, Path.Combine(Path.GetDirectoryName(scenarioPath) ?? "", board.Text)]
            : [scenarioPath];
    }

    private static List<TestReport> RunOnBench(BenchSuite bench, string[] paths, Terminal terminal)
    {
        List<TestReport> reports = [];
        foreach (TestReport report in bench.Run(paths))
        {
            reports.Add(report);
            TestText.ShowProgress(terminal, report, reports.Count, paths.Length);
        }

        return reports;
    }

    private static int ShowErrors(List<TestReport> reports, Terminal terminal)
    {
        foreach (InputException error in reports.Select(report => report.Error).OfType<InputException>())
            terminal.Problem(error);

        switch (reports[^1].Error)
        {
            case IOException lost:
                terminal.Error.WriteLine($"error: {Spelling.Printable(lost.Message)}");
                return ExitCode.OutsideFailed;
            case OperationCanceledException:
                terminal.Error.WriteLine("Interrupted.");
                return ExitCode.Interrupted;
        }

        if (reports.Exists(report => report.Error is not null))
            return ExitCode.BadInput;
        return reports.Exists(report => report.Status == TestStatus.Failed) ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        (string? port, string? rigPath) = (parsed.GetValue(_port), parsed.GetValue(_rig));
        if (port is null && parsed.GetNode(_rig) is { } idleRig)
            throw idleRig.Problem("a rig needs --port.");
        if (port is not null && parsed.GetNode(_jobs) is { } idleJobs)
            throw idleJobs.Problem("a bench runs one scenario at a time.");

        Rig rig = rigPath is null ? new Rig() : new Rig(YamlFile.Read(rigPath));
        var suite = new Suite
        {
            Filter = parsed.GetValue(_filter) ?? "",
            Changes = parsed.GetRequiredValue(_set),
            Parallelism = parsed.GetJobs(_jobs),
            Progress = (entry, ended, all) => TestText.ShowProgress(terminal, TestReport.Of(entry), ended, all),
        };
        string[] paths = suite.Choose(parsed.GetRequiredValue(_paths));
        IEnumerable<string> inputs =
            Suite.Find(parsed.GetRequiredValue(_paths)).SelectMany(WithItsBoard).Append(rigPath ?? "");
        using OutputFiles files = parsed.GetOutputs(terminal, inputs);
        OutputFile? junit = files.Open(parsed.GetNode(_junit));

        List<TestReport> reports = port is null
            ? [.. suite.Run(paths, terminal.Cancellation).Select(TestReport.Of)]
            : RunOnBench(new BenchSuite(port, rig, suite.Changes, terminal.Cancellation), paths, terminal);

        bool isBench = port is not null;
        if (junit is not null)
            JUnitXml.Write(junit.Writer, reports);
        if (isBench)
            files.CommitEvenIfInterrupted();
        else
            files.Commit();

        if (parsed.GetValue(_json))
            terminal.Json(TestJson.Of(reports, isBench));
        else
            TestText.Write(terminal.Beside(files), reports, isBench, notRun: paths.Length - reports.Count);
        return ShowErrors(reports, terminal);
    }
}
