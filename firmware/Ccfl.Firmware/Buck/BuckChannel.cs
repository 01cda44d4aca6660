using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// Regulates one tank. The integrator holds on-time times supply, so a change of supply is answered at once,
/// also while the loop is held between bursts.
/// </summary>
internal sealed class BuckChannel
{
    public readonly OpenLampCounter OpenLamp;
    public readonly ChannelDiagnosis Diagnosis;

    /// <summary>Whether the current has come within 3 % of its target since the start.</summary>
    public bool HasSettled;

    /// <summary>The maximum duty's share of the period as it was while the tank last ran steadily.</summary>
    public int LongestOnTime;

    public readonly int MaximumDutyPercent;

    private readonly ErrorAmplifier _amplifier;
    private readonly int[] _commands;
    private readonly int _onTimePlace;
    private readonly int _first;
    private readonly int _freeRunCounts;
    private readonly int _shortestPeriodCounts;

    public BuckChannel(int index, BuckPart part, Settings settings, Converter converter, AdapterScale scale)
    {
        int own = index * Settings.ChannelStride;
        _onTimePlace = BuckCommand.OnTime + index;
        _first = index * BuckReading.Stride;
        _commands = converter.Commands;
        _amplifier = new ErrorAmplifier(1 + (scale.Drive(settings[Setting.IntegratorStepVns + own]) / scale.RatedCurrentCounts));
        _freeRunCounts = scale.PeriodCounts(settings[Setting.LowestHz]);
        _shortestPeriodCounts = scale.TimerCounts(settings[Setting.DarkPeriodNs + own]) / 4;
        LongestOnTime = _shortestPeriodCounts;
        OpenLamp = new OpenLampCounter(part, _first);
        Diagnosis = new ChannelDiagnosis(index, settings, scale, converter.Readings);

        // To stay on for good, the pulse must outlast a cycle that is a little longer than the last.
        MaximumDutyPercent = part.MaximumDutyPercent < 100 ? part.MaximumDutyPercent : 105;
    }

    /// <summary>Stops driving and forgets the operating point, as the chip does by pulling COMP low.</summary>
    public void Reset()
    {
        _commands[_onTimePlace] = 0;
        _amplifier.Output = 0;
        HasSettled = false;
    }

    /// <summary>Sets the on-time and, if asked, looks for faults with the same figures.</summary>
    /// <param name="target">Zero holds the loop.</param>
    public Fault Regulate(int[] readings, int target, bool diagnoses, int nowUs)
    {
        int first = _first, supply = readings[Reading.Supply], longest = LongestOnTime, drive;
        if (target == 0)
        {
            drive = _amplifier.Output;
        }
        else
        {
            // While the tank starts, a capture can be the stump of a free-running cycle.
            int period = readings[first + BuckReading.Synced] != 0 ? readings[first + BuckReading.Period] : _freeRunCounts;
            if (readings[Reading.Tracking] != 0 && period > _shortestPeriodCounts)
                LongestOnTime = longest = period * MaximumDutyPercent / 100;

            int error = target - readings[first + Reading.LampCurrent];
            if (error < target >> 5)
                HasSettled = true;

            // The chip's clamp sources current into FB. Backing off gently leaves hardware little to cut.
            if (readings[first + BuckReading.Clamped] != 0 && error > -(target >> 3))
                error = -(target >> 3);
            drive = _amplifier.Integrate(error, longest * supply);
        }

        int onTime = drive / supply;
        _commands[_onTimePlace] = onTime < longest ? onTime : longest;
        return diagnoses ? Diagnosis.WhileDriven(readings, drive, onTime >= longest, nowUs) : Fault.None;
    }
}
