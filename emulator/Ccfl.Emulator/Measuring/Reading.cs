using System.Runtime.CompilerServices;
using Ccfl.Circuits;

namespace Ccfl.Emulator.Measuring;

/// <summary>One gauge on one lamp or channel.</summary>
public sealed class Reading
{
    private readonly Func<Tally> _take;
    private readonly Statistic _statistic;

    // The last frames. Few gauges have peaks, and a run is quicker for each byte that is left out here.
    private readonly (double Sum, double Weight)[] _recent;
    private readonly Peaks[]? _recentPeaks;
    private Tally _frame, _whole;

    internal Reading(Gauge gauge, Func<Tally> take, int frames)
    {
        Gauge = gauge;
        _statistic = gauge.Statistic;
        _take = take;
        _recent = new (double, double)[frames];
        _recentPeaks = _statistic is Statistic.Peak or Statistic.Mean or Statistic.Rms ? null : new Peaks[frames];
    }

    public Gauge Gauge { get; }

    /// <summary>In the frame that has just ended.</summary>
    public double FrameValue => _frame.Value(_statistic);

    /// <summary>Over the last 100 ms.</summary>
    public double Steady
    {
        get
        {
            Tally total = FrameIn(0);
            for (int slot = 1; slot < _recent.Length; slot++)
                total = total.Add(FrameIn(slot), _statistic);
            return total.Value(_statistic);
        }
    }

    public double WholeRun => _whole.Value(_statistic);

    internal Tally Frame => _frame;

    internal void Take(int slot)
    {
        Tally frame = _take();
        (double sum, double weight) = (frame.Sum, frame.Weight);
        _recent[slot] = (sum, weight);
        Peaks peaks = default;
        if (_recentPeaks is not null)
            _recentPeaks[slot] = peaks = new Peaks(frame.Peaks.Positive, frame.Peaks.Negative);

        _frame = new Tally(sum, weight, peaks);
        _whole = _whole.Add(new Tally(sum, weight, peaks), _statistic);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tally FrameIn(int slot) => new(_recent[slot].Sum, _recent[slot].Weight, _recentPeaks?[slot] ?? default);
}
