using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator.Measuring;

/// <summary>Reads every gauge at the end of each 100 µs frame, and remembers the last 100 ms.</summary>
public sealed class Meter
{
    public const double FrameSeconds = 100e-6;

    private const int SteadyFrames = 1000;

    private readonly List<Reading> _readings = [];
    private readonly Scheduler _scheduler;

    internal Meter(Scheduler scheduler)
    {
        _scheduler = scheduler;
        scheduler.Every(scheduler.ToClocks(FrameSeconds), EndFrame);
    }

    public event Action? FrameEnded;

    /// <summary>Frames ended so far.</summary>
    public long Frames { get; private set; }

    public IReadOnlyList<Reading> Readings => _readings;

    /// <param name="number">Which lamp or channel, from 1.</param>
    public Reading this[Gauge gauge, int number = 1] => _readings.Where(reading => reading.Gauge == gauge)
        .ElementAtOrDefault(number - 1)
        ?? throw new ArgumentException($"This board has no {gauge.Name} number {number}.", nameof(gauge));

    public bool Has(Gauge gauge) => _readings.Exists(reading => reading.Gauge == gauge);

    /// <summary>
    /// Measures a gauge by the growth of two running totals. The weight is the time unless one is given.
    /// </summary>
    internal Reading AddTotal(Gauge gauge, Func<double> sum, Func<double>? weight = null)
    {
        weight ??= () => _scheduler.Now;
        Tally before = default;
        return Add(gauge, () =>
        {
            Tally now = new(sum(), weight()), growth = new(now.Sum - before.Sum, now.Weight - before.Weight);
            before = now;
            return growth;
        });
    }

    /// <summary>Measures a gauge by one value for each frame.</summary>
    internal Reading AddSpot(Gauge gauge, Func<double> value) => Add(gauge, () => new Tally(value(), 1));

    /// <summary>
    /// Measures a gauge by a tally for each frame. Gauges are read in the order in which they were added.
    /// </summary>
    internal Reading Add(Gauge gauge, Func<Tally> take)
    {
        _readings.Add(new Reading(gauge, take, SteadyFrames));
        return _readings[^1];
    }

    private void EndFrame()
    {
        int slot = (int)(Frames % SteadyFrames);
        foreach (Reading reading in _readings)
            reading.Take(slot);
        Frames++;
        FrameEnded?.Invoke();
    }
}
