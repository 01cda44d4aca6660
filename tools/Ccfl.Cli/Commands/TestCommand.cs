using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Ccfl.Bench.Emulated;
using Ccfl.Bench.Rigs;
using Ccfl.Bench.Running;
using Ccfl.Boards.Input;
using Ccfl.Cli.Reports;
using Ccfl.Cli.Writing;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class TestCommand : Command
{
    private const string EmulatedPort = "emulated";

    private readonly Argument<string[]> _paths = new("SCENARIO-OR-FOLDER") { Description = "Scenario files, or folders of them.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _filter = Common.Text("--filter", "TEXT", "Run only the scenarios with this in their name or path.");
    private readonly Option<string> _junit = Common.Output("--junit", "Write the results as JUnit XML.");
    private readonly Option<string> _jobs = Common.Jobs();
    private readonly Option<string> _port = Common.Text("--port", "DEVICE", $"Test the controller on this serial port, or '{EmulatedPort}' for an emulated bench.");
    private readonly Option<string> _rig = Common.Text("--rig", "FILE", "The relays and instruments around that controller.");
    private readonly Option<string[]> _set = Common.Set();
    private readonly Option<bool> _json = Common.Json();

    public TestCommand(Terminal terminal)
        : base("test", "Run scenarios in the emulator or on a bench, and check what they expect.")
    {
        this.Takes(_paths, _filter, _junit, _jobs, _port, _rig, _set, _json);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static TestReport RunOnBench(string path, IReadOnlyList<string> changes, string port, Rig rig, CancellationToken cancellation)
    {
        try
        {
            Scenario scenario = Scenario.Load(path, changes);
            if (scenario.SkipReason is { } reason)
                return new TestReport(path, scenario.Name) { Board = scenario.Board.Name, Outcomes = TestReport.SkippedFor(reason, path) };

            scenario.Checkable();
            var wall = Stopwatch.StartNew();
            using Workbench bench = port == EmulatedPort ? new EmulatedBench(scenario.Board, rig, scenario.Seed) : new HostBench(port);
            BenchResult result = new BenchRun(scenario, rig, bench, cancellation).Run();
            return new TestReport(path, scenario.Name) { Board = scenario.Board.Name, Outcomes = result.Outcomes, Notes = result.Notes, Error = result.Error, WallSeconds = wall.Elapsed.TotalSeconds };
        }
        catch (InputException exception)
        {
            return new TestReport(path, Path.GetFileName(path)) { Error = exception };
        }
    }

    private static string[] WithItsBoard(string scenarioPath)
    {
        // A pipe can be read only once, and that is for the run.
        bool isPlain = File.Exists(scenarioPath) && FileFacts.Of(scenarioPath).Kind == FileKind.Plain;
        return isPlain && Suite.Peek(scenarioPath)?["board"] is TextNode board
            ? [scenarioPath, Path.Combine(Path.GetDirectoryName(scenarioPath) ?? "", board.Text)]
            : [scenarioPath];
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        (string? port, string? rigPath) = (parsed.GetValue(_port), parsed.GetValue(_rig));
        if (port is null ? rigPath is not null : parsed.GetValue(_jobs) is not null)
            throw new InputException(new Place(port is null ? _rig.Name : _jobs.Name), null, port is null ? "a rig needs --port." : "a bench runs one scenario at a time.");

        Rig rig = rigPath is null ? new Rig() : new Rig(YamlFile.Read(rigPath));
        var suite = new Suite
        {
            Filter = parsed.GetValue(_filter) ?? "",
            Changes = parsed.GetRequiredValue(_set),
            Parallelism = parsed.GetJobs(_jobs),
            Progress = (entry, ended, all) => TestText.ShowProgress(terminal, TestReport.Of(entry), ended, all),
        };
        string[] paths = suite.Choose(parsed.GetRequiredValue(_paths));
        IEnumerable<string> inputs = Suite.Find(parsed.GetRequiredValue(_paths)).SelectMany(WithItsBoard).Append(rigPath ?? "");
        using var files = new OutputFiles(parsed, terminal, inputs);
        OutputFile? junit = files.Open(_junit);

        // A bench stops at the first failure of its own, and reports what it has.
        List<TestReport> reports = port is null ? [.. suite.Run(paths, terminal.Cancellation).Select(TestReport.Of)] : [];
        while (port is not null && reports.Count < paths.Length && reports.All(report => report.Error is null or InputException))
        {
            reports.Add(RunOnBench(paths[reports.Count], suite.Changes, port, rig, terminal.Cancellation));
            TestText.ShowProgress(terminal, reports[^1], reports.Count, paths.Length);
        }

        if (junit is not null)
            JUnitXml.Write(junit.Writer, reports);
        if (port is null)
            files.Commit();
        else
            files.CommitEvenIfInterrupted();

        // The emulator skips only what says that it does not apply. A bench skips what it cannot check.
        bool passed = reports.All(report => report.Status == TestStatus.Passed || (port is null && report.Status == TestStatus.Skipped));
        IEnumerable<JsonNode> scenarios = reports.Select(report => report.ToJson());
        if (parsed.GetValue(_json))
            terminal.Json(new JsonObject { ["format"] = 1, ["passed"] = passed, ["scenarios"] = new JsonArray([.. scenarios]) });
        else
            TestText.Write(files.TextTerminal, reports, port is not null, paths.Length - reports.Count);

        foreach (InputException error in reports.Select(report => report.Error).OfType<InputException>())
            terminal.Problem(error);
        if (reports[^1].Error is IOException or OperationCanceledException)
            terminal.Error.WriteLine(reports[^1].Error is IOException lost ? $"error: {Spelling.Printable(lost.Message)}" : "Interrupted.");
        return reports[^1].Error is IOException ? ExitCode.OutsideFailed
            : reports[^1].Error is OperationCanceledException ? ExitCode.Interrupted
            : reports.Exists(report => report.Error is not null) ? ExitCode.BadInput
            : reports.Exists(report => report.Status == TestStatus.Failed) ? ExitCode.CheckFailed
            : ExitCode.Done;
    }
}
