using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ccfl.Circuits.Solving;
using Ccfl.Circuits.Timing;

namespace Ccfl.Circuits;

/// <summary>
/// A switched linear circuit in time. It steps with matrix exponentials, which is exact between events,
/// and stops at the first clock at which a probe has crossed a threshold.
/// </summary>
public sealed unsafe class Circuit
{
    /// <summary>A rheostat moves in steps of 1.1 %.</summary>
    public const int RheostatStepsPerOctave = 64;

    // Switches that have not agreed after this many rounds are given a clock to do so.
    private const int MostRoundsPerClock = 12;

    // Volts or amperes. Ringing below this, seen this many times in a row, no longer sets the step.
    private const double CalmChangePerClock = 1e-5;
    private const int CalmEnough = 8;

    private readonly Probe[] _probes;
    private readonly TopologyCache _topologies;
    private readonly Lanes _work;
    private readonly AnyShape _shape;
    private readonly bool _isOneBlock;
    private Vector512<double>* _state, _nextState, _trialState;
    private Vector512<double>* _values, _nextValues, _trialValues, _insideValues;
    private readonly Vector512<double>* _metered, _spare;
    private Vector512<double>* _nextIntegral, _trialIntegral;
    private Topology? _topology;
    private int _switchesOn;
    private int _rounds;
    private int _calmSteps;
    private long _nextSample = long.MaxValue;
    private Sampler[] _samplers = [];

    public Circuit(Netlist netlist, Scheduler scheduler)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(netlist.RheostatCount, TopologyCache.MostRheostats);
        Netlist = netlist;
        ClockHz = scheduler.ClockHz;
        Time = scheduler.Now;
        _probes = [.. netlist.Probes.OrderBy(probe => !probe.IsTracked)];
        int columns = Math.Max(Lanes.Width, (netlist.StateCount + 3) & ~3);
        _shape = new AnyShape(columns, Lanes.BlocksFor(columns), Lanes.BlocksFor(Math.Max(1, _probes.Count(probe => probe.IsTracked))));
        _topologies = new TopologyCache(netlist, _probes, ClockHz, columns);
        Tracker = new Tracker(_shape.ProbeBlocks);

        int size = Math.Max(_shape.StateBlocks, _shape.ProbeBlocks);
        _isOneBlock = size == 1;
        _work = new Lanes(11 * size);
        _state = _work.Blocks;
        _nextState = _state + size;
        _trialState = _nextState + size;
        _values = _trialState + size;
        _nextValues = _values + size;
        _trialValues = _nextValues + size;
        _insideValues = _trialValues + size;
        _metered = _insideValues + size;
        _spare = _metered + size;
        _nextIntegral = _spare + size;
        _trialIntegral = _nextIntegral + size;

        ((double*)_state)[0] = 1;
        for (int lane = 0; lane < _probes.Length; lane++)
            _probes[lane].Attach(this, lane);
        foreach (Part source in netlist.Parts.Where(part => part.Kind == PartKind.Source))
            SetState(source, source.Value);
        foreach (Part diode in netlist.Parts.Where(part => part.Kind == PartKind.Diode))
            netlist.Voltage(diode.From, diode.To).Watch(diode.ForwardVolts, 1e-7, on => SetSwitch(diode, on));
        scheduler.Add(this);
    }

    public Netlist Netlist { get; }

    /// <summary>The sum of <see cref="Netlist.Metered"/> over every clock so far. It is exact, also for spikes shorter than a step.</summary>
    public double MeteredIntegral
    {
        get
        {
            double sum = 0;
            for (int block = 0; block < _shape.StateBlocks; block++)
                sum += Vector512.Sum(_metered[block]);
            return sum;
        }
    }

    internal int ClockHz { get; }

    internal long Time { get; private set; }

    internal Tracker Tracker { get; }

    /// <summary>A rheostat's conductance at a step, over its nominal one.</summary>
    public static double RheostatRatio(int step) => double.Exp2((double)step / RheostatStepsPerOctave);

    public void SetSwitch(Part part, bool on)
    {
        _switchesOn = on ? _switchesOn | (1 << part.Slot) : _switchesOn & ~(1 << part.Slot);
        _topology = null;
    }

    /// <summary>Sets a source's or a capacitor's voltage, or an inductor's current.</summary>
    public void SetState(Part part, double value)
    {
        ((double*)_state)[part.Slot] = value;
        _topology = null;
    }

    /// <param name="step">See <see cref="RheostatRatio"/>; null opens it.</param>
    public void SetRheostat(Part part, int? step)
    {
        _topologies.SetRheostat(part.Slot, step);
        _topology = null;
    }

    /// <summary>Breaks, shifts or mends a part.</summary>
    public void Alter(Part part, PartCondition condition, double drift = 1)
    {
        part.Condition = condition;
        part.Drift = drift;
        _topologies.Clear();
        _topology = null;
    }

    /// <summary>Starts taking samples. They are worked out beside the steps, so they do not change the run.</summary>
    public void Sample(Sampler sampler)
    {
        _samplers = [.. _samplers.Where(other => other.Next != long.MaxValue), sampler];
        _nextSample = Math.Min(_nextSample, sampler.Next);
    }

    internal double ValueOf(Probe probe) => ValueOf(probe, _topology ?? _topologies.Get(_switchesOn), _state);

    /// <summary>Advances to <paramref name="end"/>, unless a threshold is crossed first. Tells whether one was.</summary>
    internal bool AdvanceToCrossing(long end) => _isOneBlock ? Advance(default(OneBlock), end) : Advance(_shape, end);

    internal void ReportCrossings()
    {
        for (ulong crossed = Tracker.Crossed(_values, _shape.ProbeBlocks); crossed != 0; crossed &= crossed - 1)
        {
            int lane = BitOperations.TrailingZeroCount(crossed);
            _probes[lane].Compare(((double*)_values)[lane]);

            // Once a switch has moved, the other values belong to a circuit that no longer is.
            if (_topology is null)
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap(ref Vector512<double>* first, ref Vector512<double>* second)
    {
        Vector512<double>* held = first;
        first = second;
        second = held;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance<TShape>(TShape shape, long end)
        where TShape : struct, IShape
    {
        Tracker tracker = Tracker;
        Topology? topology = _topology;
        if (topology is null)
        {
            _topology = topology = _topologies.Get(_switchesOn);
            _calmSteps = 0;
            Lanes.Multiply(topology.Probes, (double*)_state, _values, shape.ProbeBlocks, shape.Columns);
        }

        // A passive circuit that has stopped ringing does not start again until something is switched.
        int longest = _calmSteps >= CalmEnough ? Topology.LongestStepClocks : topology.StepClocks;
        if (tracker.Crossed(_values, shape.ProbeBlocks) != 0)
        {
            if (++_rounds < MostRoundsPerClock)
                return true;
            longest = 1;
        }

        _rounds = 0;
        long time = Time;
        ulong crossed;
        int clocks;
        do
        {
            clocks = (int)Math.Min(longest, end - time);
            Vector512<double>* nextState = _nextState, nextValues = _nextValues;
            topology.Step(shape, clocks, _state, nextState, _nextIntegral, _spare);
            Lanes.Multiply(topology.Probes, (double*)nextState, nextValues, shape.ProbeBlocks, shape.Columns);
            crossed = tracker.Crossed(nextValues, shape.ProbeBlocks);
            if (crossed != 0)
                clocks = ShortenToCrossing(shape, topology, clocks, crossed);
            if (time + clocks > _nextSample)
                TakeSamples(topology, time, clocks);

            for (int block = 0; block < shape.StateBlocks; block++)
                _metered[block] += _nextIntegral[block];
            tracker.Add(_values, _nextValues, clocks, shape.ProbeBlocks);
            Swap(ref _state, ref _nextState);
            Swap(ref _values, ref _nextValues);
            time += clocks;
        }
        while (crossed == 0 && time < end);

        Time = time;
        if (longest < Topology.LongestStepClocks)
            _calmSteps = Lanes.Differ(_values, _nextValues, CalmChangePerClock * clocks, shape.ProbeBlocks) ? 0 : _calmSteps + 1;
        return crossed != 0;
    }

    // False position on whole clocks, then halving if the waveform is too bent for that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ShortenToCrossing<TShape>(TShape shape, Topology topology, int outside, ulong crossed)
        where TShape : struct, IShape
    {
        const int StraightTries = 4;
        int inside = 0;
        Vector512<double>* insideValues = _values;
        for (int tries = 0; outside - inside > 1; tries++)
        {
            int trial = (inside + outside) / 2;
            if (tries < StraightTries)
            {
                double share = Tracker.FirstCrossing((double*)insideValues, (double*)_nextValues, crossed);
                trial = inside + 1 + (int)(Math.Max(0, share) * (outside - inside));
                if (trial >= outside)
                    break;
            }

            topology.Step(shape, trial, _state, _trialState, _trialIntegral, _spare);
            Lanes.Multiply(topology.Probes, (double*)_trialState, _trialValues, shape.ProbeBlocks, shape.Columns);
            ulong crossedAtTrial = Tracker.Crossed(_trialValues, shape.ProbeBlocks);
            if (crossedAtTrial != 0)
            {
                (outside, crossed) = (trial, crossedAtTrial);
                Swap(ref _nextState, ref _trialState);
                Swap(ref _nextValues, ref _trialValues);
                Swap(ref _nextIntegral, ref _trialIntegral);
            }
            else
            {
                inside = trial;
                Swap(ref _insideValues, ref _trialValues);
                insideValues = _insideValues;
            }
        }

        return outside;
    }

    private void TakeSamples(Topology topology, long time, int clocks)
    {
        _nextSample = long.MaxValue;
        foreach (Sampler sampler in _samplers)
        {
            TakeSamples(sampler, topology, time, clocks);
            _nextSample = Math.Min(_nextSample, sampler.Next);
        }
    }

    private void TakeSamples(Sampler sampler, Topology topology, long time, int clocks)
    {
        for (; sampler.Next < time + clocks; sampler.MoveOn())
        {
            Vector512<double>* state = _state;
            if (sampler.Next > time)
                topology.Step(_shape, (int)(sampler.Next - time), _state, state = _trialState, _trialIntegral, _spare);
            foreach (Probe probe in sampler.Probes)
                sampler.Values.Enqueue(ValueOf(probe, topology, state));
        }
    }

    private double ValueOf(Probe probe, Topology topology, Vector512<double>* state) =>
        Lanes.Product(topology.Probes + (probe.Lane / Lanes.Width * _shape.Columns), (double*)state, _shape.Columns)[probe.Lane % Lanes.Width];
}
