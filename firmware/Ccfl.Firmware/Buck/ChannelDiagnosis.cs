using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// Names the faults that the chip cannot see, by checking lamp current, drive and the tank's period against each other.
/// A conducting lamp adds the ballast capacitor to the tank and so slows it.
/// </summary>
internal sealed class ChannelDiagnosis
{
    /// <summary>What is wrong, but safe to run with.</summary>
    public Fault Warning;

    /// <summary>Whether the time for striking has passed.</summary>
    public bool ShouldBeLit;

    /// <summary>What the loop has seen, kept until it is this channel's turn to be diagnosed.</summary>
    public bool HasNewBurst, WasLimited;

    /// <summary>
    /// The capture that the loop last saw. Blocked pulses lengthen some, so one alone may hide a fast tank.
    /// </summary>
    public int EarlierPeriod;

    // Several bursts at the lowest rate, and the time that the loop takes to follow through them.
    private const int BurstPatienceUs = 60_000;

    private readonly Suspicion _suspicion = new(), _burstSuspicion = new();
    private readonly int _first;
    private readonly int _litCounts, _leakCounts, _nearRatedCounts, _overRatedCounts, _overCurrentCounts, _ratedDrive;
    private readonly int _strikingDrive;
    private readonly int _implausiblePeriod, _implausibleLitPeriod, _darkPeriod, _loadedPeriod, _litPeriod;
    private readonly int _shortedPeriod, _fastPeriod;
    private readonly int _halfTickCounts;

    public ChannelDiagnosis(int channel, Settings settings, AdapterScale scale)
    {
        int own = channel * Settings.ChannelStride;
        _first = channel * BuckReading.Stride;
        _litCounts = scale.LitCounts;

        // In the shortest bursts, the adapter's leakage through the long gaps can read as a tenth of rated.
        _leakCounts = scale.RatedCurrentCounts * 15 / 100;
        _nearRatedCounts = scale.RatedCurrentCounts * 9 / 10;
        _overRatedCounts = scale.RatedCurrentCounts * 11 / 10;
        _overCurrentCounts = scale.OverCurrentCounts;
        _ratedDrive = scale.Drive(settings[Setting.RatedDriveVns + own]);
        _darkPeriod = scale.TimerCounts(settings[Setting.DarkPeriodNs + own]);
        _litPeriod = scale.TimerCounts(settings[Setting.LitPeriodNs + own]);

        // Four fifths of the running voltage, in the dark tank's shorter cycles.
        // With less, the supply is to blame for a dark lamp.
        _strikingDrive = (int)(4L * _ratedDrive * _darkPeriod / _litPeriod / 5);
        _shortedPeriod = _litPeriod + (_litPeriod >> 5);
        _fastPeriod = _darkPeriod - (_darkPeriod >> 5);
        _halfTickCounts = scale.TimerCounts(500 * settings[Setting.TickUs]);

        // No tolerance explains this: it takes the loss of half the tank's capacitance.
        _implausiblePeriod = _darkPeriod * 7 / 10;
        _implausibleLitPeriod = _litPeriod * 7 / 10;

        // Half way from the dark period to the lit one, and clear of the parts' tolerance.
        _loadedPeriod = _litPeriod > _darkPeriod * 12 / 10 ? (_darkPeriod + _litPeriod) / 2 : _darkPeriod * 11 / 10;
    }

    /// <summary>Whether the whole of this tick was burst.</summary>
    public static bool IsSteady(int[] readings) =>
        readings[Reading.Tracking] != 0 && readings[Reading.TrackingChanged] == 0;

    public void Reset()
    {
        _suspicion.Dismiss();
        _burstSuspicion.Dismiss();
    }

    /// <summary>
    /// For a tick at the current limit.
    /// A lamp that shorts would take the chip's tank to the open-lamp level, which the limit prevents.
    /// Instead the tank is slow, and keeps its current up with most pulses blocked.
    /// </summary>
    public bool LooksShorted(int[] readings)
    {
        int first = _first, period = readings[first + BuckReading.Period];
        return period > _shortedPeriod
            && readings[first + Reading.LampCurrent] > _overRatedCounts
            && readings[first + BuckReading.Pulses] * period < _halfTickCounts
            && IsSteady(readings);
    }

    /// <summary>
    /// The chip calls every tank above its level an open lamp. The period and the current tell other causes apart.
    /// </summary>
    public Fault ExplainHighTank(int[] readings)
    {
        int period = PeriodIn(readings), current = readings[_first + Reading.LampCurrent];
        bool isOverCurrent = current > _overCurrentCounts;
        if (period == 0 || !IsSteady(readings))
            return Fault.OpenLamp;
        if (period < (isOverCurrent ? _darkPeriod : _implausiblePeriod))
            return Fault.TankFault;
        if (period <= _loadedPeriod)
            return Fault.OpenLamp;
        if (current < _litCounts)
            return Fault.SenseLost;
        return isOverCurrent ? Fault.LampShorted : Fault.OpenLamp;
    }

    public Fault WhileOff(int[] readings, int nowUs)
    {
        Warning = Fault.None;
        Fault suspect = Fault.None;
        if (readings[_first + BuckReading.Synced] != 0)
            suspect = Fault.SwitchShorted;
        else if (readings[_first + Reading.LampCurrent] > _litCounts && readings[Reading.Tracking] != 0)
            suspect = Fault.SenseStuck;
        return _suspicion.Confirm(suspect, nowUs, Suspicion.IdlePatienceUs);
    }

    /// <summary>For a tick that was all burst.</summary>
    /// <param name="isAtLimit">Whether the duty is near its maximum.</param>
    public Fault WhileSteady(int[] readings, int drive, bool isAtLimit, int nowUs)
    {
        int current = readings[_first + Reading.LampCurrent];
        if (drive == 0 && current <= _overCurrentCounts)
            return WhileOff(readings, nowUs);

        // With the tank high it was the clamp that acted, and not the current limit.
        bool hasMetCurrentLimit = WasLimited && readings[_first + BuckReading.WasHigh] == 0;
        Fault suspect = Suspect(current, PeriodIn(readings), drive, isAtLimit, hasMetCurrentLimit);
        readings[_first + BuckReading.WasHigh] = 0;
        WasLimited = false;
        if (current > _leakCounts)
            _burstSuspicion.Dismiss();
        return _suspicion.Confirm(suspect, nowUs, Suspicion.DrivenPatienceUs);
    }

    /// <summary>
    /// For any other tick. A capture may then be from a tank that is starting or dying away, so the period is not used.
    /// </summary>
    public Fault InBursts(int[] readings, int drive, bool isAtLimit, int nowUs)
    {
        if (!HasNewBurst)
            return Fault.None;

        // The equipment's bursts may be too short to keep any lamp lit. One that strikes in them meets the current
        // limit, and goes out again. So in those it takes the clamp, with the tank high, to show an open lamp.
        int first = _first, current = readings[first + Reading.LampCurrent];
        bool isDrivenHard = readings[first + BuckReading.PulsedLong] != 0
            ? WasLimited || (isAtLimit && drive > _strikingDrive)
            : WasLimited && readings[first + BuckReading.WasHigh] != 0;
        HasNewBurst = WasLimited = false;
        readings[first + BuckReading.PulsedLong] = 0;
        readings[first + BuckReading.WasHigh] = 0;

        // The clamp makes the loop back off, so a dark lamp is not driven hard in every burst.
        // Only a lit one clears the suspicion.
        if (current <= _leakCounts && ShouldBeLit)
            return isDrivenHard ? _burstSuspicion.Confirm(Fault.OpenLamp, nowUs, BurstPatienceUs) : Fault.None;
        return _burstSuspicion.Confirm(
            current > _overCurrentCounts ? Fault.OverCurrent : Fault.None, nowUs, BurstPatienceUs);
    }

    // Zero if zero detect has been silent.
    private int PeriodIn(int[] readings) =>
        readings[_first + BuckReading.Synced] != 0 ? readings[_first + BuckReading.Period] : 0;

    private Fault Suspect(int current, int period, int drive, bool isAtLimit, bool hasMetCurrentLimit)
    {
        if (current > _overCurrentCounts)
            return Fault.OverCurrent;

        bool isLow = current < _nearRatedCounts;
        if (period != 0 && period < (isLow ? _implausiblePeriod : _implausibleLitPeriod))
            return Fault.TankFault;

        // With too little capacitance the current is all peaks, and meets its limit before the tank gets
        // as fast as that.
        // A lamp that has just struck meets it too, and then only glimmers.
        bool isPeaky = hasMetCurrentLimit && isLow && current > _nearRatedCounts >> 2;
        if (isPeaky && (_suspicion.Suspect == Fault.TankFault || IsFast(period) || IsFast(EarlierPeriod)))
            return Fault.TankFault;
        if (isLow)
            return SuspectLowCurrent(current, period, drive, isAtLimit);

        Warning = WarningAtRatedCurrent(period, drive);
        return Fault.None;
    }

    private bool IsFast(int period) => period != 0 && period < _fastPeriod;

    private Fault SuspectLowCurrent(int current, int period, int drive, bool isAtLimit)
    {
        // A starved lamp goes out now and then, which must not start the wait again.
        bool isUnderHalf = current + current < _nearRatedCounts;
        if (_suspicion.Suspect == Fault.UnderCurrent && isUnderHalf && drive > _ratedDrive)
            return Fault.UnderCurrent;
        if (current <= _litCounts)
            return SuspectDarkLamp(period, drive, isAtLimit);

        // A strike drains the tank for a moment.
        Warning = period == 0 && ShouldBeLit ? Fault.SyncLost : Fault.None;
        bool isStarved = period != 0 && isUnderHalf && isAtLimit && drive - (drive / 3) > _ratedDrive;
        return isStarved ? Fault.UnderCurrent : Fault.None;
    }

    private Fault SuspectDarkLamp(int period, int drive, bool isAtLimit)
    {
        // On a low supply an open lamp's tank stays below the trip level, with all the drive that there is.
        bool isUnloaded = period != 0 && period <= _loadedPeriod;
        if (isUnloaded)
            return isAtLimit && drive > _strikingDrive && ShouldBeLit ? Fault.OpenLamp : Fault.None;
        if (drive < _ratedDrive && !isAtLimit)
            return Fault.None;
        return period == 0 ? Fault.TankFault : Fault.SenseLost;
    }

    private Fault WarningAtRatedCurrent(int period, int drive)
    {
        if (period == 0)
            return Fault.SyncLost;
        if (period + (period >> 3) < _darkPeriod)
            return Fault.TankFault;

        // A shorted lamp slows the tank more than a lit one, and takes no power, so needs little drive.
        return drive + drive < _ratedDrive && period > _litPeriod ? Fault.LampShorted : Fault.None;
    }
}
