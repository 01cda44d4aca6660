using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Plant;

/// <summary>A waveform of a stage, by the name under which users find it.</summary>
internal sealed record TestPoint(string Name, Probe Probe, bool IsCurrent = false);

/// <summary>
/// An inverter's power stage with its lamps: what every kind of stage shows to adapters and instruments.
/// </summary>
internal abstract class PowerStage
{
    /// <summary>It is a part of the adapter, and not of the inverter.</summary>
    public const string ShuntName = "shunt";

    /// <summary>The part that shorted turns put across a secondary, and how each lamp's arc is named.</summary>
    public const string ShortedTurnsName = "shorted-turns", ArcName = "arc";

    // A line through a silicon junction's curve near half an ampere.
    private const double BodyVolts = 0.63, BodyOhms = 0.13;

    // From a lamp's hot end to ground. It drains the charge that a lamp leaves there when it goes out.
    private const double InsulationOhms = 200e6;

    private readonly List<Part> _switches = [];
    private readonly List<Part> _bodyDiodes = [];
    private readonly List<TestPoint> _testPoints = [];
    private readonly List<Func<Lamp>> _lampMakers = [];
    private readonly List<Part> _gaps = [];
    private readonly Part _supply;
    private Circuit? _circuit;
    private long _lastCycleAt, _lastCycleClocks;

    protected PowerStage(Scheduler scheduler, double shuntOhms)
    {
        Scheduler = scheduler;
        _supply = Netlist.Source("supply", "bat", Netlist.Ground, 0);
        Netlist.Metered = Netlist.SpotCurrent(_supply, reversed: true);
        SenseVoltage = Netlist.Voltage("sense", Netlist.Ground);
        Return = shuntOhms > 0 ? "shunt" : Netlist.Ground;
        ShuntVoltage = Netlist.WatchedVoltage(Return, Netlist.Ground);
        if (shuntOhms > 0)
            Netlist.Resistor(ShuntName, Return, Netlist.Ground, shuntOhms);
    }

    public Netlist Netlist { get; } = new();

    public Circuit Circuit => _circuit ?? throw new InvalidOperationException("The stage has not been built.");

    /// <summary>Across the resistor that the low-side switches return through.</summary>
    public Probe ShuntVoltage { get; }

    /// <summary>Across the resistor that all the lamps return through.</summary>
    public Probe SenseVoltage { get; }

    public IReadOnlyList<Lamp> Lamps { get; private set; } = [];

    /// <summary>One for each lamp.</summary>
    public IReadOnlyList<Arc> Arcs { get; private set; } = [];

    /// <summary>
    /// Null if the stage has no wound transformer.
    /// Drifted by one over a share of the secondary's turns, it is those turns shorted.
    /// </summary>
    public Part? ShortedTurns { get; private set; }

    /// <summary>The switches that the controller drives, in the order of its gates.</summary>
    public IReadOnlyList<Part> Switches => _switches;

    /// <summary>The transformer's outputs.</summary>
    public List<Probe> TransformerVoltages { get; } = [];

    /// <summary>The magnitude of each is the voltage across a switch that the supply does not clamp.</summary>
    public List<Probe> SwitchStresses { get; } = [];

    /// <summary>The first is the one that says most about the drive.</summary>
    public IReadOnlyList<TestPoint> TestPoints => _testPoints;

    /// <summary>Cycles of the lamp's frequency so far.</summary>
    public long Cycles { get; private set; }

    /// <summary>The time that <see cref="Cycles"/> took.</summary>
    public long CycleClocks { get; private set; }

    protected Scheduler Scheduler { get; }

    /// <summary>The node of the low-side switches' sources.</summary>
    protected string Return { get; }

    /// <summary>Its tank sets the frequency, not its first gate.</summary>
    protected virtual bool IsSelfOscillating => false;

    public virtual void SetSupply(double volts) => Circuit.SetState(_supply, volts);

    /// <summary>What turns one of the <see cref="Switches"/> on and off.</summary>
    public Action<bool> GateOf(int index)
    {
        (Circuit circuit, Part part, bool countsCycles) = (Circuit, _switches[index], index == 0 && !IsSelfOscillating);
        Threshold bodyDiode = circuit.ThresholdOf(_bodyDiodes[index]);
        return isOn =>
        {
            circuit.SetSwitch(part, isOn);
            if (!isOn)
                return;

            // The switch nearly always takes its diode's current at once. To assume so spares the solver a round.
            bodyDiode.Compare(0);
            if (countsCycles)
                CountCycle();
        };
    }

    /// <summary>A MOSFET with its body diode.</summary>
    protected void AddSwitch(string suffix, string drain, string source, double onOhms)
    {
        _switches.Add(Netlist.Switch("switch" + suffix, drain, source, onOhms));
        _bodyDiodes.Add(Netlist.Diode("body-diode" + suffix, source, drain, BodyVolts, BodyOhms));
    }

    /// <summary>What follows the names of one lamp's parts.</summary>
    protected static string SuffixOf(int index, int count) => count > 1 ? $"-{index + 1}" : "";

    /// <summary>
    /// A share k of the turns has k times the voltage and the resistance,
    /// so it loads the whole winding as its resistance over k would.
    /// </summary>
    protected void AllowShortedTurns(string secondary, double secondaryOhms) =>
        ShortedTurns = Netlist.SpareResistor(ShortedTurnsName, secondary, Netlist.Ground, secondaryOhms);

    /// <summary>A lamp from a node to the sense resistor.</summary>
    protected Part AddLamp(string suffix, string hot, LampRating rating)
    {
        Netlist.Resistor("insulation" + suffix, hot, Netlist.Ground, InsulationOhms);
        Part tube = Netlist.Rheostat("lamp" + suffix, hot, "sense", rating.Ohms);
        Probe voltage = Netlist.Voltage(hot, "sense"), current = Netlist.SpotCurrent(tube);
        _lampMakers.Add(() => new Lamp(rating, Circuit, tube, voltage, current, Scheduler));
        _gaps.Add(Netlist.Switch(ArcName + suffix, hot, "sense", rating.Ohms / Arc.CurrentRatio));
        return tube;
    }

    protected void AddTestPoint(string name, string plus, string minus = Netlist.Ground) =>
        _testPoints.Add(new(name, Netlist.SpotVoltage(plus, minus)));

    protected void AddTestPoint(string name, Part part) =>
        _testPoints.Add(new(name, Netlist.SpotCurrent(part), IsCurrent: true));

    /// <summary>Closes the netlist and starts the circuit.</summary>
    protected void Build(double senseOhms)
    {
        Netlist.Resistor("sense-resistor", "sense", Netlist.Ground, senseOhms);
        _circuit = new Circuit(Netlist, Scheduler);
        Lamps = [.. _lampMakers.Select(make => make())];
        Arcs = [.. _gaps.Zip(Lamps, (gap, lamp) => new Arc(Circuit, gap, lamp, Scheduler))];
    }

    // A cycle that is not within a tenth of the one before is a pause, or the stump at a burst's start.
    protected void CountCycle()
    {
        long clocks = Scheduler.Now - _lastCycleAt, before = _lastCycleClocks;
        (_lastCycleAt, _lastCycleClocks) = (Scheduler.Now, clocks);
        if (10 * Math.Abs(clocks - before) > clocks)
            return;

        Cycles++;
        CycleClocks += clocks;
    }
}
