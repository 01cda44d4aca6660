using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters.Checking;

/// <summary>Finds what is joined wrongly, whatever the values.</summary>
internal sealed class ConnectionCheck(Schematic schematic)
{
    private readonly PlacedPin[] _pins = PlacedPin.AllOf(schematic);

    public IEnumerable<string> Problems()
    {
        ILookup<string, PlacedPin> nets = _pins.Where(pin => pin.Net is not null).ToLookup(pin => pin.Net!);
        return [.. OpenPins(), .. FloatingInputs(), .. nets.SelectMany(JoinedOutputs), .. nets.SelectMany(LonePin)];
    }

    private static IEnumerable<string> LonePin(IGrouping<string, PlacedPin> net) =>
        net.Count() == 1 ? [$"The net {net.Key} goes only to {net.First()}."] : [];

    // A diode is none, as it pulls only one way.
    private static IEnumerable<(string? First, string? Second)> DirectPaths(
        Component component) => component.Part.Figures switch
        {
            ResistorFigures or FuseFigures =>
                [(component.Nets.GetValueOrDefault("1"), component.Nets.GetValueOrDefault("2"))],
            NetworkFigures =>
                component.Nets.Values.Select(net => (component.Nets.GetValueOrDefault("1"), (string?)net)),
            SwitchFigures => [(component.NetOrNull("A"), component.NetOrNull("B"))],
            _ => [],
        };

    private IEnumerable<string> OpenPins() => _pins
        .Where(pin => pin is { Net: null, Type: PinType.Input or PinType.PowerIn or PinType.Passive })
        .Select(pin => $"Nothing is joined to {pin}.");

    private IEnumerable<string> FloatingInputs()
    {
        HashSet<string> held = HeldNets();
        return _pins
            .Where(pin => pin is { Net: not null, Type: PinType.Input or PinType.PowerIn } && !held.Contains(pin.Net))
            .Select(pin =>
                $"The net {pin.Net} floats, and with it {pin}: no direct current can reach it from an output, "
                + "a rail or a wire.");
    }

    // An open drain holds nothing without its pull-up.
    private HashSet<string> HeldNets()
    {
        IEnumerable<PlacedPin> holders = _pins.Where(pin => pin.Type is PinType.Output or PinType.PowerOut);
        HashSet<string> held =
        [
            Nets.Ground,
            .. schematic.Rails.Keys,
            .. schematic.Terminals.Select(terminal => terminal.Net),
            .. holders.Select(pin => pin.Net).OfType<string>(),
        ];

        // The lamp's current pulls the filter up, against its switched drain.
        held.UnionWith(schematic.CurrentFilters.Select(filter => filter.DrainSwitch["D"]));
        (string? First, string? Second)[] paths = [.. schematic.Components.SelectMany(DirectPaths)];
        for (int known = 0; known < held.Count;)
        {
            known = held.Count;
            foreach ((string? first, string? second) in paths)
            {
                if (first is not null && second is not null && (held.Contains(first) || held.Contains(second)))
                    held.UnionWith([first, second]);
            }
        }

        return held;
    }

    private IEnumerable<string> JoinedOutputs(IGrouping<string, PlacedPin> net)
    {
        PlacedPin[] outputs =
            [.. net.Where(pin => pin.Type is PinType.Output or PinType.PowerOut or PinType.OpenDrain)];
        bool isRail = net.Key == Nets.Ground || schematic.Rails.ContainsKey(net.Key);
        if (outputs.Length > 1 && outputs.Any(pin => pin.Type != PinType.OpenDrain))
        {
            yield return $"The net {net.Key} joins outputs: {string.Join(" and ", outputs.AsEnumerable())}.";
        }
        else if (isRail
            && outputs.FirstOrDefault(pin => pin.Type != PinType.PowerOut || net.Key == Nets.Ground) is { } shorted)
        {
            yield return $"The rail {net.Key} shorts an output, {shorted}.";
        }
    }
}
