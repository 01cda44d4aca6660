using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;

namespace Ccfl.Schematics.Drawing;

/// <summary>Chooses the symbol of each component of one schematic.</summary>
internal sealed class SymbolLibrary(Schematic schematic)
{
    private readonly Dictionary<Component, LibrarySymbol> _symbols = [];

    /// <summary>At the origin, unturned and with no text.</summary>
    public SymbolMark Draw(Symbol symbol)
    {
        Section[] apart = SectionsApart(symbol.Component);
        if (!_symbols.TryGetValue(symbol.Component, out LibrarySymbol? found))
            _symbols[symbol.Component] = found = Create(symbol.Component, apart);
        int unit = symbol.Section is null ? apart.Length : Array.IndexOf(apart, symbol.Section);
        return new SymbolMark(found, unit, default, 0) { Component = symbol.Component };
    }

    private static IEnumerable<PartPin> PinsOf(CataloguePart part, Section section) =>
        part.Pins.Where(pin => pin.Number == section.Output || section.Inputs.Contains(pin.Number));

    private Section[] SectionsApart(Component component) =>
        [.. component.Part.Sections.Where(section =>
            schematic.Blocks.Any(block => block.Symbols.Contains(new Symbol(component, section))))];

    private LibrarySymbol Create(Component component, Section[] apart)
    {
        CataloguePart part = component.Part;
        if (DiscreteShapes.Passive(part) is { } passive)
            return passive;

        string name = string.Concat(
            part.Number.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_'));
        PartPin[] hidden = [.. part.Pins.Where(pin => pin.Name == "NC" && !component.Nets.ContainsKey(pin.Number))];
        if (DiscreteShapes.Semiconductor(part) is { } shape)
        {
            return new LibrarySymbol(name, [shape])
            {
                HiddenPins = [.. part.Pins.Except(shape.Pins.Select(pin => pin.Pin))],
            };
        }

        PartPin[] rest = [.. part.Pins.Except(hidden).Except(apart.SelectMany(section => PinsOf(part, section)))];
        IEnumerable<Shape> sections =
            apart.Select(section => IcShapes.Section(part, section) ?? IcShapes.Box(part, [.. PinsOf(part, section)]));
        Shape box = IcShapes.Box(part, component == schematic.Mcu ? [.. rest.Select(AsFirmwareSetsIt)] : rest);
        return new LibrarySymbol(apart.Length > 0 ? $"{name}_sections" : name, [.. sections, box])
        {
            ShowsPinNames = apart.Length == 0 && part.Kind != ComponentKind.Connector,
            HiddenPins = hidden,
        };
    }

    // With its direction known, an electrical check can find two outputs that are joined.
    private PartPin AsFirmwareSetsIt(PartPin pin) => schematic.McuPins.Where(use => use.Value == pin.Name)
        .Select(use =>
            pin with { Type = use.Key.Use() is PinUse.Output or PinUse.AnalogOutput ? PinType.Output : PinType.Input })
        .FirstOrDefault(pin);
}
