using Ccfl.Hal;

namespace Ccfl.Firmware.Bridge;

/// <summary>
/// The bridge's two handles: the frequency, which CVFB sets on the chip, and the phase shift, which CIFB sets.
/// </summary>
internal sealed class PhaseModulator
{
    /// <summary>The speed at which <see cref="Sweep"/> takes the sweep time, if it is called in every tick.</summary>
    public const int FullSpeed = 3;

    // The period is kept in 256ths of a count, and 180° is 2^20.
    private const int PeriodBits = 8, PhaseBits = 20, HalfTurn = 1 << PhaseBits;

    // For an error as large as rated current, at 180°.
    // The step shrinks with the phase, as the current follows a small phase more steeply.
    // That keeps the loop's gain near a fifth at any supply.
    private const int PhaseStepPerMs = HalfTurn / 5, LeastStepPhase = HalfTurn / 16;

    // ln 2.4 in 1024ths: the sweep's whole way, as it moves by a share of the period.
    private const int SweepLength = 896;

    /// <summary>Whether the frequency is at its lowest.</summary>
    public bool IsSwept;

    private readonly int[] _commands;

    // Its output is the phase above the least.
    private readonly ErrorAmplifier _amplifier;
    private readonly int _shortestPeriod, _longestPeriod, _leastPhase, _phaseRange, _sweepShare, _syncWindow;
    private readonly int _ticksPerMs;
    private int _period;

    /// <param name="turnUs">The mean time from one of the loop's turns to the next.</param>
    public PhaseModulator(BridgePart part, Settings settings, AdapterScale scale, int[] commands, int turnUs)
    {
        _commands = commands;
        _longestPeriod = scale.PeriodCounts(settings[Setting.LowestHz]) << PeriodBits;
        _shortestPeriod = _longestPeriod * 10 / BridgePart.FrequencyRatioTenths;
        _leastPhase = (int)((long)HalfTurn * part.LeastPhaseMillidegrees / 180_000);
        _sweepShare = (int)(64L * SweepLength * settings[Setting.TickUs] / settings[Setting.SweepUs]);

        // Only a pulse in the last tenth counts: the sheet's range of 1 to 1.1. A follower takes the last quarter,
        // or it would be shaken off whenever a newcomer pulled the fastest inverter forward.
        _syncWindow = (_longestPeriod >> PeriodBits) * (settings[Setting.SyncFollower] != 0 ? 75 : 90) / 100;
        _ticksPerMs = settings[Setting.TickUs] < 1000 ? 1000 / settings[Setting.TickUs] : 1;
        _phaseRange = HalfTurn - _leastPhase;
        _amplifier = new ErrorAmplifier(PhaseStepPerMs / scale.RatedCurrentCounts, turnUs);
        Reset();
    }

    public bool IsAtLeastPhase => _amplifier.Output == 0;

    /// <summary>In the cycle's counts, as last applied.</summary>
    public int Period => _commands[BridgeCommand.HalfPeriod] / (BridgeCommand.LegCountsPerCount / 2);

    public int PhaseDecidegrees => 3600 * (_commands[BridgeCommand.MarkB] - _commands[BridgeCommand.MarkA]) / Period;

    /// <summary>The highest frequency and the least phase.</summary>
    public void Reset()
    {
        _period = _shortestPeriod;
        IsSwept = false;
        Open(0, 1);
    }

    /// <summary>Sets the phase to so many parts of its range.</summary>
    public void Open(int parts, int whole)
    {
        _amplifier.Output = parts == whole ? _phaseRange : _phaseRange / whole * parts;
        Apply(0, maySync: false);
    }

    public void Steer(int error, Driven driven)
    {
        ErrorAmplifier amplifier = _amplifier;
        int share = (amplifier.Output + LeastStepPhase) >> (PhaseBits - 8);
        amplifier.Integrate((error * share) >> 8, driven, _phaseRange);
    }

    /// <summary>
    /// Takes an eighth off the phase in a millisecond, and so about as much off the current, whatever the supply.
    /// </summary>
    public void BackOff() => _amplifier.Move(-((_leastPhase + _amplifier.Output) >> 3) / _ticksPerMs, _phaseRange);

    /// <summary>Moves the frequency down for a tick, or up at a negative speed.</summary>
    public void Sweep(int speed)
    {
        int period = _period;
        period += speed * (((period >> 8) * _sweepShare) >> 8) / FullSpeed;
        bool isSwept = IsSwept = period >= _longestPeriod;
        if (isSwept)
            period = _longestPeriod;
        else if (speed < 0 && period < _shortestPeriod)
            period = _shortestPeriod;
        _period = period;
    }

    /// <param name="syncedPeriod">The length of the cycles while SYNC ends them, or zero.</param>
    public void Apply(int syncedPeriod, bool maySync)
    {
        int[] commands = _commands;
        int ownPeriod = _period >> PeriodBits, period = syncedPeriod != 0 ? syncedPeriod : ownPeriod;
        int shift = (period * ((_leastPhase + _amplifier.Output) >> 6)) >> (PhaseBits - 5);

        // The legs move apart about a fixed count, so inverters that share a cycle have their voltages in
        // phase (figure 15).
        int markA = ((period * 5) >> 4) - (shift >> 1);
        commands[BridgeCommand.LastCount] = ownPeriod - 1;
        commands[BridgeCommand.MarkA] = markA;
        commands[BridgeCommand.MarkB] = markA + shift;
        commands[BridgeCommand.HalfPeriod] = period * (BridgeCommand.LegCountsPerCount / 2);

        commands[BridgeCommand.SyncWindow] = maySync ? _syncWindow : ownPeriod + ownPeriod;
    }
}
