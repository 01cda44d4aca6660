using System.Diagnostics;
using Ccfl.Bench.Emulated;
using Ccfl.Bench.Rigs;
using Ccfl.Boards.Input;
using Ccfl.Scenarios;

namespace Ccfl.Bench.Running;

/// <summary>Runs scenario files on a bench, one at a time.</summary>
/// <param name="changes">To each scenario's board, as <c>KEY=VALUE</c>.</param>
internal sealed class BenchSuite(string port, Rig rig, IReadOnlyList<string> changes, CancellationToken cancellation)
{
    /// <summary>The name of the port behind which the whole bench is emulated.</summary>
    public const string EmulatedPort = "emulated";

    /// <summary>A bad file is reported and passed over. If the bench itself fails, that report is the last.</summary>
    public IEnumerable<TestReport> Run(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            TestReport report = RunFile(path);
            yield return report;
            if (report.Error is not (null or InputException))
                yield break;
        }
    }

    private TestReport RunFile(string path)
    {
        try
        {
            return Run(Scenario.Load(path, changes), path);
        }
        catch (InputException exception)
        {
            return new TestReport(path, Path.GetFileName(path)) { Error = exception };
        }
    }

    private TestReport Run(Scenario scenario, string path)
    {
        var report = new TestReport(path, scenario.Name) { Board = scenario.Board.Name };
        if (scenario.SkipReason is { } reason)
            return report with { Outcomes = TestReport.SkippedFor(reason, path) };

        scenario.Checkable();
        var wall = Stopwatch.StartNew();
        using Workbench bench = port == EmulatedPort
            ? new EmulatedBench(scenario.Board, rig, scenario.Seed)
            : new HostBench(port);
        BenchResult result = new BenchRun(scenario, rig, bench, cancellation).Run();
        return report with
        {
            Outcomes = result.Outcomes,
            Notes = result.Notes,
            Error = result.Error,
            WallSeconds = wall.Elapsed.TotalSeconds,
        };
    }
}
