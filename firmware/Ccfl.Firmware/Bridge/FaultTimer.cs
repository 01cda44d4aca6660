using Ccfl.Hal;

namespace Ccfl.Firmware.Bridge;

/// <summary>The delay between a fault and the stop, and the nonFAULT signal on the way (UBA2074, section 7.9).</summary>
internal sealed class FaultTimer(int capacitorNf, Converter converter)
{
    // A fault that is hidden for less than this has not cleared. Dimming can hide one for the slowest PWM period,
    // and a frequency that has been pushed up takes longer than that to come back to it.
    private const int HoldUs = 12_000, RaisedHoldUs = 40_000;

    // An alarm is hidden this long at a time while the frequency hunts, which must not hold nonFAULT back.
    private const int HuntingUs = 4000;

    /// <summary>The latest cause while the timer runs, an internal one before the external.</summary>
    public Fault Cause;

    /// <summary>Whether nonFAULT is pulled low. It is not for another's fault, as that would hide when the other lets go.</summary>
    public bool IsSignalled;

    private readonly int _delayUs = capacitorNf * BridgePart.FaultDelayUsPerNf;
    private readonly int _stopUs = capacitorNf * BridgePart.FaultStopUsPerNf;
    private int _startedAtUs;
    private int _seenAtUs;

    /// <summary>Takes what is wrong now, and gives the cause once the time is up.</summary>
    public Fault Update(Fault seen, bool isSwept, int nowUs)
    {
        int unseenUs = nowUs - _seenAtUs;
        bool hasLapsed = unseenUs > (isSwept ? HoldUs : RaisedHoldUs);
        if (seen == Fault.None)
        {
            if (hasLapsed)
                Reset();
            else if (unseenUs < HuntingUs)
                SignalIfDue(nowUs);
            return Fault.None;
        }

        Note(seen, hasLapsed, nowUs);
        SignalIfDue(nowUs);
        return nowUs - _startedAtUs >= _stopUs ? Cause : Fault.None;
    }

    public void Reset()
    {
        Cause = Fault.None;
        if (IsSignalled)
            Signal(false);
    }

    private static int Weight(Fault fault) => fault switch
    {
        Fault.External => 0,
        Fault.IgnitionFailure => 1,
        Fault.OverVoltage or Fault.Arcing => 3,
        _ => 2,
    };

    // Alarms come and go as the frequency hunts, so the weightiest of the recent ones is kept.
    private void Note(Fault seen, bool hasLapsed, int nowUs)
    {
        Fault cause = Cause;
        if (cause == Fault.None)
            _startedAtUs = nowUs;
        else if (seen != cause && !hasLapsed && Weight(seen) < Weight(cause))
            return;

        Cause = seen;
        _seenAtUs = nowUs;
    }

    private void SignalIfDue(int nowUs)
    {
        if (!IsSignalled && nowUs - _startedAtUs >= _delayUs && Cause != Fault.External)
            Signal(true);
    }

    private void Signal(bool pullsLow)
    {
        IsSignalled = pullsLow;
        converter.SetOutput(Output.SignalFault, pullsLow);
    }
}
