using Ccfl.Hal;

namespace Ccfl.Firmware.Piezo;

/// <summary>
/// The error amplifier and the oscillator that it steers. COMP is kept as fractions of a count added to the shortest period,
/// so the loop dithers between two periods where the wanted one lies between them.
/// </summary>
internal sealed class Vco
{
    /// <summary>The speed at which <see cref="Sweep"/> takes the sweep time.</summary>
    public const int FullSpeed = 16;

    private const int FractionBits = 12;

    // So many of the integrator's steps for a whole error are about a quarter of the loaded resonance's width.
    private const int NearSteps = 3;

    private readonly int[] _commands;
    private readonly ErrorAmplifier _amplifier;
    private readonly int _shortestPeriod, _range, _sweepError;
    private readonly int _stepPerTick, _nearRange;
    private int _steadyComp;

    public Vco(Settings settings, AdapterScale scale, int[] commands)
    {
        int lowestHz = settings[Setting.LowestHz], highestHz = settings[Setting.HighestHz], tickUs = settings[Setting.TickUs];
        _commands = commands;
        _shortestPeriod = scale.PeriodCounts(highestHz);
        _range = (scale.PeriodCounts(lowestHz) - _shortestPeriod) << FractionBits;

        int gainPerMs = 1 + (int)((long)_range * settings[Setting.IntegratorStepHz] / (highestHz - lowestHz) / scale.RatedCurrentCounts);
        int sweepPerMs = 1 + (int)(1000L * _range / settings[Setting.SweepUs]);
        _amplifier = new ErrorAmplifier(gainPerMs, tickUs);
        _sweepError = 1 + (sweepPerMs / gainPerMs);
        _stepPerTick = 1 + (int)((long)sweepPerMs * tickUs / (1000 * FullSpeed));
        _nearRange = NearSteps * gainPerMs * scale.RatedCurrentCounts;
        Reset();
    }

    /// <summary>Zero at the highest frequency.</summary>
    public int Comp => _amplifier.Output;

    public bool IsAtBottom => _amplifier.Output == _range;

    /// <summary>Back to the highest frequency, as the chip does by taking COMP to 0 V.</summary>
    public void Reset() => Tune(_amplifier.Output = 0);

    /// <summary>Moves the frequency down, or up at a negative speed.</summary>
    public void Sweep(int speed) => Tune(_amplifier.Move(speed * _stepPerTick, _range));

    /// <summary>Follows an error in the current, and never moves down faster than the sweep.</summary>
    /// <param name="staysNear">Keeps it from going far below where it was when it last had a free hand.</param>
    public void Steer(int error, Driven driven, bool staysNear)
    {
        int limit = _range;
        if (staysNear && _steadyComp + _nearRange < limit)
            limit = _steadyComp + _nearRange;

        int comp = _amplifier.Integrate(error < _sweepError ? error : _sweepError, driven, limit);
        if (!staysNear)
            _steadyComp = comp;
        Tune(comp);
    }

    private void Tune(int comp)
    {
        int[] commands = _commands;
        int period = _shortestPeriod + (comp >> FractionBits);
        commands[PiezoCommand.LastCount] = period - 1;
        commands[PiezoCommand.HalfPeriod] = period >> 1;
    }
}
