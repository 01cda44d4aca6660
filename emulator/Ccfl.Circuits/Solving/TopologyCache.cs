using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Solving;

/// <summary>Derives each topology when it is first met, and keeps a bounded number of them.</summary>
internal sealed class TopologyCache(Netlist netlist, IReadOnlyList<Probe> probes, int clockHz, AnyShape shape)
{
    public const int MostRheostats = 64 / BitsPerRheostat;

    // A rheostat's step is stored with this offset, so that zero can mean open.
    private const int BitsPerRheostat = 12,
        StepOffset = 1 << (BitsPerRheostat - 1),
        StepMask = (1 << BitsPerRheostat) - 1;

    // Enough for the bursts of four lamps that differ. Deriving them anew in each burst is several times slower.
    private const int MostBytes = 32 << 20;

    private readonly Dictionary<long, Topology?[]> _byRheostats = [];
    private readonly Arena _arena = new();
    private Topology?[]? _bySwitches;
    private long _rheostats;
    private int _switchesOn;

    /// <summary>Where the topologies keep their tables.</summary>
    public Arena Arena => _arena;

    /// <summary>For the switches and rheostats as they were last set.</summary>
    public Topology Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _bySwitches?[_switchesOn] ?? Find();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetSwitch(int slot, bool on) =>
        _switchesOn = on ? _switchesOn | (1 << slot) : _switchesOn & ~(1 << slot);

    /// <param name="step">The conductance in steps from nominal, or null for open.</param>
    public void SetRheostat(int slot, int? step)
    {
        long field = step is { } value ? Math.Clamp(value + StepOffset, 1, StepMask) : 0;
        int shift = slot * BitsPerRheostat;
        _rheostats = (_rheostats & ~((long)StepMask << shift)) | (field << shift);
        _bySwitches = null;
    }

    /// <summary>No topology that it has given may be used after this, or once another has been asked for.</summary>
    public void Clear()
    {
        _byRheostats.Clear();
        _bySwitches = null;
        _arena.Empty();
    }

    private Topology Find()
    {
        if (_arena.Bytes > MostBytes)
            Clear();
        if (!_byRheostats.TryGetValue(_rheostats, out _bySwitches))
            _byRheostats[_rheostats] = _bySwitches = new Topology?[1 << netlist.SwitchCount];
        return _bySwitches[_switchesOn] ??= Derive();
    }

    private Topology Derive()
    {
        double[] ratios = new double[netlist.RheostatCount];
        for (int slot = 0; slot < ratios.Length; slot++)
        {
            int field = (int)(_rheostats >> (slot * BitsPerRheostat)) & StepMask;
            ratios[slot] = field == 0 ? 0 : Circuit.RheostatRatio(field - StepOffset);
        }

        return new Topology(
            StateEquations.Derive(netlist, probes, _switchesOn, ratios),
            netlist.Metered?.Lane ?? 0,
            clockHz, shape, _arena);
    }
}
