using Ccfl.Hal;

namespace Ccfl.Firmware.Piezo;

/// <summary>
/// The error amplifier and the oscillator that it steers. COMP is kept as 256ths of a count added to the shortest period,
/// so the loop dithers between two periods where the wanted one lies between them.
/// </summary>
internal sealed class Vco
{
    private const int FractionBits = 8, GainBits = 4;

    private readonly int[] _commands;
    private readonly ErrorAmplifier _amplifier;
    private readonly int _shortestPeriod, _range, _sweepError;

    public Vco(Settings settings, AdapterScale scale, int[] commands)
    {
        int lowestHz = settings[Setting.LowestHz], highestHz = settings[Setting.HighestHz];
        _commands = commands;
        _shortestPeriod = scale.PeriodCounts(highestHz);
        _range = (scale.PeriodCounts(lowestHz) - _shortestPeriod) << (FractionBits + GainBits);

        int gain = 1 + (int)((long)_range * settings[Setting.IntegratorStepHz] / (highestHz - lowestHz) / scale.RatedCurrentCounts);
        _amplifier = new ErrorAmplifier(gain);
        _sweepError = 1 + (int)((long)_range * settings[Setting.TickUs] / settings[Setting.SweepUs] / gain);
        Reset();
    }

    /// <summary>Back to the highest frequency, as the chip does by taking COMP to 0 V.</summary>
    public void Reset()
    {
        _amplifier.Output = 0;
        Tune(_shortestPeriod);
    }

    /// <summary>Moves down at the sweep's rate while the lamp is dark, and never faster. Tells whether it has reached the bottom.</summary>
    public bool Steer(int error, bool isLit)
    {
        int range = _range, sweepError = _sweepError;
        int comp = _amplifier.Integrate(isLit && error < sweepError ? error : sweepError, range);
        Tune(_shortestPeriod + (comp >> (FractionBits + GainBits)));
        return comp == range;
    }

    private void Tune(int period)
    {
        int[] commands = _commands;
        commands[PiezoCommand.LastCount] = period - 1;
        commands[PiezoCommand.HalfPeriod] = period >> 1;
    }
}
