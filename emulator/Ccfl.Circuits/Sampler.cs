namespace Ccfl.Circuits;

/// <summary>Evenly spaced samples of some probes, over windows of time that are in order and do not overlap.</summary>
public sealed class Sampler(IReadOnlyList<Probe> probes, SampleClock clock)
{
    /// <summary>For each sample, a value for each probe. The reader empties it as the run goes.</summary>
    public Queue<double> Values { get; } = new();

    internal Probe[] Probes { get; } = [.. probes];

    internal long Next => clock.Next;

    internal void MoveOn() => clock.MoveOn();
}

/// <summary>Walks through the instants at which samples are due.</summary>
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
