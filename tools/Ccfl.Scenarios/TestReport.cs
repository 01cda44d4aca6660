using Ccfl.Boards.Input;

namespace Ccfl.Scenarios;

internal enum TestStatus
{
    Passed,
    Failed,
    Error,

    /// <summary>On a bench: what could be judged has passed, and the rest was skipped.</summary>
    Partial,
    Skipped,
}

/// <summary>How one scenario file ended, in the emulator or on a bench.</summary>
internal sealed record TestReport(string Path, string Name)
{
    public string? Board { get; init; }

    public IReadOnlyList<Outcome> Outcomes { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public Exception? Error { get; init; }

    public double WallSeconds { get; init; }

    /// <summary>Null on a bench.</summary>
    public ScenarioResult? Emulated { get; init; }

    public TestStatus Status
    {
        get
        {
            if (Error is not null)
                return TestStatus.Error;
            if (Outcomes.Any(outcome => outcome.Failed))
                return TestStatus.Failed;
            if (Outcomes.All(outcome => outcome.Passed))
                return TestStatus.Passed;
            return Outcomes.Any(outcome => outcome.Passed) ? TestStatus.Partial : TestStatus.Skipped;
        }
    }

    public string StatusName => Emulator.Names.Of(Status);

    public static TestReport Of(SuiteEntry entry) => new(entry.Path, entry.Name)
    {
        Board = entry.Result?.Run.Board,
        Outcomes = entry.Result?.Outcomes ?? SkippedFor(entry.SkipReason, entry.Path),
        Error = entry.Error,
        WallSeconds = entry.Result?.Run.WallSeconds ?? 0,
        Emulated = entry.Result,
    };

    /// <summary>The one outcome of a scenario that is for the interpreter only. None without a reason.</summary>
    public static Outcome[] SkippedFor(string? reason, string path) =>
        reason is null
            ? []
            : [new Outcome(new Place(path), Passed: false, "all that it expects", reason) { IsSkipped = true }];
}
