using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters.Checking;

/// <summary>The nets whose voltages are given, at the highest supply: rails, wires and outputs.</summary>
internal sealed class Sources
{
    private readonly Dictionary<string, VoltRange> _ranges = [];

    public Sources(Schematic schematic)
    {
        // The ratings of logic pins move with their rail, and are given for its nominal voltage.
        _ranges[Nets.Ground] = VoltRange.Steady(0);
        foreach ((string rail, double volts) in schematic.Rails)
            _ranges.TryAdd(rail, VoltRange.Steady(rail == Nets.Logic ? Nets.LogicVolts : volts));
        foreach (Terminal terminal in schematic.Terminals)
            _ranges.TryAdd(terminal.Net, new(terminal.LeastVolts, terminal.MostVolts));

        // The lamp current's first capacitor follows its mean, which the current limit keeps within a quarter of rated.
        foreach (CurrentFilter filter in schematic.CurrentFilters)
            _ranges.TryAdd(filter.FirstCapacitor["1"], VoltRange.Steady(1.25 * Blocks.LampCurrent.RatedVolts));
        foreach (Component driver in schematic.Components.Where(component =>
            component.Part.Figures is DriverFigures { MostFloatingVolts: > 0 }))
        {
            AddBootstrap(driver);
        }

        foreach (PlacedPin pin in PlacedPin.AllOf(schematic))
            AddOutput(pin);
    }

    /// <summary>The nets that an open drain or a transistor either grounds or lets go.</summary>
    public HashSet<string> Sinks { get; } = [];

    /// <summary>Each high side's supply, with the net that it rides on and how far above that it gets.</summary>
    public Dictionary<string, (string Leg, double Volts)> Bootstraps { get; } = [];

    public bool Has(string net) => _ranges.ContainsKey(net);

    /// <summary>No volts for a net that is not a source.</summary>
    public VoltRange RangeOf(string? net) => net is null ? default : _ranges.GetValueOrDefault(net);

    // The capacitor charges while the leg is at its lowest, which is below ground.
    private void AddBootstrap(Component driver)
    {
        if (driver.NetOrNull("HB") is not { } supply || driver.NetOrNull("HS") is not { } leg)
            return;

        double railVolts = RangeOf(driver.NetOrNull("VDD")).Most, chargedVolts = railVolts - RangeOf(leg).Least;
        Bootstraps[supply] = (leg, chargedVolts);
        _ranges.TryAdd(supply, new(railVolts, RangeOf(leg).Most + chargedVolts));
    }

    private void AddOutput(PlacedPin pin)
    {
        if (pin.Net is null)
            return;

        if (pin.Type == PinType.Output)
        {
            _ranges.TryAdd(
                pin.Net,
                new(
                    0,
                    pin.Component.Part.Figures is IcFigures
                        ? RangeOf(pin.Component.NetOrNull("VDD")).Most
                        : Nets.LogicVolts));
        }
        else if (pin.Type == PinType.OpenDrain || pin is { Component.Part.Figures: MosfetFigures, Pin.Name: "D" })
        {
            Sinks.Add(pin.Net);
        }
    }
}
