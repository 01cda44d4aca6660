using Ccfl.Adapters.Catalogue;
using Ccfl.Boards.Input;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Blocks;

/// <summary>
/// Puts a <see cref="Schematic"/> together. Whatever is added goes into the block that was begun last.
/// </summary>
internal sealed class Builder
{
    /// <summary>Against the strongest pull-up of an image, it leaves 0.45 V.</summary>
    public const double PullDownOhms = 4.7e3;

    private readonly Dictionary<string, int> _counts = [];
    private readonly List<Component> _packages = [];
    private Component? _pullDowns;

    public Builder(AdapterBrief brief)
    {
        Brief = brief;
        Schematic = new Schematic { Mcu = new Component("A1", brief.Mcu.Board) };
        Schematic.Components.Add(Schematic.Mcu);
    }

    public AdapterBrief Brief { get; }

    public Schematic Schematic { get; }

    public Block Block => Schematic.Blocks[^1];

    public InputLevels McuLevels => Schematic.Mcu.Figures<McuFigures>().Levels;

    public double McuPullUpOhms => Schematic.Mcu.Figures<McuFigures>().PullUpOhms.Typical;

    private IEnumerable<string> FreePullDowns =>
        _pullDowns?.Part.Pins.Select(pin => pin.Number).Except(_pullDowns.Nets.Keys) ?? [];

    public void Begin(string name, string purpose) => Schematic.Blocks.Add(new Block(name, purpose));

    public void Change(string step) => Block.Changes.Add(step);

    public void Expect(string net, string reading) => Block.TestPoints.Add(new TestPoint(net, reading));

    public bool Has(PinRole role) => Brief.Mcu.Pins.ContainsKey(role);

    /// <summary>
    /// Wires the microcontroller's pin in this role to a net, which is named after the role unless given.
    /// </summary>
    public string Pin(PinRole role, string? net = null)
    {
        if (Schematic.McuPins.TryAdd(role, Brief.Mcu.Pins[role]))
        {
            Schematic.Mcu.Nets[Brief.Mcu.Board.NumberOf(Brief.Mcu.Pins[role])] = net ?? role.ToString();
            Block.Roles.Add(role);
        }

        return Schematic.NetOf(role);
    }

    /// <summary>An output of the microcontroller, with the pull-down that holds it through reset and boot.</summary>
    public string Output(PinRole role)
    {
        if (!Schematic.McuPins.ContainsKey(role))
            PullDown(Pin(role));
        return Pin(role);
    }

    public void PullDown(string net)
    {
        if (FreePullDowns.FirstOrDefault() is { } free)
            _pullDowns!.Nets[free] = net;
        else
            Resistor(net, Ground, PullDownOhms);
    }

    /// <summary>From here on, pull-downs come from one package, for as long as it has any.</summary>
    public void SharePullDowns()
    {
        Begin("Pull-downs", "They hold the microcontroller's outputs low through reset and boot.");
        _pullDowns = Add(Passives.PullDownNetwork, ("COM", Ground));
    }

    public string Wire(Terminal terminal)
    {
        Block.Terminals.Add(terminal);
        return terminal.Net;
    }

    /// <summary>A wire to a pad of the removed chip, which carries logic levels or a control voltage.</summary>
    public string Pad(string net, string pad, double mostVolts = 5.5) =>
        Wire(new Terminal(net, pad, 0, mostVolts) { Pad = pad });

    public Component Add(CataloguePart part, params (string Pin, string Net)[] connections)
    {
        Component component = Create(part);
        foreach ((string pin, string net) in connections)
            component.Nets[part.NumberOf(pin)] = net;
        Block.Symbols.Add(new Symbol(component));
        return component;
    }

    public Component Between(CataloguePart part, string first, string second) => Add(part, ("1", first), ("2", second));

    public Component Resistor(string first, string second, double ohms, ResistorGrade grade = ResistorGrade.Plain)
    {
        Component resistor = Between(Passives.Resistor(ohms, grade), first, second);
        if (!Passives.IsMade(ohms, grade))
        {
            Schematic.Misfits.Add(
                $"{resistor.Ref}, in \"{Block.Name}\", would have to be {Unit.Ohm.Format(ohms, 3)}, "
                + "which is not made.");
        }

        return resistor;
    }

    public Component Capacitor(string first, string second, double farads) =>
        Between(Passives.Capacitor(farads), first, second);

    public void Diode(string anode, string cathode) => Add(Discretes.Schottky, ("A", anode), ("K", cathode));

    public void DiodeOr(string first, string second, string cathode) =>
        Add(Discretes.SchottkyOr, ("A1", first), ("A2", second), ("K", cathode));

    /// <summary>Keeps a net within the logic rails.</summary>
    public Component Clamp(string net) => Add(Discretes.SchottkySeries, ("A", Ground), ("COM", net), ("K", Logic));

    /// <summary>An IC that is drawn whole, with its decoupling.</summary>
    public Component Ic(CataloguePart part, string rail, params (string Pin, string Net)[] connections)
    {
        Component ic = Add(part, [("VDD", rail), ("GND", Ground), .. connections]);
        Decouple(ic);
        return ic;
    }

    /// <summary>Takes the next free section of such a package, and gives its output.</summary>
    public string Section(CataloguePart part, string rail, string output, params string[] inputs)
    {
        Component? package = _packages.Find(each => each.Part == part && FreeSections(each).Any());
        if (package is null)
        {
            _packages.Add(package = Create(part));
            (package.Nets[part.NumberOf("VDD")], package.Nets[part.NumberOf("GND")]) = (rail, Ground);
        }

        Section section = FreeSections(package).First();
        package.Nets[section.Output] = output;
        Connect(package, section, inputs);
        return output;
    }

    public string Not(string output, string input) => Section(Ics.Inverter, Logic, output, input);

    public string And(string output, string first, string second) => Section(Ics.And, Logic, output, first, second);

    public string Nand(string output, string first, string second) => Section(Ics.Nand, Logic, output, first, second);

    /// <summary>The output is high while <paramref name="plus"/> is the higher.</summary>
    public string Compare(string output, string plus, string minus) =>
        Section(Ics.Comparator, Logic, output, plus, minus);

    /// <summary>
    /// The output is pulled low while <paramref name="minus"/> is the higher. Its inputs may go up to 5 V.
    /// </summary>
    public string CompareOpenDrain(string output, string plus, string minus) =>
        Section(Ics.OpenDrainComparator, FiveVolts, output, plus, minus);

    /// <summary>Adds the packages' supply pins, the microcontroller and the connectors.</summary>
    public Schematic Finish()
    {
        Begin(
            "Decoupling",
            "Each capacitor goes right beside its IC. Spare gates and comparators have their inputs tied.");
        foreach (Component package in _packages)
        {
            Block.Symbols.Add(new Symbol(package));
            Decouple(package);
            foreach (Section spare in FreeSections(package).ToArray())
                Connect(package, spare, package.Part.Figures is ComparatorFigures ? [Ground, Logic] : [Ground, Ground]);
        }

        foreach (string spare in FreePullDowns.ToArray())
            _pullDowns!.Nets[spare] = Ground;

        Connections.AddMicrocontroller(this);
        Connections.AddConnectors(this);
        return Schematic;
    }

    private static IEnumerable<Section> FreeSections(Component package) =>
        package.Part.Sections.Where(section => !package.Nets.ContainsKey(section.Inputs[0]));

    private static string PrefixOf(CataloguePart part) => part.Kind switch
    {
        ComponentKind.Resistor => part.Figures is FuseFigures ? "F" : "R",
        ComponentKind.Capacitor => "C",
        ComponentKind.Diode => "D",
        ComponentKind.Transistor => "Q",
        ComponentKind.Connector => "J",
        ComponentKind.Module => "PS",
        _ => "U",
    };

    // A gate driver takes amperes for some nanoseconds.
    private void Decouple(Component ic) =>
        Capacitor(ic["VDD"], Ground, ic.Part.Figures is DriverFigures ? 1e-6 : 100e-9);

    private void Connect(Component package, Section section, string[] inputs)
    {
        foreach ((string pin, string net) in section.Inputs.Zip(inputs))
            package.Nets[pin] = net;
        Block.Symbols.Add(new Symbol(package, section));
    }

    private Component Create(CataloguePart part)
    {
        string prefix = PrefixOf(part);
        int number = _counts[prefix] = _counts.GetValueOrDefault(prefix) + 1;
        var component = new Component($"{prefix}{number}", part);
        Schematic.Components.Add(component);
        return component;
    }
}
