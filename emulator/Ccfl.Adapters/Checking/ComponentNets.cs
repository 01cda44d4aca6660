namespace Ccfl.Adapters.Checking;

internal static class ComponentNets
{
    /// <summary>
    /// The net on the pin of this name. A check must also get through a schematic in which that pin is open.
    /// </summary>
    public static string? NetOrNull(this Component component, string pinName) =>
        component.Nets.GetValueOrDefault(component.Part.NumberOf(pinName));
}
