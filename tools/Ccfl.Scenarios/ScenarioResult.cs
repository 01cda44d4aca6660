using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios;

/// <summary>The verdict on one expectation, or on a violation that none allowed for.</summary>
/// <param name="TimeSeconds">When the measurement was made, if at one time.</param>
public sealed record Outcome(Place Place, bool Passed, string Expected, string Measured, double? TimeSeconds = null)
{
    /// <summary>
    /// On a bench: it could not be made or judged, and <see cref="Measured"/> says why. It has not passed.
    /// </summary>
    public bool IsSkipped { get; init; }

    /// <summary>On a bench: where the readings came from.</summary>
    public string? Source { get; init; }

    /// <summary>
    /// For a signal with limits: how far it stayed from the nearest, as a share of that limit. Negative beyond it.
    /// </summary>
    public double? Margin { get; init; }

    public bool Failed => !Passed && !IsSkipped;

    public string MeasuredWithTime =>
        TimeSeconds is { } seconds ? $"{Measured} at {Unit.Second.Format(seconds, 6)}" : Measured;

    public override string ToString() =>
        IsSkipped
            ? $"{Place}: skipped {Expected}: {Measured}"
            : $"{Place}: expected {Expected}; measured {MeasuredWithTime}";
}

public sealed record ScenarioResult(Scenario Scenario, RunResult Run, IReadOnlyList<Outcome> Outcomes)
{
    public bool Passed => Outcomes.All(outcome => outcome.Passed);

    /// <summary>A line for each failure. Empty if there was none.</summary>
    public string Failures => string.Join('\n', Outcomes.Where(outcome => !outcome.Passed));

    /// <summary>Makes a test of any framework fail, with what was expected, what was measured and when.</summary>
    public void ThrowIfFailed()
    {
        if (!Passed)
            throw new ScenarioFailedException($"{Scenario.Name}\n{Failures}");
    }
}

public sealed class ScenarioFailedException(string message) : Exception(message);
