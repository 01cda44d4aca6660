using System.Runtime.CompilerServices;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>
/// Passive parts that are joined to each other, and end at sources.
/// An island has one capacitor, or one probe of the power stage, or neither.
/// So between events each node is an exponential, or follows that probe, and nothing has to be stepped through time.
/// </summary>
internal sealed class Island
{
    private const int MostRemembered = 512, LatestWires = 5;
    private const double PastLimitVolts = 1e-7;

    // After this many time constants, microvolts are left.
    private const double ConstantsToRest = 14;

    private readonly Scheduler _scheduler;
    private readonly Wire[] _wires;
    private readonly DrivenSignal[] _stepped;
    private readonly Dictionary<long, Regime[]> _known = [];
    private readonly Alarm _diodeChange;
    private readonly bool _hasCapacitor;

    // For each pattern of the last wires, the known regimes that it led to last.
    private readonly (long Key, Regime[]? Regimes)[] _latest = new (long, Regime[]?)[1 << LatestWires];
    private Detector[] _detectors = [];
    private long _steppedKey, _startedAt, _readAt;
    private double _startVolts, _limitVolts, _readVolts;
    private (double Clocks, double ConstantClocks, double Share) _lastDecay;

    public Island(NodalEquations equations, Scheduler scheduler)
    {
        (Equations, _scheduler) = (equations, scheduler);
        Source[] sources = [.. equations.Branches.SelectMany(branch => new[] { branch.From.Source, branch.To.Source })
            .OfType<Source>()];
        _wires = [.. sources.Select(source => source.Wire)
            .Concat(equations.Branches.Select(branch => branch.Control))
            .OfType<Wire>()
            .Distinct()];
        _stepped = [.. sources.SelectMany(source => source.Stepped).Select(term => term.Signal).Distinct()];
        Probe[] probes = [.. sources.Select(source => source.Probe).OfType<Probe>().Distinct()];
        int capacitors = equations.Branches.Count(branch => branch.Farads is not null);
        bool hasDiodes = equations.Branches.Exists(branch => branch.ForwardVolts is not null);
        if (probes.Length + capacitors > 1 || (probes.Length > 0 && hasDiodes))
        {
            throw new NotSupportedException(
                "Joined passive parts may have one capacitor, or follow one point of the stage without a diode.");
        }

        (Probe, _hasCapacitor) = (probes.FirstOrDefault(), capacitors > 0);
        _diodeChange = new Alarm(scheduler, () => StartFrom(_limitVolts));
        foreach (Wire wire in _wires)
            wire.Changed += _ => StartFrom(CapacitorVolts);
        foreach (DrivenSignal signal in _stepped)
            signal.Moved += OnStep;
        OnStep();
    }

    public NodalEquations Equations { get; }

    public Probe? Probe { get; }

    public Regime Regime { get; private set; } = null!;

    /// <summary>Whether its nodes stay as they are until a switch or a source moves.</summary>
    public bool IsAtRest { get; private set; } = true;

    public double TimeConstantClocks { get; private set; }

    /// <summary>Zero if it has none.</summary>
    public double CapacitorVolts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsAtRest || _scheduler.Now == _readAt ? _readVolts : ReadCapacitor();
    }

    public double VoltsAt(int node) => Regime.Nodes[node].At(Probe?.Value ?? CapacitorVolts);

    public void Tell(Detector detector) => _detectors = [.. _detectors, detector];

    /// <summary>Takes the capacitor to where it would come to rest.</summary>
    public void Rest()
    {
        for (int step = 0; step <= Equations.Branches.Count; step++)
            StartFrom(Math.Clamp(Regime.FinalVolts, Regime.Least - PastLimitVolts, Regime.Most + PastLimitVolts));
    }

    private void OnStep()
    {
        // A scramble of the sources' values, under which their regimes are remembered.
        long key = 0;
        foreach (DrivenSignal signal in _stepped)
        {
            key = unchecked((key + BitConverter.DoubleToInt64Bits(signal.Value)) * 0x2545F4914F6CDD1D);
            key = unchecked((key ^ (key >>> 32)) * 0x2545F4914F6CDD1D);
        }

        _steppedKey = key;
        StartFrom(CapacitorVolts);
    }

    private double ReadCapacitor()
    {
        double elapsedClocks = _scheduler.Now - _startedAt, finalVolts = Regime.FinalVolts;
        IsAtRest = elapsedClocks > ConstantsToRest * TimeConstantClocks;
        _readVolts = IsAtRest ? finalVolts : finalVolts + ((_startVolts - finalVolts) * ShareLeftAfter(elapsedClocks));
        _readAt = _scheduler.Now;
        return _readVolts;
    }

    // An island is often read at the same point of every cycle.
    private double ShareLeftAfter(double clocks)
    {
        if (clocks != _lastDecay.Clocks || TimeConstantClocks != _lastDecay.ConstantClocks)
            _lastDecay = (clocks, TimeConstantClocks, Math.Exp(-clocks / TimeConstantClocks));
        return _lastDecay.Share;
    }

    private void StartFrom(double volts)
    {
        Regime = RegimeAt(volts);
        TimeConstantClocks = Regime.TimeConstantSeconds * _scheduler.ClockHz;
        _startVolts = _readVolts = volts;
        _startedAt = _readAt = _scheduler.Now;
        IsAtRest = !_hasCapacitor;
        _diodeChange.Cancel();
        if (_hasCapacitor)
            AwaitDiodeChange(Regime);
        foreach (Detector detector in _detectors)
            detector.Update();
    }

    private void AwaitDiodeChange(Regime regime)
    {
        if (regime.FinalVolts < regime.Least - PastLimitVolts)
            _limitVolts = regime.Least - PastLimitVolts;
        else if (regime.FinalVolts > regime.Most + PastLimitVolts)
            _limitVolts = regime.Most + PastLimitVolts;
        else
            return;

        double constants = Math.Log((regime.FinalVolts - _startVolts) / (regime.FinalVolts - _limitVolts));
        _diodeChange.SetAfter(Detector.WholeClocks(constants * TimeConstantClocks));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Regime RegimeAt(double volts)
    {
        long levels = 0;
        foreach (Wire wire in _wires)
            levels = (levels << 1) | (wire.IsHigh ? 1L : 0);

        long key = _steppedKey ^ levels;
        ref (long Key, Regime[]? Regimes) latest = ref _latest[levels & ((1 << LatestWires) - 1)];
        if (latest.Regimes is null || latest.Key != key)
            latest = (key, _known.GetValueOrDefault(key, []));
        foreach (Regime regime in latest.Regimes!)
        {
            if (regime.HoldsAt(volts))
                return regime;
        }

        latest.Regimes = Learn(key, latest.Regimes, volts);
        return latest.Regimes[^1];
    }

    private Regime[] Learn(long key, Regime[] known, double volts)
    {
        if (_known.Count >= MostRemembered)
            _known.Clear();
        return _known[key] = [.. known, Equations.Solve(volts)];
    }
}

/// <summary>A net, as a node of its island.</summary>
internal readonly record struct Node(Island Island, int Index)
{
    public double Volts => Island.VoltsAt(Index);

    public Line Line => Island.Regime.Nodes[Index];
}
