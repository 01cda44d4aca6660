using Ccfl.Captures.Reading;

namespace Ccfl.Captures;

/// <summary>
/// The steady part of a trace, and its figures. A capture and the emulator's trace are measured alike.
/// </summary>
internal sealed class Measured
{
    // With fewer in the end of a long capture, the whole of it says more.
    private const int EnoughCycles = 20;

    private Measured(Trace trace, double roughHertz)
    {
        Steady = roughHertz > 0 ? CycleFinder.SteadyPart(trace, roughHertz) : trace;
        SteadyShare = Steady.Seconds / trace.Seconds;
        roughHertz = SteadyShare < 1 ? CycleFinder.RoughHertz(Steady) : roughHertz;
        Cycle = CycleFinder.MeanCycle(Steady, roughHertz);
        Hertz = Cycle?.Hertz ?? roughHertz;

        // A part of a cycle would tilt the rms value.
        int samples = Cycle is null
            ? Steady.Values.Length
            : (int)Math.Round(Math.Floor(Hertz * Steady.Seconds) / (Hertz * Steady.StepSeconds));
        Rms = (Steady with { Values = [.. Steady.Values.Take(Math.Max(1, samples))] }).Rms;
        Peak = Steady.Peak;
    }

    public Trace Steady { get; }

    /// <summary>Of the trace's length.</summary>
    public double SteadyShare { get; }

    /// <summary>Null if the trace is flat, too short or too coarse.</summary>
    public Cycle? Cycle { get; }

    public double Hertz { get; }

    public double Rms { get; }

    public double Peak { get; }

    public double CrestFactor => Rms > 0 ? Peak / Rms : 0;

    public static Measured Of(Trace trace) => new(trace, CycleFinder.RoughHertz(trace));

    /// <param name="factor">The probe's.</param>
    public static Measured Of(Capture capture, double factor)
    {
        double hertz = CycleFinder.RoughHertz(capture.End);
        bool isEndEnough =
            hertz * capture.End.Seconds >= EnoughCycles && Swing(capture.End) >= Swing(capture.Whole) / 2;
        return isEndEnough || capture.End == capture.Whole
            ? new Measured(capture.End.Times(factor), hertz)
            : Of(capture.Whole.Times(factor));

        static double Swing(Trace trace) => trace.Values.Max() - trace.Values.Min();
    }
}
