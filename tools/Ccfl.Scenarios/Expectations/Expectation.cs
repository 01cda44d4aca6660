using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios.Expectations;

/// <summary>A stretch of a run, with both ends.</summary>
internal readonly record struct Window(double FromSeconds, double ToSeconds)
{
    // A few clocks, so that a time which is meant to lie on an end does.
    private const double SlackSeconds = 1e-8;

    public bool Holds(double seconds) => seconds >= FromSeconds - SlackSeconds && seconds <= ToSeconds + SlackSeconds;

    public override string ToString() => FromSeconds == ToSeconds
        ? $"at {Unit.Second.Format(FromSeconds, 6)}"
        : $"from {Unit.Second.Format(FromSeconds, 6)} to {Unit.Second.Format(ToSeconds, 6)}";
}

/// <summary>Something that must hold in a run.</summary>
internal abstract record Expectation(Place Place, Window Window)
{
    /// <summary>In words, with its window.</summary>
    public abstract string Expected { get; }

    /// <summary>Starts watching a run. The result judges it once it has ended.</summary>
    public abstract Func<RunResult, Outcome> Watch(Simulation simulation);
}
