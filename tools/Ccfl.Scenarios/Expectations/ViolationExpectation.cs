using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios.Expectations;

/// <summary>A violation is meant to happen, first in this window.</summary>
internal sealed record ViolationExpectation(Place Place, Window Window, ViolationKind Kind) : Expectation(Place, Window)
{
    public override string Expected => $"violation {Names.Of(Kind)} {Window}";

    public override Func<RunResult, Outcome> Watch(Simulation simulation) => run =>
    {
        Violation? seen = run.Violations.FirstOrDefault(violation => violation.Kind == Kind);
        return new Outcome(
            Place,
            seen is not null && Window.Holds(seen.TimeSeconds),
            Expected,
            seen?.Message ?? "none",
            seen?.TimeSeconds);
    };
}
