using Ccfl.Hal;

namespace Ccfl.Firmware.Bridge;

/// <summary>
/// The delay between a fault and the stop, and the nonFAULT signal on the way (UBA2074, section 7.9).
/// </summary>
internal sealed class FaultTimer(int capacitorNf, Converter converter)
{
    // A fault that is hidden for less than this has not cleared. Dimming can hide one for the slowest PWM period,
    // and a frequency that has been pushed up takes longer than that to come back to it.
    private const int HoldUs = 12_000, RaisedHoldUs = 40_000;

    // An alarm is hidden this long at a time while the frequency hunts, which must not hold nonFAULT back.
    private const int HuntingUs = 4000;

    // With one lamp of several open, the loop winds up to over-voltage again as soon as that has cleared.
    // It is then the same fault.
    private const int RelapseUs = 40_000;

    /// <summary>The latest cause while the timer runs, an internal one before the external.</summary>
    public Fault Cause;

    /// <summary>
    /// Whether nonFAULT is pulled low. It is not for another's fault, as that would hide when the other lets go.
    /// </summary>
    public bool IsSignalled;

    public bool HasRunOut;

    private readonly int _delayUs = capacitorNf * BridgePart.FaultDelayUsPerNf;
    private readonly int _stopUs = capacitorNf * BridgePart.FaultStopUsPerNf;
    private int _startedAtUs;
    private int _seenAtUs;
    private int _causeWeight;
    private bool _mayRelapse;
    private int _clearedAtUs;

    // Until then, a cause that goes on changes nothing.
    private int _dueAtUs;

    /// <summary>
    /// Takes what is wrong now. Tells whether that has changed the cause or nonFAULT, or run the time out.
    /// </summary>
    public bool Update(Fault seen, bool isSwept, int nowUs)
    {
        Fault cause = Cause;
        if (seen == cause)
        {
            _seenAtUs = nowUs;
            return seen != Fault.None && AdvanceIfDue(nowUs);
        }

        int unseenUs = nowUs - _seenAtUs;
        bool hasLapsed = cause == Fault.None || unseenUs > (isSwept ? HoldUs : RaisedHoldUs);
        if (hasLapsed || Weight(seen) >= _causeWeight)
        {
            Change(seen, nowUs);
            return true;
        }

        // Alarms come and go as the frequency hunts, so the weightiest of the recent ones is kept.
        bool isStillThere = seen != Fault.None || (unseenUs < HuntingUs && !IsSignalled);
        return isStillThere && AdvanceIfDue(nowUs);
    }

    public void Reset()
    {
        Cause = Fault.None;
        HasRunOut = _mayRelapse = false;
        if (IsSignalled)
            Signal(false);
    }

    private static int Weight(Fault fault) => fault switch
    {
        Fault.None => 0,
        Fault.External => 1,
        Fault.IgnitionFailure => 2,
        Fault.OverVoltage or Fault.Arcing => 4,
        _ => 3,
    };

    private void Change(Fault seen, int nowUs)
    {
        if (seen == Fault.None)
        {
            bool wasOverVoltage = Cause == Fault.OverVoltage;
            Reset();
            _mayRelapse = wasOverVoltage;
            _clearedAtUs = nowUs;
            return;
        }

        if (Cause == Fault.None && !IsRelapse(seen, nowUs))
            _startedAtUs = nowUs;
        Cause = seen;
        _causeWeight = Weight(seen);
        _seenAtUs = nowUs;
        Advance(nowUs);
    }

    private bool IsRelapse(Fault seen, int nowUs) =>
        _mayRelapse && seen == Fault.OverVoltage && nowUs - _clearedAtUs is >= 0 and < RelapseUs;

    private bool AdvanceIfDue(int nowUs)
    {
        if (nowUs - _dueAtUs < 0)
            return false;

        Advance(nowUs);
        return true;
    }

    private void Advance(int nowUs)
    {
        int runningUs = nowUs - _startedAtUs;
        bool isToSignal = !IsSignalled && Cause != Fault.External;
        if (isToSignal && runningUs >= _delayUs)
        {
            Signal(true);
            isToSignal = false;
        }

        _dueAtUs = _startedAtUs + (isToSignal ? _delayUs : _stopUs);
        HasRunOut = runningUs >= _stopUs;
    }

    private void Signal(bool pullsLow)
    {
        IsSignalled = pullsLow;
        converter.SetOutput(Output.SignalFault, pullsLow);
    }
}
