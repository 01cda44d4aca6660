using System.Runtime.CompilerServices;

namespace Ccfl.Circuits;

/// <summary>An ideal comparator on a <see cref="Signal"/>.</summary>
public sealed class Threshold
{
    private readonly Signal _signal;
    private readonly double _hysteresis;
    private readonly Action<bool> _changed;
    private double _level;

    internal Threshold(Signal signal, double level, double hysteresis, Action<bool> changed)
    {
        _signal = signal;
        _level = level;
        _hysteresis = hysteresis;
        _changed = changed;
        NextLevel = level;
    }

    public bool IsAbove { get; private set; }

    internal double NextLevel { get; private set; }

    public void MoveTo(double level)
    {
        _level = level;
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

    private void Rearm() => NextLevel = IsAbove ? _level - _hysteresis : _level;
}
