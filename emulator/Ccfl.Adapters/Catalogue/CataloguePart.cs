namespace Ccfl.Adapters.Catalogue;

/// <summary>As parts lists sort them. A fuse counts as a resistor.</summary>
internal enum ComponentKind
{
    Mcu,
    Ic,
    Module,
    Isolator,
    Resistor,
    Capacitor,
    Inductor,
    Diode,
    Transistor,
    Connector,
}

internal enum PinType
{
    Passive,
    Input,
    Output,
    OpenDrain,
    Bidirectional,
    PowerIn,
    PowerOut,
    NotConnected,
}

internal sealed record PartPin(string Number, string Name, PinType Type = PinType.Passive);

/// <summary>One comparator, gate or driver in a package, by pin numbers.</summary>
/// <param name="Inputs">A comparator's or an amplifier's are plus and then minus.</param>
internal sealed record Section(string Output, params string[] Inputs);

/// <summary>A part that can be ordered.</summary>
/// <param name="Number">The maker's number, as a distributor takes it.</param>
/// <param name="Value">What a schematic prints beside it.</param>
/// <param name="Footprint">As KiCad names it. The library "ccfl" is one that comes with the exported project.</param>
internal sealed record CataloguePart(
    ComponentKind Kind, string Maker, string Number, string Value, string Description, string Footprint,
    IReadOnlyList<PartPin> Pins)
{
    /// <summary>The data sheet's figures that the design and the emulator rely on.</summary>
    public Figures? Figures { get; init; }

    /// <summary>
    /// The document that the pin numbers and figures belong to, and how far they were checked against it.
    /// </summary>
    public required string Source { get; init; }

    /// <summary>Empty for a part that is not made of several alike.</summary>
    public IReadOnlyList<Section> Sections { get; init; } = [];

    /// <summary>
    /// The symbol of KiCad's own library that has the same pins, if there is one.
    /// It is another part's where KiCad lacks this one.
    /// </summary>
    public string? KiCadSymbol { get; init; }

    public string NumberOf(string pinName) => Pins.First(pin => pin.Name == pinName).Number;
}
