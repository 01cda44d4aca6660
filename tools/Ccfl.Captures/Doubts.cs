using Ccfl.Captures.Reading;
using static Ccfl.Boards.Input.Unit;

namespace Ccfl.Captures;

/// <summary>What is wrong with a capture, for holding it against the emulator.</summary>
/// <param name="Name">"clipped", "too-short", "undersampled", "flat" or "unsteady".</param>
/// <param name="RulesOutFit">Whether a fit to it would mean nothing.</param>
internal sealed record Doubt(string Name, string Message, bool RulesOutFit);

internal static class Doubts
{
    private const int EnoughCycles = 4, EnoughSamplesPerCycle = 10;

    // Of all samples, beyond what the waveform itself spends at its extreme.
    private const double PiledShare = 0.015;

    public static IEnumerable<Doubt> About(Capture capture, Measured measured, Measured simulated)
    {
        if (measured.Hertz == 0)
        {
            yield return new(
                "flat", "The capture is flat. Check the channel, and that the inverter was running.", true);
            yield break;
        }

        // An aliased capture shows a false frequency, and a short one none, so the emulator's counts as well.
        double expectedHz = simulated.Cycle?.Hertz ?? measured.Hertz;
        double samplesPerCycle = 1 / (Math.Max(expectedHz, measured.Hertz) * measured.Steady.StepSeconds);
        double cycles = Math.Min(expectedHz, measured.Hertz) * measured.Steady.Seconds;
        if (samplesPerCycle < EnoughSamplesPerCycle)
        {
            string message = $"The capture is undersampled, with {samplesPerCycle:0.#} samples in a cycle. "
                + $"Sample at {Hertz.Format(40 * expectedHz, 1)} or faster.";
            yield return new("undersampled", message, samplesPerCycle < CycleFinder.FewestSamplesPerCycle);
        }

        if (cycles < EnoughCycles)
        {
            yield return new(
                "too-short",
                $"The capture is too short, with {cycles:0.#} cycles. "
                + $"Record {Second.Format(20 / expectedHz, 1)} or more.",
                measured.Cycle is null);
        }

        if (capture.HasOverRange
            || IsPiledUp(measured.Steady, simulated.Steady, 1)
            || IsPiledUp(measured.Steady, simulated.Steady, -1))
        {
            yield return new(
                "clipped",
                "The capture is clipped, so its peak, its rms value and any fit are off. Use more volts per division.",
                false);
        }

        if (measured.SteadyShare < 1)
        {
            yield return new(
                "unsteady",
                "The capture's level changes. "
                + $"Only a steady {Second.Format(measured.Steady.Seconds, 3)} of it is used.",
                false);
        }
    }

    // A square wave rests at its extremes too, and the emulator's says for how long.
    private static bool IsPiledUp(Trace captured, Trace simulated, int sign)
    {
        double[] levels = [.. captured.Values.Select(value => sign * value).Distinct().OrderDescending()];
        double codeShare = levels.Zip(levels.Skip(1), (upper, lower) => upper - lower).Min() / (levels[0] - levels[^1]);
        double piledShare = (captured.Values.Count(value => sign * value == levels[0]) - 1.0) / captured.Values.Length;

        double[] expected = [.. simulated.Values.Select(value => sign * value)];
        (double top, double swing) = (expected.Max(), expected.Max() - expected.Min());
        double restingShare = (double)expected.Count(value => value >= top - (codeShare * swing)) / expected.Length;
        double flatShare = (double)expected.Count(value => value >= top - (0.1 * swing)) / expected.Length;
        return piledShare > PiledShare + (flatShare > 0.3 ? flatShare : restingShare);
    }
}
