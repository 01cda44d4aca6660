using Ccfl.Hal;

namespace Ccfl.Firmware.Bridge;

/// <summary>The bridge's two handles: the frequency, which CVFB sets on the chip, and the phase shift, which CIFB sets.</summary>
internal sealed class PhaseModulator
{
    // The period is kept in 256ths of a count, and 180° is 2^20.
    private const int PeriodBits = 8, PhaseBits = 20, HalfTurn = 1 << PhaseBits;

    // A tenth of 180° for an error as large as rated current: a loop gain of 0.13 at 100°, and under 1 down to 20°.
    private const int PhaseStep = HalfTurn / 10;

    // ln 2.4 in 1024ths: the sweep's whole way, as it moves by a share of the period.
    private const int SweepLength = 896;

    public readonly ErrorAmplifier Amplifier;

    /// <summary>The limit of <see cref="Amplifier"/>, whose output is the phase above the least.</summary>
    public readonly int PhaseRange;

    /// <summary>Whether the frequency is at its lowest.</summary>
    public bool IsSwept;

    private readonly int[] _commands;
    private readonly int _shortestPeriod, _longestPeriod, _leastPhase, _sweepShare, _syncWindow;
    private int _period;

    public PhaseModulator(BridgePart part, Settings settings, AdapterScale scale, int[] commands)
    {
        _commands = commands;
        _longestPeriod = scale.PeriodCounts(settings[Setting.LowestHz]) << PeriodBits;
        _shortestPeriod = _longestPeriod * 10 / BridgePart.FrequencyRatioTenths;
        _leastPhase = (int)((long)HalfTurn * part.LeastPhaseMillidegrees / 180_000);
        _sweepShare = (int)(64L * SweepLength * settings[Setting.TickUs] / settings[Setting.SweepUs]);

        // Only a pulse in the last tenth counts: the sheet's range of 1 to 1.1. A follower takes the last quarter,
        // or it would be shaken off whenever a newcomer pulled the fastest inverter forward.
        _syncWindow = (_longestPeriod >> PeriodBits) * (settings[Setting.SyncFollower] != 0 ? 75 : 90) / 100;
        PhaseRange = HalfTurn - _leastPhase;
        Amplifier = new ErrorAmplifier(PhaseStep / scale.RatedCurrentCounts);
        Reset();
    }

    /// <summary>The highest frequency and the least phase.</summary>
    public void Reset()
    {
        _period = _shortestPeriod;
        IsSwept = false;
        Amplifier.Output = 0;
        Apply(0, false);
    }

    /// <summary>Moves the frequency down by so many ticks of the sweep, or up for a negative number.</summary>
    public void Sweep(int steps)
    {
        int period = _period;
        period += steps * (((period >> 8) * _sweepShare) >> 8);
        IsSwept = period >= _longestPeriod;
        _period = IsSwept ? _longestPeriod : period > _shortestPeriod ? period : _shortestPeriod;
    }

    /// <param name="syncedPeriod">The length of the cycles while SYNC ends them, or zero.</param>
    public void Apply(int syncedPeriod, bool maySync)
    {
        int[] commands = _commands;
        int ownPeriod = _period >> PeriodBits, period = syncedPeriod != 0 ? syncedPeriod : ownPeriod;
        int shift = (period * ((_leastPhase + Amplifier.Output) >> 6)) >> (PhaseBits - 5);

        // The legs move apart about a fixed count, so inverters that share a cycle have their voltages in phase (figure 15).
        int markA = ((period * 5) >> 4) - (shift >> 1);
        commands[BridgeCommand.LastCount] = ownPeriod - 1;
        commands[BridgeCommand.MarkA] = markA;
        commands[BridgeCommand.MarkB] = markA + shift;
        commands[BridgeCommand.HalfPeriod] = period * (BridgeCommand.LegCountsPerCount / 2);

        commands[BridgeCommand.SyncWindow] = maySync ? _syncWindow : ownPeriod + ownPeriod;
    }
}
