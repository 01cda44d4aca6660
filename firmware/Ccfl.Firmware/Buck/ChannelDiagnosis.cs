using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// Names the faults that the chip cannot see, by checking lamp current, drive and the tank's period against each other.
/// A conducting lamp adds the ballast capacitor to the tank and so slows it.
/// </summary>
internal sealed class ChannelDiagnosis(BuckSettings settings, BuckScale scale, int[] readings)
{
    // Longer than a strike or a step upsets the readings.
    private const int DrivenPatienceUs = 8000;

    // Longer than an unloaded tank rings.
    private const int IdlePatienceUs = 50_000;

    /// <summary>A twentieth of rated: half the least that analog dimming asks for.</summary>
    public readonly int LitCounts = scale.RatedCurrentCounts / 20;

    /// <summary>What is wrong, but safe to run with.</summary>
    public Fault Warning;

    private readonly int _overCurrentCounts = scale.RatedCurrentCounts * 18 / 10;
    private readonly int _nearRatedCounts = scale.RatedCurrentCounts * 9 / 10;
    private readonly int _ratedDrive = scale.Drive(settings.RatedDriveVns);
    private readonly int _darkPeriod = scale.TimerCounts(settings.DarkPeriodNs);
    private readonly int _litPeriod = scale.TimerCounts(settings.LitPeriodNs);

    // Half way from the dark period to the lit one, and clear of the parts' tolerance.
    private readonly int _loadedPeriod = scale.TimerCounts(
        settings.LitPeriodNs > settings.DarkPeriodNs * 12 / 10 ? (settings.DarkPeriodNs + settings.LitPeriodNs) / 2 : settings.DarkPeriodNs * 11 / 10);

    // No tolerance explains this: it takes the loss of half the tank's capacitance.
    private readonly int _implausiblePeriod = scale.TimerCounts(settings.DarkPeriodNs) * 7 / 10;
    private Fault _suspect;
    private int _suspectedUs;

    public void Reset()
    {
        _suspect = Fault.None;
        Warning = Fault.None;
    }

    /// <summary>The chip calls every tank above its level an open lamp. The period and the current tell other causes apart.</summary>
    public Fault ExplainHighTank(int lastCurrent)
    {
        int period = readings[BuckReading.Period];
        bool overCurrent = readings[BuckReading.LampCurrent] > _overCurrentCounts;
        return readings[BuckReading.Synced] == 0 ? Fault.OpenLamp
            : period < (overCurrent ? _darkPeriod : _implausiblePeriod) ? Fault.TankFault
            : period <= _loadedPeriod ? Fault.OpenLamp
            : lastCurrent < LitCounts ? Fault.SenseLost
            : overCurrent ? Fault.LampShorted
            : Fault.OpenLamp;
    }

    public Fault WhileOff(int current, int elapsedUs) => Confirm(
        readings[BuckReading.Synced] != 0 ? Fault.SwitchShorted : current > LitCounts ? Fault.SenseStuck : Fault.None,
        elapsedUs,
        IdlePatienceUs);

    public Fault WhileDriven(int current, int drive, int driveLimit, bool continuous, int elapsedUs)
    {
        bool synced = readings[BuckReading.Synced] != 0;
        Fault suspect = Fault.None;
        if (current > _overCurrentCounts)
        {
            suspect = Fault.OverCurrent;
        }
        else if (drive == 0)
        {
            return WhileOff(current, elapsedUs);
        }
        else if (synced && continuous && readings[BuckReading.Period] < _implausiblePeriod)
        {
            suspect = Fault.TankFault;
        }
        else if (current > LitCounts)
        {
            // A lamp at rated current slows the tank. A shorted one slows it more, and takes no power, so needs little drive.
            int period = readings[BuckReading.Period];
            Warning = !synced ? Fault.SyncLost
                : current < _nearRatedCounts || !continuous ? Fault.None
                : period + (period >> 3) < _darkPeriod ? Fault.TankFault
                : drive + drive < _ratedDrive && period > _litPeriod ? Fault.LampShorted
                : Fault.None;
            if (drive == driveLimit && synced && drive - (drive / 3) > _ratedDrive && current + current < _nearRatedCounts)
                suspect = Fault.UnderCurrent;
        }
        else if (drive >= _ratedDrive || drive == driveLimit)
        {
            suspect = !synced ? Fault.TankFault : readings[BuckReading.Period] > _loadedPeriod ? Fault.SenseLost : Fault.None;
        }

        return suspect == Fault.None ? _suspect = Fault.None : Confirm(suspect, elapsedUs, DrivenPatienceUs);
    }

    private Fault Confirm(Fault suspect, int elapsedUs, int patienceUs)
    {
        if (suspect != _suspect)
        {
            _suspect = suspect;
            _suspectedUs = 0;
            return Fault.None;
        }

        if (_suspectedUs < patienceUs)
            _suspectedUs += elapsedUs;
        return _suspectedUs >= patienceUs ? suspect : Fault.None;
    }
}
