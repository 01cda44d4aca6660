using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters;

/// <summary>One part on the adapter.</summary>
internal sealed class Component(string reference, CataloguePart part)
{
    public string Ref { get; } = reference;

    public CataloguePart Part { get; } = part;

    /// <summary>The net of each pin that is connected, by the pin's number.</summary>
    public Dictionary<string, string> Nets { get; } = [];

    /// <summary>The net on the pin of this name.</summary>
    public string this[string pinName] => Nets[Part.NumberOf(pinName)];

    /// <summary>A resistor's or a capacitor's, as it is ordered.</summary>
    public double Nominal =>
        Part.Figures is CapacitorFigures capacitor ? capacitor.Farads.Typical : Figures<ResistorFigures>().Ohms.Typical;

    public T Figures<T>()
        where T : Figures =>
            Part.Figures as T ?? throw new InvalidOperationException($"{Ref}, {Part.Value}, has no {typeof(T).Name}.");
}

/// <summary>What a drawing shows as one symbol.</summary>
/// <param name="Section">
/// One gate or comparator of a package. Null for all the pins that belong to no section that is shown apart.
/// </param>
internal sealed record Symbol(Component Component, Section? Section = null);

/// <summary>A net to measure during bring-up, and what a sound adapter shows there.</summary>
internal sealed record TestPoint(string Net, string Reading);

/// <summary>The components that do one job together.</summary>
/// <param name="Purpose">What it does, in a sentence or two.</param>
internal sealed record Block(string Name, string Purpose)
{
    public List<Symbol> Symbols { get; } = [];

    public List<TestPoint> TestPoints { get; } = [];

    /// <summary>What must be done to the inverter for it.</summary>
    public List<string> Changes { get; } = [];

    public List<PinRole> Roles { get; } = [];

    public List<Terminal> Terminals { get; } = [];
}

/// <summary>A wire to the inverter.</summary>
/// <param name="Place">Where it goes: a pad of the removed chip, or another point in words.</param>
/// <param name="LeastVolts">
/// With <paramref name="MostVolts"/>, the range that the wire can bring, for the ratings.
/// </param>
internal sealed record Terminal(string Net, string Place, double LeastVolts, double MostVolts)
{
    /// <summary>The pad's name, if it is one of the removed chip.</summary>
    public string? Pad { get; init; }

    /// <summary>Wires of one group share a connector.</summary>
    public string Group { get; init; } = "Signals";
}

/// <summary>The pad that drives one switch.</summary>
/// <param name="Name">Its name in traces.</param>
/// <param name="IsActiveLow">For a P-channel switch.</param>
internal sealed record GatePad(string Name, string Net, bool IsActiveLow = false);

/// <summary>
/// A whole adapter: blocks joined by named nets.
/// It is the one description, from which the emulator, the drawings, the parts list and SPICE all work.
/// </summary>
internal sealed class Schematic
{
    public List<Block> Blocks { get; } = [];

    public List<Component> Components { get; } = [];

    public required Component Mcu { get; init; }

    /// <summary>The name of the microcontroller's pin in each role that is used.</summary>
    public Dictionary<PinRole, string> McuPins { get; } = [];

    /// <summary>In the order of the stage's switches, channel after channel.</summary>
    public List<GatePad> Gates { get; } = [];

    /// <summary>One for each channel.</summary>
    public List<CurrentFilter> CurrentFilters { get; } = [];

    /// <summary>One for each channel. Each is also a part of the power stage.</summary>
    public List<Component> Shunts { get; } = [];

    /// <summary>For each leg of a bridge that is watched, the resistors in series from it to ground.</summary>
    public List<Component[]> LegDividers { get; } = [];

    /// <summary>The module that the inverter's supply feeds. Null if the adapter has a supply of its own.</summary>
    public Component? FirstRegulator { get; set; }

    /// <summary>The highest voltage of each net that supplies parts.</summary>
    public Dictionary<string, double> Rails { get; } = [];

    /// <summary>The logic nets that are worth tracing, by their names in traces.</summary>
    public Dictionary<string, string> Traced { get; } = [];

    /// <summary>
    /// A sentence for each thing that the board asks for and no part can give. The nearest part stands in its place.
    /// </summary>
    public List<string> Misfits { get; } = [];

    public IEnumerable<Terminal> Terminals => Blocks.SelectMany(block => block.Terminals);

    public string NetOf(PinRole role) => Mcu[McuPins[role]];

    /// <summary>The resistor from a net to ground, if it has one.</summary>
    public Component? PullDownOf(string net) =>
        Components.Find(part =>
            part.Part.Figures is ResistorFigures or NetworkFigures
            && part.Nets.ContainsValue(net)
            && part.Nets.ContainsValue(Adapters.Nets.Ground));
}
