using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Scenarios.Expectations;

/// <summary>A gauge as an expectation sees it: one sample for each block of frames in a window.</summary>
/// <param name="Number">Which lamp or channel, from 1.</param>
/// <param name="FirstFrame">Counted from 0.</param>
internal sealed record SignalSource(Gauge Gauge, int Number, long FirstFrame, long Frames, long FramesPerSample)
{
    public string Name => Number > 1 ? $"{Gauge.Name} ({Number})" : Gauge.Name;

    /// <summary>
    /// Passes on each sample with the time of its end.
    /// The last ends with the window, and so may overlap the one before.
    /// </summary>
    /// <param name="before">Gets the value in the last frame before the window.</param>
    public void Watch(Simulation simulation, Action<double, double> sample, Action<double>? before = null)
    {
        Meter meter = simulation.Meter;
        Reading reading = meter[Gauge, Number];
        Tally block = default, last = default;
        meter.FrameEnded += () =>
        {
            long done = meter.Frames - FirstFrame, left = Frames - done;
            if (done == 0)
                before?.Invoke(reading.FrameValue);
            if (done <= 0 || left < 0)
                return;

            block = block.Add(reading.Frame, Gauge.Statistic);
            last = left < FramesPerSample ? last.Add(reading.Frame, Gauge.Statistic) : last;
            if (left > 0 && done % FramesPerSample != 0)
                return;

            sample((left > 0 ? block : last).Value(Gauge.Statistic), simulation.NowSeconds);
            block = default;
        };
    }

    public string Format(double value) => Gauge.Unit.Format(value);
}
