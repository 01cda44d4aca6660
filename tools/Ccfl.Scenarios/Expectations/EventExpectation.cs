using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios.Expectations;

/// <summary>An event happens in a window.</summary>
/// <param name="Cause">Counts only events with this fault or warning.</param>
/// <param name="Number">Counts only events of this lamp or inverter.</param>
/// <param name="Count">Null for at least once.</param>
internal sealed record EventExpectation(
    Place Place, Window Window, EventKind Kind, string? Cause, int? Number, int? Count) : Expectation(Place, Window)
{
    private const int MostListed = 5;

    public override string Expected
    {
        get
        {
            string what = $"{(Count == 0 ? "no event" : "event")} {Names.Of(Kind)}";
            string whose = Number is null ? "" : $" of number {Number}";
            string howOften = Count > 0 ? $" {Times(Count.Value)}" : "";
            return $"{what}{InBrackets(Cause)}{whose}{howOften} {Window}";
        }
    }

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
            string measured =
                inside switch { 0 => $"none{Elsewhere(run)}", 1 => Times(1), _ => $"{Times(inside)}, first" };
            return new Outcome(Place, Allows(inside), Expected, measured, first);
        };
    }

    public static string Times(int count) => count == 1 ? "once" : $"{count} times";

    private static string InBrackets(string? detail) => detail is null ? "" : $" ({detail})";

    private string Elsewhere(RunResult run)
    {
        IEnumerable<RunEvent> alike = run.Events.Where(other => other.Kind == Kind).Take(MostListed);
        string[] others =
            [.. alike.Select(other => Unit.Second.Format(other.TimeSeconds, 6) + InBrackets(other.Detail))];
        return others.Length == 0 ? " in the whole run" : $" there, but at {string.Join(", ", others)}";
    }
}
