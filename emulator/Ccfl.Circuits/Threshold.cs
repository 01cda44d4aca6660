using System.Runtime.CompilerServices;

namespace Ccfl.Circuits;

/// <summary>An ideal comparator on a <see cref="Signal"/>.</summary>
public sealed class Threshold
{
    private readonly Signal _signal;
    private readonly double _hysteresis;
    private readonly Action<bool> _changed;

    internal Threshold(Signal signal, double level, double hysteresis, Action<bool> changed)
    {
        _signal = signal;
        Level = level;
        _hysteresis = hysteresis;
        _changed = changed;
        NextLevel = level;
    }

    public double Level { get; private set; }

    public bool IsAbove { get; private set; }

    internal double NextLevel { get; private set; }

    public void MoveTo(double level)
    {
        Level = level;
        Rearm();
        _signal.ThresholdMoved();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Compare(double value)
    {
        if (IsAbove ? value >= NextLevel : value <= NextLevel)
            return;

        IsAbove = !IsAbove;
        Rearm();
        _signal.ThresholdMoved();
        _changed(IsAbove);
    }

    private void Rearm() => NextLevel = IsAbove ? Level - _hysteresis : Level;
}
