using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;

namespace Ccfl.Schematics.Drawing;

/// <summary>What the drawing of one block must know about the rest of the sheet.</summary>
/// <param name="describe">Says where a connector's wire goes.</param>
internal sealed class SheetNets(Schematic schematic, Func<ConnectorWay, string> describe)
{
    private readonly HashSet<string> _flagged = [.. SharedNets(schematic)
        .Concat(schematic.Components.Where(IsEdge).SelectMany(component => component.Nets.Values))];

    /// <summary>Whether the net is in several blocks, or leaves the adapter.</summary>
    public bool HasFlags(string net) => _flagged.Contains(net);

    /// <summary>Where to find a pin of the microcontroller, or where a connector's wire goes.</summary>
    public string? RemarkAt(Component component, string pin)
    {
        if (component == schematic.Mcu)
            return $"its {McuBoards.Place(component.Part, pin)}";

        ConnectorWay? way = schematic.WaysOf(component).FirstOrDefault(each => each.Pin == pin);
        return way is null ? null : $"to {describe(way)}";
    }

    private static bool IsEdge(Component component) =>
        component.Part.Kind is ComponentKind.Mcu or ComponentKind.Connector;

    private static IEnumerable<string> SharedNets(Schematic schematic)
    {
        var library = new SymbolLibrary(schematic);
        IEnumerable<string> oncePerBlock =
            schematic.Blocks.SelectMany(block => block.Symbols.SelectMany(NetsOf).Distinct());
        return oncePerBlock.CountBy(net => net).Where(net => net.Value > 1).Select(net => net.Key);

        IEnumerable<string> NetsOf(Symbol symbol) =>
            library.Draw(symbol).Shape.Pins
                .Select(pin => symbol.Component.Nets.GetValueOrDefault(pin.Pin.Number))
                .OfType<string>();
    }
}
