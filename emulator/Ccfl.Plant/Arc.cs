using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Plant;

/// <summary>
/// A bad contact: a gap that flashes over near the lamp's positive peak,
/// and empties the capacitance at its hot end into the sense resistor.
/// </summary>
internal sealed class Arc
{
    /// <summary>Its current over the lamp's, at the same voltage.</summary>
    internal const double CurrentRatio = 6;

    private readonly Threshold _nearPeak;
    private readonly double _flashVolts;
    private long _widthClocks, _everyClocks, _nextAt;

    internal Arc(Circuit circuit, Part gap, Lamp lamp, Scheduler scheduler)
    {
        var end = new Alarm(scheduler, () => circuit.SetSwitch(gap, false));
        _flashVolts = 0.85 * Math.Sqrt(2) * lamp.Rating.RmsVolts;
        _nearPeak = lamp.Voltage.Watch(double.PositiveInfinity, _flashVolts, above =>
        {
            if (!above || scheduler.Now < _nextAt || _widthClocks == 0)
                return;
            _nextAt = scheduler.Now + _everyClocks;
            circuit.SetSwitch(gap, true);
            end.SetAfter(_widthClocks);
        });
    }

    public bool IsFlashing => _widthClocks > 0;

    /// <summary>A width of zero mends it.</summary>
    public void Flash(long widthClocks, long everyClocks)
    {
        (_widthClocks, _everyClocks) = (widthClocks, everyClocks);
        _nearPeak.MoveTo(widthClocks > 0 ? _flashVolts : double.PositiveInfinity);
    }
}
