using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Buck;
using Ccfl.Emulator.Hosting;
using Ccfl.Plant;

namespace Ccfl.Emulator.Faults;

/// <summary>
/// Breaks and mends the board. It keeps the list of faults in force and sets the whole board from it,
/// so faults that overlap can be cleared in any order.
/// </summary>
public sealed class FaultInjector
{
    private readonly List<InjectedFault> _active = [];
    private readonly Simulation _simulation;
    private readonly Random _random;
    private readonly Dictionary<InjectedFault, Wire> _breaks = [];

    internal FaultInjector(Simulation simulation, int seed)
    {
        _simulation = simulation;
        _random = new Random(seed);
    }

    /// <summary>The parts of a stage that can fail.</summary>
    public IReadOnlyList<string> PartNames => [.. PartsOf(Inverter.Channels[0]).Select(part => part.Name)];

    /// <summary>The faults that this board can have.</summary>
    public IReadOnlyList<FaultKind> Kinds => [.. Enum.GetValues<FaultKind>().Where(kind => kind switch
    {
        FaultKind.ZeroDetectLost => Inverter is BuckInverter,
        FaultKind.ShortedTurns => Inverter.Channels[0].Stage.ShortedTurns is not null,
        FaultKind.StallWireOpen => Inverter.Channels[0].Adapter.StallWire.IsFitted,
        _ => true,
    })];

    public int LampCount => Inverter.Lamps.Count;

    public int ChannelCount => Inverter.Channels.Count;

    internal double SupplyCeilingVolts =>
        _active.Find(fault => fault.Kind == FaultKind.BrownOut)?.Amount ?? double.PositiveInfinity;

    private Inverter Inverter => _simulation.Inverter;

    public void Inject(InjectedFault fault)
    {
        if (fault.Kind is FaultKind.PartOpen or FaultKind.PartShorted or FaultKind.PartDrifted
            && !PartNames.Contains(fault.Part))
        {
            throw new ArgumentException(
                $"The stage has no part '{fault.Part}'. It has {string.Join(", ", PartNames)}.", nameof(fault));
        }

        if (fault.Lamp < 1
            || fault.Lamp > LampCount
            || fault.Channel < 1
            || fault.Channel > ChannelCount
            || !Kinds.Contains(fault.Kind))
        {
            throw new ArgumentException("The board has no such lamp, channel or kind of fault.", nameof(fault));
        }

        double least =
            fault.Kind switch { FaultKind.LampCold => Keys.Temperature.Least, FaultKind.PartDrifted => -0.99, _ => 0 };
        if (!(fault.Amount >= least && fault.Amount <= 1000 && fault.EverySeconds is >= 0 and <= 1000))
        {
            throw new ArgumentException(
                $"The fault's amount must be from {least} to 1000, and its interval from 0 to 1000 s.", nameof(fault));
        }

        if (fault.Kind == FaultKind.LampIntermittent && (fault.Amount <= 0 || fault.EverySeconds <= 0))
        {
            throw new ArgumentException(
                "An intermittent lamp needs the length of its breaks and the time between them.", nameof(fault));
        }

        Remove(fault.Replaces);
        _active.Add(fault);
        if (fault.Kind == FaultKind.LampIntermittent)
            StartBreaks(fault);
        Apply();
    }

    /// <summary>Clears the faults that match all that is given.</summary>
    public void Clear(FaultKind? kind = null, int? lamp = null, string? part = null, int? channel = null)
    {
        Remove(fault => fault.Matches(kind, lamp, part, channel));
        Apply();
    }

    internal void Apply()
    {
        foreach ((int index, Channel channel) in Inverter.Channels.Index())
        {
            InjectedFault[] faults = [.. _active.Where(fault => (fault.Channel ?? index + 1) == index + 1)];
            foreach ((int place, Lamp lamp) in channel.Stage.Lamps.Index())
            {
                int number = (index * channel.Stage.Lamps.Count) + place + 1;
                ApplyToLamp(
                    lamp, channel.Stage.Arcs[place], [.. faults.Where(fault => (fault.Lamp ?? number) == number)]);
            }

            foreach (Part part in PartsOf(channel))
                ApplyToPart(part, channel.Stage, faults);
            ApplyToTurns(channel.Stage, Find(faults, FaultKind.ShortedTurns)?.Amount ?? 0);
            channel.Adapter.SenseStuckAtRated[channel.Index] = Find(faults, FaultKind.SenseLost) is null
                ? Find(faults, FaultKind.SenseStuck)?.Amount
                : 0;
            channel.Adapter.ZeroDetectLost[channel.Index].Set(Find(faults, FaultKind.ZeroDetectLost) is not null);

            // Channels that share a controller share its faults.
            if (channel.Index == 0)
                ApplyToController(channel.Adapter, Inverter.Adapters.Count() > 1 ? faults : [.. _active]);
        }

        _simulation.ApplySupply();
    }

    // A lamp has faults of its own; a winding fails through its resistance or the inductance;
    // and a switched node cannot lose its capacitance.
    private static IEnumerable<Part> PartsOf(Channel channel)
    {
        string[] modelOnly = ["switch-capacitance", PowerStage.ArcName, PowerStage.ShortedTurnsName, "avalanche"];
        return channel.Stage.Netlist.Parts
            .Where(part => part.Name != PowerStage.ShuntName)
            .Where(part => part.Kind is not (PartKind.Source or PartKind.Rheostat or PartKind.Winding))
            .Where(part => !modelOnly.Any(prefix => part.Name.StartsWith(prefix, StringComparison.Ordinal)));
    }

    private static InjectedFault? Find(InjectedFault[] faults, FaultKind kind) =>
        Array.FindLast(faults, fault => fault.Kind == kind);

    private static void ApplyToPart(Part part, PowerStage stage, InjectedFault[] faults)
    {
        InjectedFault[] own = [.. faults.Where(fault => fault.Part == part.Name)];
        bool shorted = Find(own, FaultKind.PartShorted) is not null
            || (part == stage.Switches[0] && Find(faults, FaultKind.SwitchShorted) is not null);
        PartCondition condition = shorted ? PartCondition.Shorted
            : Find(own, FaultKind.PartOpen) is not null ? PartCondition.Open
            : PartCondition.Sound;
        double drift = 1 + (Find(own, FaultKind.PartDrifted)?.Amount ?? 0);
        Alter(stage, part, condition, drift);
    }

    private static void ApplyToTurns(PowerStage stage, double shortedShare)
    {
        if (stage.ShortedTurns is { } turns)
        {
            Alter(
                stage, turns,
                shortedShare > 0 ? PartCondition.Sound : PartCondition.Open,
                shortedShare > 0 ? 1 / shortedShare : 1);
        }
    }

    // The solver starts its tables again at each change.
    private static void Alter(PowerStage stage, Part part, PartCondition condition, double drift)
    {
        if (condition != part.Condition || drift != part.Drift)
            stage.Circuit.Alter(part, condition, drift);
    }

    private void ApplyToLamp(Lamp lamp, Arc arc, InjectedFault[] faults)
    {
        lamp.Ageing = Find(faults, FaultKind.LampAged)?.Amount ?? 0;
        lamp.Celsius = Find(faults, FaultKind.LampCold)?.Amount ?? _simulation.Celsius;
        lamp.IsOpen = Find(faults, FaultKind.LampOpen) is not null
            || (Find(faults, FaultKind.LampIntermittent) is { } loose && _breaks[loose].IsHigh);
        if (lamp.IsShorted != Find(faults, FaultKind.LampShorted) is not null)
            lamp.IsShorted = !lamp.IsShorted;

        InjectedFault? arcing = Find(faults, FaultKind.Arcing);
        arc.Flash(
            Inverter.Scheduler.ToClocks(arcing?.Amount ?? 0), Inverter.Scheduler.ToClocks(arcing?.EverySeconds ?? 0));
    }

    private void ApplyToController(Adapter adapter, InjectedFault[] faults)
    {
        Microcontroller mcu = adapter.Mcu;
        adapter.StallWire.IsOpen = Find(faults, FaultKind.StallWireOpen) is not null;
        mcu.IsFrozen = Find(faults, FaultKind.FirmwareStalled) is not null;
        mcu.LatenessSeconds = Find(faults, FaultKind.FirmwareLate)?.Amount ?? 0;
        int fullScale = Chips.Chip.AdcLargestCount;
        if (Find(faults, FaultKind.AdcStuck) is { } stuck)
            mcu.Chip.AdcFault = _ => (int)Math.Round(stuck.Amount * fullScale);
        else if (Find(faults, FaultKind.AdcNoisy) is { } noisy)
            mcu.Chip.AdcFault = counts => counts + (int)Math.Round(noisy.Amount * fullScale * Gaussian());
        else
            mcu.Chip.AdcFault = null;
    }

    // The first break comes at once.
    private void StartBreaks(InjectedFault fault)
    {
        Scheduler scheduler = Inverter.Scheduler;
        Wire broken = _breaks[fault] = new Wire();
        Toggle();

        void Toggle()
        {
            if (_breaks.GetValueOrDefault(fault) != broken)
                return;

            broken.Set(!broken.IsHigh);
            Apply();
            double seconds = broken.IsHigh ? fault.Amount : fault.EverySeconds * (0.5 + _random.NextDouble());
            scheduler.At(scheduler.Now + Math.Max(1, scheduler.ToClocks(seconds)), Toggle);
        }
    }

    private void Remove(Predicate<InjectedFault> match)
    {
        foreach (InjectedFault fault in _active.FindAll(match))
            _breaks.Remove(fault);
        _active.RemoveAll(match);
    }

    // Box and Muller's method.
    private double Gaussian() =>
        Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(2 * Math.PI * _random.NextDouble());
}
