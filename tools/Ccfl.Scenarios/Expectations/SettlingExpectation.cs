using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Scenarios.Expectations;

/// <summary>
/// A signal comes into a band around a target in time, stays there, and does not go too far past it on the way.
/// </summary>
/// <param name="Tolerance">Half the band, as a share of the target.</param>
/// <param name="Overshoot">As a share of the target.</param>
internal sealed record SettlingExpectation(
    Place Place, Window Window, SignalSource Source, double Target, double Tolerance, double? WithinSeconds,
    double? Overshoot)
    : Expectation(Place, Window)
{
    public override string Expected => $"{Source.Name} to settle at {Source.Format(Target)} ± "
        + $"{Unit.Percent.Format(Tolerance)}"
        + (WithinSeconds is { } within ? $" within {Unit.Second.Format(within)}" : "")
        + (Overshoot is { } overshoot ? $" with at most {Unit.Percent.Format(overshoot)} overshoot" : "")
        + $", {Window}";

    public override Func<RunResult, Outcome> Watch(Simulation simulation)
    {
        double startError = -1, lastOutside = Window.FromSeconds, last = double.NaN;
        (double Share, double Seconds) furthest = (0, Window.FromSeconds);
        Source.Watch(simulation, Sample, before => startError = (before / Target) - 1);
        return _ =>
        {
            double settling = lastOutside - Window.FromSeconds;
            string overshoot = $"{Unit.Percent.Format(furthest.Share, 3)} overshoot";
            string both = $"settled after {Unit.Second.Format(settling)}, {overshoot}";
            bool endsInBand = Math.Abs((last / Target) - 1) <= Tolerance;
            if (!endsInBand)
                return new Outcome(Place, Passed: false, Expected, $"not settled: {Source.Format(last)}", lastOutside);
            if (settling > WithinSeconds + 1e-9)
                return new Outcome(Place, Passed: false, Expected, $"{both}, last outside the band", lastOutside);
            if (furthest.Share > Overshoot)
                return new Outcome(Place, Passed: false, Expected, both, furthest.Seconds);
            return new Outcome(Place, Passed: true, Expected, both);
        };

        void Sample(double value, double seconds)
        {
            last = value;
            double error = (value / Target) - 1;
            if (Math.Abs(error) > Tolerance)
                lastOutside = seconds;

            // A signal that starts on target has no direction of travel, so either way counts.
            double past = Math.Abs(startError) <= Tolerance ? Math.Abs(error) : -Math.Sign(startError) * error;
            if (past > furthest.Share)
                furthest = (past, seconds);
        }
    }
}
