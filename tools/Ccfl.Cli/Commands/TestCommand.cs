using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Ccfl.Bench.Emulated;
using Ccfl.Bench.Rigs;
using Ccfl.Bench.Running;
using Ccfl.Boards.Input;
using Ccfl.Cli.Reports;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class TestCommand : Command
{
    private const string EmulatedPort = "emulated";

    private readonly Argument<string[]> _paths = new("SCENARIO-OR-FOLDER") { Description = "Scenario files, or folders of them.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _filter = Commands.Options.Text("--filter", "TEXT", "Run only the scenarios with this in their name or path.");
    private readonly Option<string> _junit = Commands.Options.Text("--junit", "FILE", "Write the results as JUnit XML.");
    private readonly Option<string> _jobs = Commands.Options.Text("--jobs", "N", "How many run at once in the emulator. [default: one for each core]");
    private readonly Option<string> _port = Commands.Options.Text("--port", "DEVICE", $"Test the controller on this serial port, or '{EmulatedPort}' for an emulated bench.");
    private readonly Option<string> _rig = Commands.Options.Text("--rig", "FILE", "The relays and instruments around that controller.");
    private readonly Option<string[]> _set = Commands.Options.Set();
    private readonly Option<bool> _json = Commands.Options.Json();

    public TestCommand(Terminal terminal)
        : base("test", "Run scenarios in the emulator or on a bench, and check what they expect.")
    {
        Add(_paths);
        foreach (Option option in (Option[])[_filter, _junit, _jobs, _port, _rig, _set, _json])
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static void ShowProgress(Terminal terminal, TestReport report, int ended, int all) =>
        terminal.Error.WriteLine($"[{ended}/{all}] {report.StatusName,-7} {Spelling.Printable(report.Name)}");

    // A bench's report shows every check, to say where its readings came from.
    private static void WriteText(Terminal terminal, IReadOnlyList<TestReport> reports, bool isBench, int notRun)
    {
        foreach (TestReport report in reports.Where(report => isBench ? report.Outcomes.Count > 0 : report.Status == TestStatus.Failed))
        {
            terminal.Line();
            terminal.Verdict($"{report.StatusName.ToUpperInvariant()} {report.Name}", report.Status is not (TestStatus.Failed or TestStatus.Error));
            RunText.WriteOutcomes(terminal, report.Outcomes.Where(outcome => isBench || outcome.Failed));
            foreach (string note in report.Notes)
                terminal.Line($"  Note: {note}");
        }

        (int Count, string Words)[] others =
            [(Count(TestStatus.Partial), "passed in part"), (Count(TestStatus.Skipped), "skipped"), (Count(TestStatus.Error) + notRun, "could not run")];
        terminal.Line();
        terminal.Verdict(
            $"{Count(TestStatus.Passed)} passed, {Count(TestStatus.Failed)} failed{string.Concat(others.Where(each => each.Count > 0).Select(each => $", {each.Count} {each.Words}"))}",
            Count(TestStatus.Failed) + Count(TestStatus.Error) == 0);

        int Count(TestStatus status) => reports.Count(report => report.Status == status);
    }

    private static TestReport RunOnBench(string path, IReadOnlyList<string> changes, string port, Rig rig, CancellationToken cancellation)
    {
        try
        {
            Scenario scenario = Scenario.Load(path, changes).Checkable();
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
            Parallelism = parsed.GetNode(_jobs)?.AsWholeNumber(1, 256) ?? Environment.ProcessorCount,
            Progress = (entry, ended, all) => ShowProgress(terminal, TestReport.Of(entry), ended, all),
        };
        string[] paths = suite.Choose(parsed.GetRequiredValue(_paths));
        using var files = new OutputFiles(parsed, [.. Suite.Find(parsed.GetRequiredValue(_paths)), rigPath ?? ""]);
        OutputFile? junit = files.Open(_junit);

        // A bench stops at the first failure of its own, and reports what it has.
        List<TestReport> reports = port is null ? [.. suite.Run(paths, terminal.Cancellation).Select(TestReport.Of)] : [];
        while (port is not null && reports.Count < paths.Length && reports.All(report => report.Error is null or InputException))
        {
            reports.Add(RunOnBench(paths[reports.Count], suite.Changes, port, rig, terminal.Cancellation));
            ShowProgress(terminal, reports[^1], reports.Count, paths.Length);
        }

        if (junit is not null)
            JUnitXml.Write(junit.Writer, reports);
        files.Commit();
        if (parsed.GetValue(_json))
            terminal.Json(new JsonObject { ["format"] = 1, ["passed"] = reports.All(report => report.Status == TestStatus.Passed), ["scenarios"] = new JsonArray([.. reports.Select(report => report.ToJson())]) });
        else
            WriteText(terminal, reports, port is not null, paths.Length - reports.Count);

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
