namespace Ccfl.Emulator.Measuring;

/// <summary>One gauge on one lamp or channel.</summary>
public sealed class Reading
{
    private readonly Func<Tally> _take;
    private readonly Tally[] _recent;
    private Tally _whole;

    internal Reading(Gauge gauge, Func<Tally> take, int frames)
    {
        Gauge = gauge;
        _take = take;
        _recent = new Tally[frames];
    }

    public Gauge Gauge { get; }

    /// <summary>In the frame that has just ended.</summary>
    public double FrameValue => Frame.Value(Gauge.Statistic);

    /// <summary>Over the last 100 ms.</summary>
    public double Steady => _recent.Aggregate((sum, frame) => sum.Add(frame, Gauge.Statistic)).Value(Gauge.Statistic);

    public double WholeRun => _whole.Value(Gauge.Statistic);

    internal Tally Frame { get; private set; }

    internal void Take(int slot)
    {
        _recent[slot] = Frame = _take();
        _whole = _whole.Add(Frame, Gauge.Statistic);
    }
}
