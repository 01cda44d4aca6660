using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// Regulates one tank. The integrator holds on-time times supply, so a change of supply is answered at once,
/// also while the loop is held between bursts.
/// </summary>
internal sealed class BuckChannel
{
    public readonly ChannelDiagnosis Diagnosis;

    /// <summary>Whether the current has come within 3 % of its target since the start.</summary>
    public bool HasSettled => _leastDrive != 0;

    // Of each round of jobs. Two channels share them.
    private const int LoopTurns = 2;

    // So many bursts after one that met the current limit may raise the drive only a little.
    private const int WaryBursts = 48;

    private const int MostOfTickPerMille = 650;

    private readonly OpenLampCounter _openLamp;
    private readonly ErrorAmplifier _amplifier;
    private readonly int[] _commands;
    private readonly int _first, _onTimePlace;
    private readonly int _litCounts, _halfRatedCounts, _maximumDutyPercent, _freeRunCounts, _shortestPeriodCounts;
    private readonly int _mostOfTickCounts;

    // The maximum duty's share of the period as it was while the tank last ran steadily.
    private int _longestOnTime;

    // The supply when hardware last left the drive alone.
    private int _unlimitedSupply;

    // A little under the drive with which the current was last up to its target.
    private int _leastDrive;

    private int _waryBursts;

    public BuckChannel(int index, BuckPart part, Settings settings, Converter converter, AdapterScale scale)
    {
        int own = index * Settings.ChannelStride;
        int gainPerMs = 1 + (scale.Drive(settings[Setting.IntegratorStepVns + own]) / scale.RatedCurrentCounts);
        Diagnosis = new ChannelDiagnosis(index, settings, scale);
        _openLamp = new OpenLampCounter(part);
        _amplifier = new ErrorAmplifier(gainPerMs, Rota.TurnUs(settings, LoopTurns) * part.Channels);
        _commands = converter.Commands;
        _first = index * BuckReading.Stride;
        _onTimePlace = BuckCommand.OnTime + index;
        _litCounts = scale.LitCounts;
        _halfRatedCounts = scale.RatedCurrentCounts / 2;
        _freeRunCounts = scale.PeriodCounts(settings[Setting.LowestHz]);
        _shortestPeriodCounts = scale.TimerCounts(settings[Setting.DarkPeriodNs + own]) / 4;
        _longestOnTime = _shortestPeriodCounts;
        _mostOfTickCounts = scale.TimerCounts(MostOfTickPerMille * settings[Setting.TickUs]);

        // To stay on for good, the pulse must outlast a cycle that is a little longer than the last.
        _maximumDutyPercent = part.MaximumDutyPercent < 100 ? part.MaximumDutyPercent : 105;
    }

    /// <summary>
    /// Timer counts in a cycle of the buck. The latest capture will not do, as it may be from a gap between bursts.
    /// </summary>
    public int Period => _longestOnTime * 100 / _maximumDutyPercent;

    public bool IsLit(int[] readings) => readings[_first + Reading.LampCurrent] > _litCounts;

    /// <summary>Stops driving and forgets the operating point, as the chip does by pulling COMP low.</summary>
    public void Reset()
    {
        _commands[_onTimePlace] = 0;
        _amplifier.Output = 0;
        _leastDrive = 0;
        _openLamp.Reset();
        Diagnosis.Reset();
    }

    /// <param name="first">
    /// How far this channel's readings are from the first channel's. A constant costs less than the field.
    /// </param>
    public Fault Protect(int[] readings, int first, ModePhase phase)
    {
        if (readings[first + Reading.Tripped] != 0)
            return Fault.OverCurrent;
        if (phase == ModePhase.Blanking || !_openLamp.Count(readings, first))
            return Fault.None;

        // A step of the supply rings the tank up, until the loop has come down from the current limit.
        // An open lamp has no current.
        if (HasSupplyRisen(readings) && readings[first + Reading.LampCurrent] > _halfRatedCounts)
        {
            _openLamp.Excuse();
            return Fault.None;
        }

        return Diagnosis.ExplainHighTank(readings);
    }

    public bool HasShorted(int[] readings) =>
        readings[_first + Reading.Limited] != 0 && Diagnosis.LooksShorted(readings) && !HasSupplyRisen(readings);

    /// <summary>Runs the loop, and sets the on-time for the supply.</summary>
    public void Regulate(int[] readings, int target)
    {
        int first = _first, supply = readings[Reading.Supply];
        Driven driven = LampSense.TakeDriven(readings, first);
        if (driven == Driven.NotAtAll)
        {
            FollowSupply(readings);
            return;
        }

        if (driven == Driven.Throughout)
            FollowPeriod(readings, first);
        else
            Diagnosis.HasNewBurst = true;

        int error = target - readings[first + Reading.LampCurrent];
        if (LampSense.TakeLimited(readings, first))
        {
            Diagnosis.WasLimited = true;
            error = driven == Driven.Throughout || IsDriveToBlame(readings, first)
                ? BackOff(error, target)
                : RiseWarily(error, target);
        }
        else
        {
            if (error < target >> 5)
                _leastDrive = _amplifier.Output / 32 * 31;
            error = AllowForSupply(error, supply);
            if (driven == Driven.InPart)
                error = RiseWarily(error, target);
        }

        _commands[_onTimePlace] = _amplifier.Integrate(error, driven, _longestOnTime * supply) / supply;
    }

    /// <summary>Sets the on-time for the supply, with the loop held.</summary>
    public void FollowSupply(int[] readings)
    {
        int onTime = _amplifier.Output / readings[Reading.Supply], longest = _longestOnTime;
        _commands[_onTimePlace] = onTime < longest ? onTime : longest;
    }

    public Fault Diagnose(int[] readings, int nowUs)
    {
        int drive = _amplifier.Output;
        bool isAtLimit = drive / readings[Reading.Supply] >= _longestOnTime - (_longestOnTime >> 3);
        if (ChannelDiagnosis.IsSteady(readings))
            return Diagnosis.WhileSteady(readings, drive, isAtLimit, nowUs);

        return Diagnosis.HasNewBurst && _openLamp.CountTurn()
            ? Diagnosis.ExplainHighTank(readings)
            : Diagnosis.InBursts(readings, drive, isAtLimit, nowUs);
    }

    // While the tank starts, a capture can be the stump of a free-running cycle.
    private void FollowPeriod(int[] readings, int first)
    {
        int period = readings[first + BuckReading.Synced] != 0 ? readings[first + BuckReading.Period] : _freeRunCounts;
        Diagnosis.EarlierPeriod = period;
        if (period > _shortestPeriodCounts)
            _longestOnTime = period * _maximumDutyPercent / 100;
    }

    // The limit takes most of a short burst's light. More drive would only have it take the next one's too.
    // It takes 16 of these steps to undo one of BackOff's, so about one turn in 17 meets the limit.
    private int RiseWarily(int error, int target)
    {
        if (_waryBursts == 0 || error <= target >> 7)
            return error;

        _waryBursts--;
        return target >> 7;
    }

    // A current that is low because the supply has just fallen is made good by the on-time alone.
    // The loop would add as much again.
    private int AllowForSupply(int error, int supply)
    {
        bool hasFallen = supply + (supply >> 2) < _unlimitedSupply;
        _unlimitedSupply = supply;
        return hasFallen ? 0 : error;
    }

    // The limit hides how far the drive is too high. On the chip, too, the clamp sources current into FB.
    // Backing off gently leaves hardware little to cut.
    private int BackOff(int error, int target)
    {
        _waryBursts = WaryBursts;
        int least = target >> 3;
        return error < -least ? error : -least;
    }

    // Two things meet the limit at any drive, so backing off for them would never end.
    // A cold lamp goes out in a long gap and strikes again. After a very short gap, the tank rings up.
    private bool IsDriveToBlame(int[] readings, int first) =>
        _amplifier.Output > _leastDrive && readings[first + BuckReading.Pulses] * _longestOnTime <= _mostOfTickCounts;

    private bool HasSupplyRisen(int[] readings) =>
        readings[Reading.Supply] - (readings[Reading.Supply] >> 3) > _unlimitedSupply;
}
