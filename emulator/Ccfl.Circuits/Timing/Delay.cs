using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Timing;

/// <summary>
/// A logic stage that takes time, and swallows pulses shorter than that.
/// With a long fall it is a retriggerable one-shot.
/// </summary>
public class Delay
{
    private readonly Alarm _alarm;
    private readonly long _riseClocks;
    private readonly long _fallClocks;

    public Delay(Scheduler scheduler, double riseSeconds, double fallSeconds, Wire output)
    {
        Output = output;
        _riseClocks = scheduler.ToClocks(riseSeconds);
        _fallClocks = scheduler.ToClocks(fallSeconds);
        _alarm = new Alarm(scheduler, output.Toggle);
    }

    public Wire Output { get; }

    /// <summary>It then takes no time, as while logic finds its state at rest.</summary>
    public bool IsInstant { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(bool high)
    {
        if (high == Output.IsHigh)
            _alarm.Cancel();
        else if (IsInstant)
            Output.Set(high);
        else if (!_alarm.IsSet)
            _alarm.SetAfter(high ? _riseClocks : _fallClocks);
    }
}
