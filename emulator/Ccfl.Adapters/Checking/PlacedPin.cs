using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters.Checking;

/// <summary>One pin of one component.</summary>
/// <param name="Type">For the microcontroller, what the pin's role makes it.</param>
/// <param name="Net">Null if nothing is joined to it.</param>
internal sealed record PlacedPin(Component Component, PartPin Pin, PinType Type, string? Net)
{
    public static PlacedPin[] AllOf(Schematic schematic)
    {
        ILookup<string, PinRole> roles = schematic.McuPins.ToLookup(pair => pair.Value, pair => pair.Key);
        return
        [
            .. schematic.Components.SelectMany(component => component.Part.Pins.Select(pin => Place(component, pin))),
        ];

        PlacedPin Place(Component component, PartPin pin)
        {
            bool hasRole = component == schematic.Mcu && roles.Contains(pin.Name);
            return new(
                component, pin,
                hasRole ? TypeOf(roles[pin.Name].First()) : pin.Type,
                component.Nets.GetValueOrDefault(pin.Number));
        }
    }

    public override string ToString() =>
        $"pin {(Component.Part.Kind == ComponentKind.Mcu ? Pin.Name : Pin.Number)} of {Component.Ref} "
        + $"({Component.Part.Value})";

    private static PinType TypeOf(PinRole role) =>
        role.Use() is PinUse.Output or PinUse.AnalogOutput ? PinType.Output : PinType.Input;
}
