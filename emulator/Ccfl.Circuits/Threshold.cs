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
    }

    public bool IsAbove { get; private set; }

    internal double NextLevel => IsAbove ? _level - _hysteresis : _level;

    public void MoveTo(double level)
    {
        _level = level;
        _signal.ThresholdMoved();
    }

    internal void Compare(double value)
    {
        if (IsAbove ? value >= NextLevel : value <= NextLevel)
            return;

        IsAbove = !IsAbove;
        _signal.ThresholdMoved();
        _changed(IsAbove);
    }
}
