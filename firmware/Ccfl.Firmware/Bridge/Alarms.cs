using Ccfl.Hal;

namespace Ccfl.Firmware.Bridge;

/// <summary>The protections that hardware flags (UBA2074, section 7.10), taken in the order of their weight.</summary>
internal sealed class Alarms(BridgePart part, FaultTimer timer)
{
    // A strike or a step of the supply gives over-current or hard switching until the loop has come down.
    // A fault goes on, also from burst to burst.
    private const int LastingUs = 15_000, ForgottenUs = 12_000;

    private readonly bool _detectsHardSwitching = part.DetectsHardSwitching;
    private int _upsetSinceUs, _upsetAtUs;

    public Fault Sense(int[] readings, int nowUs)
    {
        if (readings[BridgeReading.AnyAlarm] == 0)
            return Fault.None;
        if (readings[BridgeReading.OverVoltage] != 0 || readings[BridgeReading.VoltageLimited] != 0)
            return Fault.OverVoltage;
        if (readings[BridgeReading.HardSwitching] != 0 && _detectsHardSwitching && Lasts(nowUs))
            return Fault.HardSwitching;
        if (readings[BridgeReading.Arcing] != 0)
            return Fault.Arcing;
        if (readings[BridgeReading.OverCurrent] != 0 && Lasts(nowUs))
            return Fault.OverCurrent;

        // nonFAULT says nothing of others while this controller pulls it.
        // As on the chip, it is not heard with the lamps off.
        bool wereLampsOn = readings[Reading.Tracking] != 0 || readings[Reading.TrackingChanged] != 0;
        return readings[BridgeReading.External] != 0 && wereLampsOn && !timer.IsSignalled ? Fault.External : Fault.None;
    }

    /// <summary>Whether over-current or hard switching has been flagged, lasting or not.</summary>
    public bool WasUpsetLately(int nowUs) => nowUs - _upsetAtUs is >= 0 and <= ForgottenUs;

    private bool Lasts(int nowUs)
    {
        if (!WasUpsetLately(nowUs))
            _upsetSinceUs = nowUs;
        _upsetAtUs = nowUs;
        return nowUs - _upsetSinceUs >= LastingUs;
    }
}
