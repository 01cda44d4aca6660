namespace Ccfl.Circuits.Solving;

/// <summary>Derives each topology when it is first met, and keeps a bounded number of them.</summary>
internal sealed class TopologyCache(Netlist netlist, IReadOnlyList<Probe> probes, int clockHz, int columns)
{
    public const int MostRheostats = 64 / BitsPerRheostat;

    // A rheostat's step is stored with this offset, so that zero can mean open.
    private const int BitsPerRheostat = 12, StepOffset = 1 << (BitsPerRheostat - 1), StepMask = (1 << BitsPerRheostat) - 1;
    private const int MostBytes = 24 << 20;

    private readonly Dictionary<long, Topology?[]> _byRheostats = [];
    private Topology?[]? _bySwitches;
    private long _rheostats;
    private int _bytes;

    public Topology Get(int switchesOn) => _bySwitches?[switchesOn] ?? Find(switchesOn);

    /// <param name="step">The conductance in steps from nominal, or null for open.</param>
    public void SetRheostat(int slot, int? step)
    {
        long field = step is { } value ? Math.Clamp(value + StepOffset, 1, StepMask) : 0;
        int shift = slot * BitsPerRheostat;
        _rheostats = (_rheostats & ~((long)StepMask << shift)) | (field << shift);
        _bySwitches = null;
    }

    public void Clear()
    {
        _byRheostats.Clear();
        _bySwitches = null;
        _bytes = 0;
    }

    private Topology Find(int switchesOn)
    {
        if (_bytes > MostBytes)
            Clear();
        if (!_byRheostats.TryGetValue(_rheostats, out _bySwitches))
            _byRheostats[_rheostats] = _bySwitches = new Topology?[1 << netlist.SwitchCount];
        return _bySwitches[switchesOn] ??= Derive(switchesOn);
    }

    private Topology Derive(int switchesOn)
    {
        double[] ratios = new double[netlist.RheostatCount];
        for (int slot = 0; slot < ratios.Length; slot++)
        {
            int field = (int)(_rheostats >> (slot * BitsPerRheostat)) & StepMask;
            ratios[slot] = field == 0 ? 0 : Circuit.RheostatRatio(field - StepOffset);
        }

        var topology = new Topology(StateEquations.Derive(netlist, probes, switchesOn, ratios), netlist.Metered?.Lane ?? 0, clockHz, columns);
        _bytes += topology.Bytes;
        return topology;
    }
}
