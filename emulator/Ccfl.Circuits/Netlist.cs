namespace Ccfl.Circuits;

/// <summary>
/// The parts of a circuit and what is to be observed in it. Node "0" is ground.
/// A node that a switch can leave to an inductor alone needs some capacitance, as it has in reality.
/// </summary>
public sealed class Netlist
{
    public const string Ground = "0";

    private readonly List<Part> _parts = [];
    private readonly List<Probe> _probes = [];
    private int _sourceCount;

    public IReadOnlyList<Part> Parts => _parts;

    /// <summary>The probe that <see cref="Circuit.MeteredIntegral"/> sums.</summary>
    public Probe? Metered { get; set; }

    internal IReadOnlyList<Probe> Probes => _probes;

    /// <summary>Capacitors and inductors, which are the first states.</summary>
    internal int StoreCount { get; private set; }

    /// <summary>The constant 1, which carries the diodes' forward drops. The sources come after it.</summary>
    internal int UnitState => StoreCount;

    internal int StateCount => StoreCount + 1 + _sourceCount;

    internal int SwitchCount { get; private set; }

    internal int RheostatCount { get; private set; }

    public Part Resistor(string name, string from, string to, double ohms) =>
        Add(new Part(PartKind.Resistor, name, from, to, ohms));

    /// <summary>A resistor that is open until a fault puts it in.</summary>
    public Part SpareResistor(string name, string from, string to, double ohms) =>
        Add(new Part(PartKind.Resistor, name, from, to, ohms) { Condition = PartCondition.Open });

    public Part Capacitor(string name, string from, string to, double farads) =>
        Add(new Part(PartKind.Capacitor, name, from, to, farads) { Slot = StoreCount++ });

    public Part Inductor(string name, string from, string to, double henries) =>
        Add(new Part(PartKind.Inductor, name, from, to, henries) { Slot = StoreCount++ });

    public Part Source(string name, string plus, string minus, double volts) =>
        Add(new Part(PartKind.Source, name, plus, minus, volts) { Slot = _sourceCount++ });

    public Part Switch(string name, string from, string to, double onOhms, double forwardVolts = 0) =>
        Add(new Part(PartKind.Switch, name, from, to, onOhms) { Slot = SwitchCount++, ForwardVolts = forwardVolts });

    public Part Winding(string name, string core, string dot, string other, double turns) =>
        Add(new Part(PartKind.Winding, name, dot, other, turns) { Core = core });

    public Part Rheostat(string name, string from, string to, double nominalOhms) =>
        Add(new Part(PartKind.Rheostat, name, from, to, nominalOhms) { Slot = RheostatCount++ });

    public Part Diode(string name, string anode, string cathode, double forwardVolts, double onOhms)
    {
        WatchedVoltage(anode, cathode);
        return Add(new Part(PartKind.Diode, name, anode, cathode, onOhms)
        {
            Slot = SwitchCount++,
            ForwardVolts = forwardVolts,
        });
    }

    /// <summary>A voltage that thresholds can watch. Asking twice gives the same probe.</summary>
    public Probe WatchedVoltage(string plus, string minus) =>
        _probes.Find(probe => probe.IsTracked && probe.Plus == plus && probe.Minus == minus)
        ?? Add(new Probe { Plus = plus, Minus = minus, IsTracked = true });

    /// <summary>The same, with its peaks, its square's integral and a filter too.</summary>
    public Probe Voltage(string plus, string minus)
    {
        Probe probe = WatchedVoltage(plus, minus);
        probe.IsMeasured = true;
        return probe;
    }

    /// <summary>A current that can be watched and measured as a <see cref="Voltage"/> can.</summary>
    public Probe Current(Part part, bool reversed = false) =>
        Add(new Probe { Part = part, Sign = reversed ? -1 : 1, IsTracked = true, IsMeasured = true });

    /// <summary>
    /// A voltage that costs nothing until its value is asked for. It cannot be watched or integrated.
    /// </summary>
    public Probe SpotVoltage(string plus, string minus) => Add(new Probe { Plus = plus, Minus = minus });

    /// <summary>A current that costs nothing until its value is asked for.</summary>
    public Probe SpotCurrent(Part part, bool reversed = false) =>
        Add(new Probe { Part = part, Sign = reversed ? -1 : 1 });

    internal int StateOf(Part part) => part.Kind == PartKind.Source ? UnitState + 1 + part.Slot : part.Slot;

    private Probe Add(Probe probe)
    {
        _probes.Add(probe);
        return probe;
    }

    private Part Add(Part part)
    {
        if (!double.IsFinite(part.Value) || (part.Value <= 0 && part.Kind != PartKind.Source))
            throw new ArgumentOutOfRangeException(nameof(part), part.Value, $"{part.Name} needs a positive value.");

        _parts.Add(part);
        return part;
    }
}
