using System.Runtime.CompilerServices;

namespace Ccfl.Circuits;

/// <summary>A voltage or current that comparators can watch.</summary>
public abstract class Signal
{
    private Threshold[] _thresholds = [];

    public abstract double Value { get; }

    /// <summary>
    /// Calls <paramref name="changed"/> as the value rises past the level, or falls past it less the hysteresis.
    /// </summary>
    public Threshold Watch(double level, double hysteresis, Action<bool> changed)
    {
        var threshold = new Threshold(this, level, hysteresis, changed);
        _thresholds = [.. _thresholds, threshold];
        ThresholdMoved();
        return threshold;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ThresholdMoved()
    {
        double low = double.NegativeInfinity, high = double.PositiveInfinity;
        foreach (Threshold threshold in _thresholds)
        {
            double next = threshold.NextLevel;
            if (threshold.IsAbove && next > low)
                low = next;
            else if (!threshold.IsAbove && next < high)
                high = next;
        }

        SetQuietRange(low, high);
    }

    /// <summary>Gives the range within which no threshold changes.</summary>
    protected abstract void SetQuietRange(double low, double high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected internal void Compare(double value)
    {
        foreach (Threshold threshold in _thresholds)
            threshold.Compare(value);
    }
}
