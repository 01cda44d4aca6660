using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios.Expectations;

/// <summary>Every sample of a signal lies between limits.</summary>
internal sealed record RangeExpectation(Place Place, Window Window, SignalSource Source, double? Least, double? Most)
    : Expectation(Place, Window)
{
    public override string Expected => $"{Source.Name} {Limits} {Window}";

    private string Limits => (Least, Most) switch
    {
        ({ } least, { } most) => $"between {Source.Format(least)} and {Source.Format(most)}",
        ({ } least, null) => $"at least {Source.Format(least)}",
        _ => $"at most {Source.Format(Most ?? 0)}",
    };

    public bool Allows(double value) => !(value < Least || value > Most || double.IsNaN(value));

    public override Func<RunResult, Outcome> Watch(Simulation simulation)
    {
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        (double Value, double Seconds)? firstOutside = null;
        Source.Watch(simulation, (value, seconds) =>
        {
            (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
            if (!Allows(value))
                firstOutside ??= (value, seconds);
        });

        return _ =>
        {
            string range = $"{Source.Format(lowest)} to {Source.Format(highest)}";
            Outcome outcome = firstOutside is var (value, seconds)
                ? new Outcome(Place, false, Expected, $"{range}, first outside with {Source.Format(value)}", seconds)
                : new Outcome(Place, lowest <= highest, Expected, range);
            double?[] margins = [(lowest - Least) / Math.Abs(Least ?? 0), (Most - highest) / Math.Abs(Most ?? 0)];
            return outcome with { Margin = margins.Where(margin => double.IsFinite(margin ?? double.NaN)).Min() };
        };
    }
}
