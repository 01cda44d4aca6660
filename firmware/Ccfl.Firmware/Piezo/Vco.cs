using Ccfl.Hal;

namespace Ccfl.Firmware.Piezo;

/// <summary>
/// The error amplifier and the oscillator that it steers. COMP is how far the frequency is below the highest,
/// in fractions of a hertz, so the loop dithers between two periods where the wanted one lies between them.
/// </summary>
internal sealed class Vco
{
    /// <summary>The speed at which <see cref="Sweep"/> takes the sweep time.</summary>
    public const int FullSpeed = 16;

    private const int FractionBits = 10;

    // So many of the integrator's steps for a whole error are about a quarter of the loaded resonance's width.
    private const int NearSteps = 3;

    private readonly int[] _commands;
    private readonly ErrorAmplifier _amplifier;
    private readonly int _clockHz, _highestHz, _range, _nearRange;
    private readonly int _sweepStep, _sweepError;
    private int _steadyComp;

    /// <param name="turnUs">The mean time from one of the loop's turns to the next.</param>
    public Vco(Settings settings, AdapterScale scale, Converter converter, int turnUs)
    {
        _commands = converter.Commands;
        _clockHz = converter.ClockHz;
        _highestHz = settings[Setting.HighestHz];
        _range = (_highestHz - settings[Setting.LowestHz]) << FractionBits;
        _nearRange = NearSteps * settings[Setting.IntegratorStepHz] << FractionBits;

        int gainPerMs = 1 + ((settings[Setting.IntegratorStepHz] << FractionBits) / scale.RatedCurrentCounts);
        int sweepPerTurn = (int)((long)_range * turnUs / settings[Setting.SweepUs]);
        _amplifier = new ErrorAmplifier(gainPerMs, turnUs);
        _sweepStep = 1 + (sweepPerTurn / FullSpeed);
        _sweepError = 1 + (sweepPerTurn / _amplifier.Gain);
        Reset();
    }

    /// <summary>Zero at the highest frequency.</summary>
    public int Comp => _amplifier.Output;

    public bool IsAtBottom => _amplifier.Output == _range;

    /// <summary>Back to the highest frequency, as the chip does by taking COMP to 0 V.</summary>
    public void Reset() => Tune(_amplifier.Output = 0);

    /// <summary>Moves the frequency down, or up at a negative speed.</summary>
    public void Sweep(int speed) => Tune(_amplifier.Move(speed * _sweepStep, _range));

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
        int hertz = _highestHz - (comp >> FractionBits), period = (_clockHz + (hertz >> 1)) / hertz;
        commands[PiezoCommand.LastCount] = period - 1;
        commands[PiezoCommand.HalfPeriod] = period >> 1;
    }
}
