namespace Ccfl.Circuits;

/// <summary>
/// Walks through the instants at which samples are due, in windows that are in order and do not overlap.
/// </summary>
public sealed class SampleClock(IReadOnlyList<(long From, long To)> windows, long stepClocks)
{
    private int _window;

    /// <summary><see cref="long.MaxValue"/> after the last one.</summary>
    public long Next { get; private set; } = windows.Count > 0 ? windows[0].From : long.MaxValue;

    public void Stop() => Next = long.MaxValue;

    public void MoveOn()
    {
        Next += stepClocks;
        if (Next >= windows[_window].To)
            Next = ++_window < windows.Count ? windows[_window].From : long.MaxValue;
    }
}
