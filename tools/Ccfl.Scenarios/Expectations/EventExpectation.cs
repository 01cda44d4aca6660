using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios.Expectations;

/// <summary>An event happens in a window.</summary>
/// <param name="Cause">Counts only events with this fault or warning.</param>
/// <param name="Number">Counts only events of this lamp or inverter.</param>
/// <param name="Count">Null for at least once.</param>
internal sealed record EventExpectation(Place Place, Window Window, EventKind Kind, string? Cause, int? Number, int? Count) : Expectation(Place, Window)
{
    private const int MostListed = 5;

    public override string Expected => (Count == 0 ? "no event " : "event ") + Names.Of(Kind) + (Cause is null ? "" : $" ({Cause})")
        + (Number is null ? "" : $" of number {Number}") + (Count > 0 ? $" {Times(Count.Value)} " : " ") + Window;

    public bool Allows(int times) => Count is { } count ? times == count : times > 0;

    public override Func<RunResult, Outcome> Watch(Simulation simulation)
    {
        // Counted as they come, since a run keeps only so many.
        int inside = 0;
        double? first = null;
        simulation.Inverter.Timeline.Added += added =>
        {
            if (added.Kind != Kind || added.Detail != (Cause ?? added.Detail) || !Window.Holds(added.TimeSeconds))
                return;
            if (Number is not null && (added.Lamp ?? added.Channel ?? 1) != Number)
                return;
            inside++;
            first ??= added.TimeSeconds;
        };

        return run =>
        {
            string measured = inside > 0 ? $"{Times(inside)}{(inside > 1 ? ", first" : "")}" : $"none{Elsewhere(run)}";
            return new Outcome(Place, Allows(inside), Expected, measured, first);
        };
    }

    public static string Times(int count) => count == 1 ? "once" : $"{count} times";

    private string Elsewhere(RunResult run)
    {
        string[] others = [.. run.Events.Where(other => other.Kind == Kind).Take(MostListed)
            .Select(other => $"{Unit.Second.Format(other.TimeSeconds, 6)}{(other.Detail is null ? "" : $" ({other.Detail})")}")];
        return others.Length == 0 ? " in the whole run" : $" there, but at {string.Join(", ", others)}";
    }
}
