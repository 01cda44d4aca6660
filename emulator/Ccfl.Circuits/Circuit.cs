using System.Runtime.CompilerServices;
using Ccfl.Circuits.Solving;
using Ccfl.Circuits.Timing;

namespace Ccfl.Circuits;

/// <summary>
/// A switched linear circuit in time.
/// It is exact between events, and stops at the first clock at which a probe has crossed a threshold.
/// Its state trails the scheduler until something reads or changes it.
/// </summary>
public sealed class Circuit
{
    /// <summary>A rheostat moves in steps of 1.1 %.</summary>
    public const int RheostatStepsPerOctave = 64;

    private readonly Probe[] _probes;
    private readonly Scheduler _scheduler;
    private readonly TopologyCache _topologies;
    private readonly Stepper _stepper;
    private readonly Dictionary<Part, Threshold> _diodes = [];

    public Circuit(Netlist netlist, Scheduler scheduler)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(netlist.RheostatCount, TopologyCache.MostRheostats);
        _scheduler = scheduler;
        _probes = [.. netlist.Probes.OrderBy(probe => !probe.IsTracked).ThenBy(probe => !probe.IsMeasured)];
        var shape = AnyShape.For(netlist.StoreCount, netlist.StateCount, _probes.Count(probe => probe.IsTracked));
        _topologies = new TopologyCache(netlist, _probes, ClockHz, shape);
        _stepper = Stepper.Create(shape, _topologies, _probes.Count(probe => probe.IsMeasured), scheduler.Now);
        Netlist = netlist;

        _stepper.SetState(netlist.UnitState, 1);
        for (int lane = 0; lane < _probes.Length; lane++)
            _probes[lane].Attach(this, lane);
        foreach (Part source in netlist.Parts.Where(part => part.Kind == PartKind.Source))
            SetState(source, source.Value);
        foreach (Part diode in netlist.Parts.Where(part => part.Kind == PartKind.Diode))
        {
            Probe across = netlist.WatchedVoltage(diode.From, diode.To);
            _diodes[diode] = across.Watch(diode.ForwardVolts, 1e-7, on => SetSwitch(diode, on));
        }

        scheduler.Add(this);
    }

    public Netlist Netlist { get; }

    /// <summary>
    /// The sum of <see cref="Netlist.Metered"/> over every clock so far.
    /// It is exact, also for spikes shorter than a step.
    /// </summary>
    public double MeteredIntegral => Present.MeteredIntegral;

    internal int ClockHz => _scheduler.ClockHz;

    /// <summary>No threshold is crossed before this.</summary>
    internal long QuietUntil => _stepper.QuietUntil;

    /// <summary>The stepper, brought up to the scheduler's time.</summary>
    internal Stepper Present
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            _scheduler.ForgetLooks();
            _stepper.CatchUp(_scheduler.Now);
            return _stepper;
        }
    }

    /// <summary>A rheostat's conductance at a step, over its nominal one.</summary>
    public static double RheostatRatio(int step) => double.Exp2((double)step / RheostatStepsPerOctave);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetSwitch(Part part, bool on)
    {
        Present.ForgetTopology();
        _topologies.SetSwitch(part.Slot, on);
    }

    /// <summary>
    /// What turns a diode on and off. One that is told of a wrong voltage is put right before time moves on.
    /// </summary>
    public Threshold ThresholdOf(Part diode) => _diodes[diode];

    /// <summary>Sets a source's or a capacitor's voltage, or an inductor's current.</summary>
    public void SetState(Part part, double value) => Present.SetState(Netlist.StateOf(part), value);

    /// <summary>A source's or a capacitor's voltage, or an inductor's current.</summary>
    public double StateOf(Part part) => Present.StateAt(Netlist.StateOf(part));

    /// <param name="step">See <see cref="RheostatRatio"/>; null opens it.</param>
    public void SetRheostat(Part part, int? step)
    {
        Present.ForgetTopology();
        _topologies.SetRheostat(part.Slot, step);
    }

    /// <summary>Breaks, shifts or mends a part.</summary>
    public void Alter(Part part, PartCondition condition, double drift = 1)
    {
        Present.ForgetTopology();
        part.Condition = condition;
        part.Drift = drift;
        _topologies.Clear();
    }

    /// <summary>
    /// Gives up the memory of its tables, for a circuit that is kept but not run. They are made again if it is.
    /// </summary>
    public void DropTables()
    {
        Present.ForgetTopology();
        _topologies.Clear();
        _topologies.Arena.Release();
    }

    internal double SquareIntegral(int lane) => _stepper.SquareIntegral(lane, _scheduler.Now);

    internal (double First, double Second) Smoothed(int lane) => _stepper.Smoothed(lane, _scheduler.Now);

    internal void Sample(Sampler sampler) => _stepper.Sample(sampler);

    internal void SampleUntilNow() => _stepper.SampleBefore(_scheduler.Now);

    /// <summary>
    /// Looks ahead towards <paramref name="end"/>.
    /// If it tells of a crossing, the circuit has stopped there, at <see cref="QuietUntil"/>.
    /// </summary>
    internal bool LookAhead(long end) => _stepper.LookAhead(end);

    internal void ReportCrossings()
    {
        // Once a switch has moved, the other values belong to a circuit that no longer is.
        // Bit by bit, as the processor guesses a branch but waits for an index.
        ulong crossed = _stepper.Crossed;
        for (int lane = 0; crossed != 0 && _stepper.HasTopology; lane++, crossed >>= 1)
        {
            if ((crossed & 1) != 0)
                _probes[lane].Compare(_stepper.TrackedValue(lane));
        }
    }
}
