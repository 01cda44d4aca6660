using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator.Bridge;

/// <summary>
/// The CSWP ramp, which is too quick for firmware (UBA2074, section 7.7). A comparator holds it against a sawtooth that starts
/// with leg A, and leg B starts on that or on the timer's mark, whichever is first. A flip-flop lets every sweep up finish.
/// </summary>
internal sealed class PhaseSweep
{
    private readonly Scheduler _scheduler;
    private readonly Wire _lampsOff, _gap, _startB;
    private readonly Alarm _rampMark;
    private readonly double _leastClocks, _clocksPerClock;
    private double _shiftClocks;
    private long _startedAAt;
    private bool _isRising;

    /// <param name="gap">Set while the ramp, and not the current loop, decides the phase.</param>
    public PhaseSweep(BridgeDesign design, Scheduler scheduler, Wire lampsOff, Wire markA, Wire markB, Wire startB, Wire gap)
    {
        (_scheduler, _lampsOff, _gap, _startB) = (scheduler, lampsOff, gap, startB);
        _rampMark = new Alarm(scheduler, () => startB.Set(true));
        double halfPeriod = scheduler.ClockHz / design.RunningHz / 2;
        _leastClocks = halfPeriod * design.Chip.LeastPhaseMillidegrees / 180_000;
        _clocksPerClock = halfPeriod / scheduler.ToClocks(design.PhaseSweepSeconds);
        markA.Changed += OnMarkA;
        markB.Changed += OnMarkB;
    }

    private void OnMarkA(bool high)
    {
        if (!high)
        {
            _rampMark.Cancel();
            _startB.Set(false);
            return;
        }

        double step = (_scheduler.Now - _startedAAt) * _clocksPerClock;
        _startedAAt = _scheduler.Now;
        if (!_gap.IsHigh && !_lampsOff.IsHigh)
            return;

        _isRising |= !_lampsOff.IsHigh;
        _gap.Set(true);
        _shiftClocks = Math.Max(_leastClocks, _shiftClocks + (_isRising ? step : -step));
        _rampMark.SetAfter((long)_shiftClocks);
    }

    private void OnMarkB(bool high)
    {
        if (!high || _startB.IsHigh)
            return;

        _shiftClocks = _scheduler.Now - _startedAAt;
        _startB.Set(true);
        if (_isRising)
            _gap.Set(_isRising = false);
    }
}
