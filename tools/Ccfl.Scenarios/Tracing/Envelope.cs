using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Scenarios.Tracing;

/// <summary>A gauge over a whole run, as the least and the most in each of a bounded number of columns.</summary>
internal sealed class Envelope
{
    public Envelope(Simulation simulation, Reading reading, double durationSeconds, int mostColumns)
    {
        Gauge = reading.Gauge;
        long frames = (long)Math.Round(durationSeconds / Meter.FrameSeconds);
        long perColumn = (frames + mostColumns - 1) / mostColumns;
        StepSeconds = perColumn * Meter.FrameSeconds;
        simulation.Meter.FrameEnded += () =>
        {
            long frame = simulation.Meter.Frames - 1;
            double value = reading.FrameValue;
            if (frame >= frames)
                return;

            if (frame % perColumn == 0)
            {
                Least.Add(value);
                Most.Add(value);
            }

            Least[^1] = Math.Min(Least[^1], value);
            Most[^1] = Math.Max(Most[^1], value);
        };
    }

    public Gauge Gauge { get; }

    public double StepSeconds { get; }

    public List<double> Least { get; } = [];

    public List<double> Most { get; } = [];
}
