using Ccfl.Adapters.Catalogue;
using Ccfl.Boards.Input;

namespace Ccfl.Adapters.Checking;

/// <summary>Holds each part's stress at the highest supply against its ratings.</summary>
internal sealed class RatingCheck(Schematic schematic)
{
    // How far beyond a rail a pin may go where no current through its diodes is rated.
    private const double BeyondRailVolts = 0.3;

    // So that rounding does not put a stress that equals its rating over it.
    private const double Rounding = 1 + 1e-9;

    private readonly Stresses _stresses = new(schematic);

    public IEnumerable<string> Problems() =>
        schematic.Components.SelectMany(part =>
            Excesses(part).OfType<string>().Select(excess => $"{Describe(part)} {excess}."));

    private static string? Over(Unit unit, double stress, double rating, string what) =>
        stress <= rating * Rounding
            ? null
            : $"would have {unit.Format(stress, 3)} {what}, and is rated for {unit.Format(rating, 3)}";

    private static string? Under(double volts, double leastVolts, string what) =>
        volts >= leastVolts
            ? null
            : $"would have {Unit.Volt.Format(volts, 3)} {what}, and needs at least {Unit.Volt.Format(leastVolts, 3)}";

    private static string? Heat(double watts, double mostWatts) =>
        watts <= mostWatts * Rounding
            ? null
            : $"would give off {Unit.None.Format(watts, 3)} W, and is rated for {Unit.None.Format(mostWatts, 3)} W";

    private string Describe(Component part)
    {
        Block? block = schematic.Blocks.Find(each => each.Symbols.Exists(symbol => symbol.Component == part));
        return $"{part.Ref} ({part.Part.Value}{(block is null ? "" : $", in \"{block.Name}\"")})";
    }

    private IEnumerable<string?> Excesses(Component part) => part.Part.Figures switch
    {
        ResistorFigures resistor => _stresses.Branches[part].SelectMany(stress => Resistor(stress, resistor)),
        NetworkFigures network => _stresses.Branches[part].SelectMany(stress => Resistor(stress, network.Each)),
        CapacitorFigures capacitor => Capacitor(part, capacitor),
        FuseFigures fuse => [Over(Unit.Volt, HighestToGround(part), fuse.MostVolts, "to break")],
        ConnectorFigures connector => [Over(Unit.Volt, HighestToGround(part), connector.MostVolts, "on a pin")],
        DiodeFigures diode => _stresses.Branches[part].Select(stress => Reversed(stress.Branch, diode)),
        ShuntFigures shunt => Shunt(part, shunt),
        MosfetFigures mosfet =>
            [Over(Unit.Volt, Across(part, "D", "S").Most, mosfet.MostVolts, "from drain to source")],

        // As the supply comes on, a capacitor still holds the emitter at ground.
        NpnFigures npn => [Over(Unit.Volt, RangeAt(part, "C").Most, npn.MostVolts, "from collector to emitter")],
        RegulatorFigures regulator => Regulator(part, regulator),
        IcFigures ic => [.. Supply(part, ic), .. Inputs(part, ic)],
        McuFigures mcu => Microcontroller(part, mcu),
        _ => [],
    };

    private static string?[] Resistor(BranchStress stress, ResistorFigures figures) =>
        [Heat(stress.Watts, figures.MostWatts), Over(Unit.Volt, stress.PeakVolts, figures.MostVolts, "across it")];

    private string?[] Capacitor(Component part, CapacitorFigures figures)
    {
        VoltRange volts = Across(part, "1", "2");
        return
        [
            Over(Unit.Volt, volts.Peak, figures.MostVolts, "across it"),
            figures.IsPolarised ? Over(Unit.Volt, -volts.Least, 0, "in reverse") : null,
        ];
    }

    private string? Reversed(Branch junction, DiodeFigures figures) =>
        Over(Unit.Volt, _stresses.Across(junction.To, junction.From).Most, figures.MostReverseVolts, "in reverse");

    // On a rail nothing limits its current. On a wire the inverter's own resistor does, which is not known here.
    private IEnumerable<string?> Shunt(Component part, ShuntFigures figures)
    {
        string? cathode = part.NetOrNull("K");
        if (cathode is not null && schematic.Rails.ContainsKey(cathode))
            return [Over(Unit.Volt, Across(part, "K", "A").Most, figures.StandOffVolts, "across it")];
        return _stresses.IsSource(cathode)
            ? []
            : _stresses.Branches[part].Select(stress => Heat(stress.Watts, figures.MostWatts));
    }

    private string?[] Regulator(Component part, RegulatorFigures figures)
    {
        double volts = RangeAt(part, "VIN").Most;
        return
        [
            Over(Unit.Volt, volts, figures.MostInputVolts, "at its input"),
            Under(volts, figures.StartVolts, "at its input"),
        ];
    }

    private IEnumerable<string?> Supply(Component part, IcFigures figures)
    {
        double volts = RangeAt(part, "VDD").Most;
        yield return Over(Unit.Volt, volts, figures.MostSupplyVolts, "as its supply");
        yield return Under(volts, figures.LeastSupplyVolts, "as its supply");
        if (figures is DriverFigures { MostFloatingVolts: > 0 } driver)
        {
            yield return Over(Unit.Volt, RangeAt(part, "HS").Most, driver.MostFloatingVolts, "under its high side");
            yield return Over(
                Unit.Volt, Across(part, "HB", "HS").Most, driver.MostSupplyVolts, "as its high side's supply");
        }
    }

    private IEnumerable<string?> Inputs(Component part, IcFigures figures)
    {
        double supplyVolts = RangeAt(part, "VDD").Most;
        IEnumerable<PartPin> inputs = part.Part.Pins.Where(pin =>
            pin.Type == PinType.Input || figures is SwitchFigures && pin.Type == PinType.Passive);
        return figures switch
        {
            GateFigures gate => ProtectionAmps(part, gate.MostInputAmps),
            AmplifierFigures amplifier => ProtectionAmps(part, amplifier.MostInputAmps),
            ComparatorFigures comparator => ProtectionAmps(part, comparator.MostInputAmps)
                .Concat(
                    PinVolts(
                        part, inputs, new(double.NegativeInfinity, supplyVolts + comparator.MostVoltsAboveSupply))),
            _ => PinVolts(part, inputs, new(-BeyondRailVolts, supplyVolts + BeyondRailVolts)),
        };
    }

    private IEnumerable<string?> Microcontroller(Component part, McuFigures figures) =>
    [
        Over(Unit.Volt, RangeAt(part, "5V").Most, figures.MostBoardVolts, "at its 5 V pin"),
        .. PinVolts(
            part,
            part.Part.Pins.Where(pin => pin.Type == PinType.Bidirectional),
            new(-BeyondRailVolts, figures.MostInputVolts)),
    ];

    private IEnumerable<string?> ProtectionAmps(Component part, double mostAmps) => _stresses.Branches[part]
        .Where(stress => stress.PeakAmps > 0)
        .Select(stress =>
            Over(
                Unit.Ampere,
                stress.PeakAmps,
                mostAmps,
                $"through an input's diode from {stress.Branch.From} to {stress.Branch.To}"));

    private IEnumerable<string?> PinVolts(Component part, IEnumerable<PartPin> pins, VoltRange rating)
    {
        foreach (string net in pins.Select(pin => part.Nets.GetValueOrDefault(pin.Number)).OfType<string>())
        {
            VoltRange volts = _stresses.RangeOf(net);
            yield return Over(Unit.Volt, volts.Most, rating.Most, $"from {net}");
            yield return Under(volts.Least, rating.Least, $"from {net}");
        }
    }

    private double HighestToGround(Component part) =>
        part.Nets.Values.Select(net => _stresses.RangeOf(net).Peak).DefaultIfEmpty().Max();

    private VoltRange RangeAt(Component part, string pinName) => _stresses.RangeOf(part.NetOrNull(pinName));

    private VoltRange Across(Component part, string firstPin, string secondPin) =>
        _stresses.Across(part.NetOrNull(firstPin), part.NetOrNull(secondPin));
}
