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

    /// <summary>The stage's parts that can fail.</summary>
    public IReadOnlyList<string> PartNames => [.. Parts.Select(part => part.Name)];

    public int LampCount => Inverter.Stage.Lamps.Count;

    internal double SupplyCeilingVolts => Find(FaultKind.BrownOut)?.Amount ?? double.PositiveInfinity;

    private BuckInverter Inverter => _simulation.Inverter;

    // The lamp has faults of its own; a winding fails through its resistance or the inductance;
    // and the switch node cannot lose its capacitance.
    private IEnumerable<Part> Parts => Inverter.Stage.Netlist.Parts.Where(part =>
        part.Kind is not (PartKind.Source or PartKind.Rheostat or PartKind.Winding) && part.Name != "switch-capacitance");

    public void Inject(InjectedFault fault)
    {
        if (fault.Kind is FaultKind.PartOpen or FaultKind.PartShorted or FaultKind.PartDrifted && !PartNames.Contains(fault.Part))
            throw new ArgumentException($"The stage has no part '{fault.Part}'. It has {string.Join(", ", PartNames)}.", nameof(fault));
        if (fault.Lamp < 1 || fault.Lamp > LampCount)
            throw new ArgumentException($"The board has no lamp {fault.Lamp}.", nameof(fault));
        if (fault.Kind == FaultKind.LampIntermittent && (fault.Amount <= 0 || fault.EverySeconds <= 0))
            throw new ArgumentException("An intermittent lamp needs the length of its breaks and the time between them.", nameof(fault));

        Remove(other => other.Kind == fault.Kind && other.Lamp == fault.Lamp && other.Part == fault.Part);
        _active.Add(fault);
        if (fault.Kind == FaultKind.LampIntermittent)
            StartBreaks(fault);
        Apply();
    }

    /// <summary>Clears the faults that match all that is given.</summary>
    public void Clear(FaultKind? kind = null, int? lamp = null, string? part = null)
    {
        Remove(fault => fault.Kind == (kind ?? fault.Kind) && (lamp is null || (fault.Lamp ?? lamp) == lamp) && fault.Part == (part ?? fault.Part));
        Apply();
    }

    internal void Apply()
    {
        for (int number = 1; number <= LampCount; number++)
            ApplyToLamp(Inverter.Stage.Lamps[number - 1], number);
        foreach (Part part in Parts)
            ApplyToPart(part);

        Inverter.Adapter.SenseStuckAtRated = Has(FaultKind.SenseLost) ? 0 : Find(FaultKind.SenseStuck)?.Amount;
        Inverter.Adapter.IsZeroDetectLost = Has(FaultKind.ZeroDetectLost);

        Microcontroller mcu = Inverter.Replacement.Mcu;
        mcu.IsFrozen = Has(FaultKind.FirmwareStalled);
        mcu.LatenessSeconds = Find(FaultKind.FirmwareLate)?.Amount ?? 0;
        int fullScale = mcu.Chip.AdcLargestCount;
        mcu.Chip.AdcFault = Find(FaultKind.AdcStuck) is { } stuck ? _ => (int)Math.Round(stuck.Amount * fullScale)
            : Find(FaultKind.AdcNoisy) is { } noisy ? counts => counts + (int)Math.Round(noisy.Amount * fullScale * Gaussian())
            : null;
        _simulation.ApplySupply();
    }

    private void ApplyToLamp(Lamp lamp, int number)
    {
        lamp.Ageing = OnLamp(FaultKind.LampAged)?.Amount ?? 0;
        lamp.Celsius = OnLamp(FaultKind.LampCold)?.Amount ?? _simulation.Celsius;
        lamp.IsOpen = OnLamp(FaultKind.LampOpen) is not null || (OnLamp(FaultKind.LampIntermittent) is { } loose && _breaks[loose].IsHigh);
        if (lamp.IsShorted != OnLamp(FaultKind.LampShorted) is not null)
            lamp.IsShorted = !lamp.IsShorted;

        InjectedFault? OnLamp(FaultKind kind) => _active.FindLast(fault => fault.Kind == kind && (fault.Lamp ?? number) == number);
    }

    private void ApplyToPart(Part part)
    {
        bool shorted = OnPart(FaultKind.PartShorted) is not null || (part.Name == "switch" && Has(FaultKind.SwitchShorted));
        PartCondition condition = shorted ? PartCondition.Shorted : OnPart(FaultKind.PartOpen) is not null ? PartCondition.Open : PartCondition.Sound;
        double drift = 1 + (OnPart(FaultKind.PartDrifted)?.Amount ?? 0);
        if (condition != part.Condition || drift != part.Drift)
            Inverter.Stage.Circuit.Alter(part, condition, drift);

        InjectedFault? OnPart(FaultKind kind) => _active.Find(fault => fault.Kind == kind && fault.Part == part.Name);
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

    private InjectedFault? Find(FaultKind kind) => _active.Find(fault => fault.Kind == kind);

    private bool Has(FaultKind kind) => Find(kind) is not null;

    // Box and Muller's method.
    private double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(2 * Math.PI * _random.NextDouble());
}
