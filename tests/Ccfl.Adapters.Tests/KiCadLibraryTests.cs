using System.IO.Enumeration;
using System.Reflection;
using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters.Tests;

/// <summary>The catalogue's pins and footprints, against the libraries that come with KiCad.</summary>
public class KiCadLibraryTests
{
    private static readonly Dictionary<string, CataloguePart> Catalogue =
        AllParts().DistinctBy(part => part.Number).ToDictionary(part => part.Number);

    // KiCad's names for a pin, where they are not the catalogue's.
    private static readonly Dictionary<string, string[]> OtherNames = new()
    {
        ["VDD"] = ["VCC", "V+"],
        ["GND"] = ["VSS", "V-", "-Vo"],
        ["VIN"] = ["IN", "AC/L"],
        ["RETURN"] = ["AC/N"],
        ["VOUT"] = ["OUT", "+Vo"],
        ["INA"] = ["IN_A"],
        ["INB"] = ["IN_B"],
        ["OUTA"] = ["OUT_A", "~{OUT_A}"],
        ["OUTB"] = ["OUT_B"],
        ["5V"] = ["E5V"],
        ["3V3"] = ["+3V3"],
    };

    // Here, because a test cannot be skipped from within Assert.All.
    public KiCadLibraryTests() => KiCadLibrary.Require();

    public static TheoryData<string> WithSymbols =>
        [.. Catalogue.Values.Where(part => part.KiCadSymbol is not null).Select(part => part.Number)];

    public static TheoryData<string> Footprints =>
        [.. Catalogue.Values.Select(part => part.Footprint).Where(name => !name.StartsWith("ccfl:", StringComparison.Ordinal)).Distinct()];

    [Theory]
    [MemberData(nameof(WithSymbols))]
    public void Each_pin_has_the_function_that_KiCad_gives_it(string number)
    {
        CataloguePart part = Catalogue[number];
        LibrarySymbol symbol = KiCadLibrary.Symbol(part.KiCadSymbol!);
        if (part.Kind != ComponentKind.Mcu)
            Assert.Empty(symbol.Pins.Select(pin => pin.Number).Except(part.Pins.Select(pin => pin.Number)));
        Assert.All(part.Pins, pin =>
        {
            LibraryPin? theirs = Array.Find(symbol.Pins, each => each.Number == pin.Number);
            if (theirs is null)
                Assert.Equal(PinType.NotConnected, pin.Type);
            else if (part.Figures is not DiodeFigures { Junctions.Count: > 1 })
                AssertSameFunction(pin, theirs);
        });
    }

    // KiCad's names for these pins are blank or wrong, so the drawing is the witness. The third pin is between the two diodes.
    [Fact]
    public void A_pair_of_diodes_points_as_KiCad_draws_it() => Assert.All(Catalogue.Values.Where(part =>
        part.Figures is DiodeFigures { Junctions.Count: > 1 }), part =>
    {
        LibrarySymbol symbol = KiCadLibrary.Symbol(part.KiCadSymbol!);
        Assert.Equivalent(
            symbol.Arrows.Select(arrow => new Junction(Behind(arrow.Base, arrow.Tip), Behind(arrow.Tip, arrow.Base))),
            ((DiodeFigures)part.Figures!).Junctions,
            strict: true);

        string Behind(double end, double otherEnd) =>
            symbol.Pins.Where(pin => (pin.Across - end) * (end - otherEnd) > 0).MinBy(pin => Math.Abs(pin.Across - end))!.Number;
    });

    [Fact]
    public void Each_section_has_the_pins_of_one_of_KiCads_units() => Assert.All(Catalogue.Values.Where(part =>
        part.Figures is GateFigures or ComparatorFigures or AmplifierFigures), part =>
    {
        LibraryPin[] signals = [.. KiCadLibrary.Symbol(part.KiCadSymbol!).Pins.Where(pin => pin.Type != "power_in")];
        Assert.All(part.Sections, section =>
        {
            LibraryPin output = Assert.Single(signals, pin => pin.Number == section.Output && pin.Type != "input");
            LibraryPin[] inputs = [.. signals.Where(pin => pin.Unit == output.Unit && pin != output)];
            Assert.Equal(inputs.Select(pin => pin.Number).Order(), section.Inputs.Order());
            if (part.Figures is not GateFigures)
                Assert.Equal("+", inputs.Single(pin => pin.Number == section.Inputs[0]).Name);
        });
    });

    [Fact]
    public void A_drivers_outputs_follow_the_inputs_that_KiCad_names() => Assert.All(Catalogue.Values.Where(part =>
        part.Figures is DriverFigures), part =>
    {
        Dictionary<string, string> names = KiCadLibrary.Symbol(part.KiCadSymbol!).Pins.ToDictionary(pin => pin.Number, pin => pin.Name);
        string[] pairs = ["HI HO And", "LI LO And", "IN_A OUT_A Buffer", "IN_A ~{OUT_A} Not", "IN_B OUT_B Buffer"];
        Assert.All(part.Sections, (section, index) =>
            Assert.Contains(
                $"{names[section.Inputs[0]]} {names[section.Output]} {((DriverFigures)part.Figures!).Functions[index]}", pairs));
    });

    // For the gates KiCad lists only a DIP, and its single BAT54 is in a smaller case.
    [Fact]
    public void Each_footprint_is_one_that_KiCad_gives_the_part() => Assert.All(Catalogue.Values.Where(part =>
        part is { KiCadSymbol: not null, Figures: not GateFigures, Value: not "BAT54" }), part =>
    {
        LibrarySymbol symbol = KiCadLibrary.Symbol(part.KiCadSymbol!);
        if (symbol.Footprint.Length > 0)
        {
            Assert.Equal(symbol.Footprint, part.Footprint);
        }
        else
        {
            Assert.Contains(
                symbol.FootprintFilters, filter => FileSystemName.MatchesSimpleExpression(filter, part.Footprint.Split(':')[1]));
        }
    });

    [Theory]
    [MemberData(nameof(Footprints))]
    public void A_footprint_exists_and_has_a_pad_for_each_pin(string footprint)
    {
        HashSet<string> pads = KiCadLibrary.Pads(footprint);
        Assert.All(Catalogue.Values.Where(part => part.Footprint == footprint), part =>
        {
            Assert.Empty(part.Pins.Select(pin => pin.Number).Except(pads));
            if (part.Kind != ComponentKind.Mcu)
                Assert.Equal(pads.Count, part.Pins.Count);
        });
    }

    // KiCad 6 has none of these.
    [Fact]
    public void Only_the_DevKit_and_Pololus_modules_have_no_symbol() => Assert.All(
        Catalogue.Values.Where(part =>
            part is { KiCadSymbol: null, Kind: not (ComponentKind.Resistor or ComponentKind.Capacitor or ComponentKind.Connector) }),
        part => Assert.True(part == McuBoards.DevKit || part.Maker == "Pololu", part.Number));

    // The tables "J1" and "J3" of Espressif's user guide for v1.1.
    [Fact]
    public void The_DevKits_pins_are_in_the_order_of_its_user_guide()
    {
        const string J1 = "3V3 3V3 RST 4 5 6 7 15 16 17 18 8 3 46 9 10 11 12 13 14 5V GND";
        const string J3 = "GND TX RX 1 2 42 41 40 39 38 37 36 35 0 45 48 47 21 20 19 GND GND";
        string[] printed = $"{J1} {J3}".Split(' ');
        Assert.All(
            McuBoards.DevKit.Pins,
            pin => Assert.Equal(printed[int.Parse(pin.Number, null) - 1], pin.Name.Replace("GPIO", "", StringComparison.Ordinal)));
    }

    // A name such as "USB_SOF/PA8" lists several. A pin with no name is known by its type.
    private static void AssertSameFunction(PartPin ours, LibraryPin theirs)
    {
        string[] types = ours.Type switch
        {
            PinType.Input => ["input"],
            PinType.Output or PinType.OpenDrain => ["output", "open_collector"],
            _ => ["passive", "bidirectional"],
        };
        if (theirs.Name == "~")
        {
            Assert.Contains(theirs.Type, types);
        }
        else
        {
            Assert.NotEmpty(
                theirs.Name.Split('/').Append(theirs.Name).Intersect([ours.Name, .. OtherNames.GetValueOrDefault(ours.Name, [])]));
        }
    }

    // Every part that has a name, and those that are made to a value as the built-in boards use them.
    private static IEnumerable<CataloguePart> AllParts() =>
    [
        .. new[] { typeof(Ics), typeof(Discretes), typeof(Passives), typeof(PowerModules), typeof(McuBoards) }
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Select(field => field.GetValue(null))
            .OfType<CataloguePart>(),
        .. BoardAdapters.BuiltIn
            .SelectMany(each => BoardAdapters.Of(each.Board, $"mcu={each.Mcu}"))
            .SelectMany(schematic => schematic.Components)
            .Select(component => component.Part),
        .. Enumerable.Range(1, 24).Select(Passives.Header),
    ];
}
