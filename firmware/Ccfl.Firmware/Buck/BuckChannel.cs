using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// Regulates one tank. The integrator holds on-time times supply, so a change of supply is answered
/// at the next tick, and also while the loop is held between bursts.
/// </summary>
internal sealed class BuckChannel
{
    // A step of the supply overdrives the tank in the tick that sees it and in part of the next.
    private const int TicksUpsetBySupplyStep = 2;

    public readonly ChannelDiagnosis Diagnosis;

    /// <summary>The latest lamp current that could be trusted.</summary>
    public int CurrentCounts;

    /// <summary>Whether the current has come within 3 % of its target since the start.</summary>
    public bool HasSettled;

    private readonly int[] _readings;
    private readonly int[] _commands;
    private readonly ErrorAmplifier _amplifier;
    private readonly OpenLampCounter _openLamp;
    private readonly int _maximumDutyPercent;
    private readonly int _freeRunCounts;
    private readonly int _shortestPeriodCounts;
    private int _longestOnTime;
    private int _supplyCounts;
    private int _upsetTicks;
    private int _unsampledUs;
    private bool _clamped;

    public BuckChannel(BuckPart part, BuckSettings settings, BuckConverter converter, BuckScale scale)
    {
        _readings = converter.Readings;
        _commands = converter.Commands;
        _amplifier = new ErrorAmplifier(1 + (scale.Drive(settings.IntegratorStepVns) / scale.RatedCurrentCounts));
        _openLamp = new OpenLampCounter(part.OpenLampCycles);
        _maximumDutyPercent = part.MaximumDutyPercent;
        _freeRunCounts = converter.ClockHz / settings.FreeRunHz;
        _shortestPeriodCounts = scale.TimerCounts(settings.DarkPeriodNs) / 4;
        Diagnosis = new ChannelDiagnosis(settings, scale, _readings);
    }

    /// <summary>Stops driving and forgets the operating point, as the chip does by pulling COMP low.</summary>
    public void Reset()
    {
        _commands[BuckCommand.OnTime] = 0;
        _amplifier.Output = 0;
        _unsampledUs = 0;
        _clamped = false;
        HasSettled = false;
        Diagnosis.Reset();
    }

    /// <summary>A tick with the gate disabled.</summary>
    public Fault Idle(int elapsedUs)
    {
        int[] readings = _readings;
        _openLamp.Update(readings[BuckReading.Pulses], readings[BuckReading.OpenLampHits]);
        _supplyCounts = readings[BuckReading.Supply];
        CurrentCounts = readings[BuckReading.LampCurrent];
        return Diagnosis.WhileOff(CurrentCounts, elapsedUs);
    }

    /// <summary>A tick with the gate enabled.</summary>
    public Fault Regulate(Dimmer dimmer, bool blankingEnded, int elapsedUs)
    {
        int[] readings = _readings;
        if (readings[BuckReading.OverCurrent] != 0)
            return Fault.OverCurrent;

        int supply = readings[BuckReading.Supply];
        bool openLamp = _openLamp.Update(readings[BuckReading.Pulses], readings[BuckReading.OpenLampHits]);
        if (supply - (supply >> 4) > _supplyCounts)
            _upsetTicks = TicksUpsetBySupplyStep;
        _supplyCounts = supply;

        Fault fault = Fault.None;
        if (_upsetTicks > 0)
            _upsetTicks--;
        else if (openLamp && blankingEnded)
            return Diagnosis.ExplainHighTank(CurrentCounts);
        else
            fault = Sample(dimmer, supply, elapsedUs);

        int onTime = _amplifier.Output / supply;
        _commands[BuckCommand.OnTime] = onTime < _longestOnTime ? onTime : _longestOnTime;
        return fault;
    }

    private Fault Sample(Dimmer dimmer, int supply, int elapsedUs)
    {
        int[] readings = _readings;
        Sampling sampling = dimmer.Sampling;
        int target = dimmer.TargetCounts;
        bool continuous = sampling == Sampling.EveryTick;
        bool clamped = readings[BuckReading.Clamped] != 0;
        int current;
        if (continuous)
        {
            current = readings[BuckReading.LampCurrent];
            int period = readings[BuckReading.Synced] != 0 ? readings[BuckReading.Period] : _freeRunCounts;

            // While the tank starts, a capture can be the stump of a free-running cycle.
            if (period > _shortestPeriodCounts)
                _longestOnTime = period * _maximumDutyPercent / 100;
        }
        else
        {
            if (sampling == Sampling.Never)
                return Fault.None;

            _clamped |= clamped;
            _unsampledUs += elapsedUs;
            if (readings[BuckReading.BurstEnded] == 0)
                return Fault.None;

            // A re-strike may touch the clamp; that says nothing against the drive if the lamp then lit.
            current = readings[BuckReading.BurstCurrent];
            clamped = _clamped && current < target >> 1;
            elapsedUs = _unsampledUs;
            _clamped = false;
            _unsampledUs = 0;
        }

        CurrentCounts = current;
        int error = target - current;
        if (error < target >> 5)
            HasSettled = true;

        // The chip's clamp sources current into FB. Backing off gently leaves hardware little to cut.
        if (clamped && error > -(target >> 3))
            error = -(target >> 3);

        int limit = _longestOnTime * supply;
        return Diagnosis.WhileDriven(current, _amplifier.Integrate(error, limit), limit, continuous, elapsedUs);
    }
}
