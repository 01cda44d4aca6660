using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;

namespace Ccfl.Schematics;

/// <summary>A pin of the microcontroller that the adapter uses.</summary>
/// <param name="Place">Where it is on the microcontroller's board.</param>
internal sealed record McuPinUse(string Pin, string Place, PinRole Role, string Net);

/// <summary>One way of a connector.</summary>
/// <param name="Terminals">Where its wire goes. Empty for a ground that only runs beside the signals.</param>
internal sealed record ConnectorWay(Component Connector, string Pin, string Net, IReadOnlyList<Terminal> Terminals);

/// <summary>How an adapter meets the microcontroller's board and the inverter.</summary>
internal static class Hookup
{
    public static IEnumerable<McuPinUse> McuPinsOf(this Schematic schematic, Block block) =>
        from role in block.Roles
        let pin = schematic.McuPins[role]
        select new McuPinUse(
            pin, McuBoards.Place(schematic.Mcu.Part, schematic.Mcu.Part.NumberOf(pin)), role, schematic.NetOf(role));

    public static IEnumerable<(string Pin, string Place, string Net)> McuSupplyPins(this Schematic schematic) =>
        from pin in schematic.Mcu.Part.Pins
        where pin.Type is PinType.PowerIn or PinType.PowerOut && schematic.Mcu.Nets.ContainsKey(pin.Number)
        select (pin.Name, McuBoards.Place(schematic.Mcu.Part, pin.Number), schematic.Mcu.Nets[pin.Number]);

    /// <summary>A pin on this net. A header's is the easiest to reach, and then one of the block's own parts.</summary>
    public static string ProbePlaceOf(this Schematic schematic, string net, Block block)
    {
        (Component component, string pin) = schematic.Components
            .SelectMany(each => each.Nets.Where(pin => pin.Value == net).Select(pin => (Component: each, Pin: pin.Key)))
            .OrderBy(each => each.Component.Part.Kind is not (ComponentKind.Mcu or ComponentKind.Connector))
            .ThenBy(each => each.Component.Part.Pins.Count == 2)
            .ThenBy(each => block.Symbols.All(symbol => symbol.Component != each.Component))
            .First();
        return component == schematic.Mcu
            ? component.Part.Pins.First(each => each.Number == pin).Name
            : $"{component.Ref} pin {pin}";
    }

    /// <summary>Empty for a component that takes no wire from the inverter.</summary>
    public static IEnumerable<ConnectorWay> WaysOf(this Schematic schematic, Component component)
    {
        if (component.Part.Kind != ComponentKind.Connector)
            return [];

        // Ground is on several connectors, and goes to another place from each.
        // So its group is found by the other nets.
        HashSet<string> signals = [.. component.Nets.Values.Where(net => net != Nets.Ground)];
        bool HasTheseSignals(IEnumerable<Terminal> terminals) =>
            signals.SetEquals(terminals.Select(terminal => terminal.Net).Where(net => net != Nets.Ground));
        if (schematic.Terminals.GroupBy(terminal => terminal.Group).FirstOrDefault(HasTheseSignals) is not { } group)
            return [];

        ILookup<string, Terminal> terminalsAt = group.ToLookup(terminal => terminal.Net);
        return component.Nets.Select(pin =>
            new ConnectorWay(component, pin.Key, pin.Value, [.. terminalsAt[pin.Value]]));
    }

    /// <summary>The block in which a component is first drawn.</summary>
    public static Block BlockOf(this Schematic schematic, Component component) =>
        schematic.Blocks.First(block => block.Symbols.Any(symbol => symbol.Component == component));
}
