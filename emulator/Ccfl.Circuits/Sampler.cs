namespace Ccfl.Circuits;

/// <summary>Evenly spaced samples of some probes of one circuit. They are worked out beside its steps, so they do not change the run.</summary>
public sealed class Sampler
{
    private readonly Queue<double> _values = new();
    private readonly SampleClock _clock;

    public Sampler(IEnumerable<Probe> probes, SampleClock clock)
    {
        (Probes, _clock) = ([.. probes], clock);
        Probes[0].Circuit.Sample(this);
    }

    internal Probe[] Probes { get; }

    internal long Next => _clock.Next;

    /// <summary>The oldest unread value from before now. Each sample has one for each probe.</summary>
    public double Read()
    {
        if (_values.Count == 0)
            Probes[0].Circuit.SampleUntilNow();
        return _values.Dequeue();
    }

    internal void Add(double value) => _values.Enqueue(value);

    internal void MoveOn() => _clock.MoveOn();
}

/// <summary>Walks through the instants at which samples are due, in windows that are in order and do not overlap.</summary>
public sealed class SampleClock(IReadOnlyList<(long From, long To)> windows, long stepClocks)
{
    private int _window;

    /// <summary><see cref="long.MaxValue"/> after the last one.</summary>
    public long Next { get; private set; } = windows.Count > 0 ? windows[0].From : long.MaxValue;

    public void MoveOn()
    {
        Next += stepClocks;
        if (Next >= windows[_window].To)
            Next = ++_window < windows.Count ? windows[_window].From : long.MaxValue;
    }
}
