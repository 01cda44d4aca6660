using static Ccfl.Adapters.Catalogue.PinType;

namespace Ccfl.Adapters.Catalogue;

/// <summary>Integrated circuits.</summary>
internal static class Ics
{
    private const string Soic14 = "Package_SO:SOIC-14_3.9x8.7mm_P1.27mm", Soic8 = "Package_SO:SOIC-8_3.9x4.9mm_P1.27mm";
    private const string Sot23With5 = "Package_TO_SOT_SMD:SOT-23-5";

    public static readonly CataloguePart Comparator = QuadComparator("MCP6564", "push-pull", Output);
    public static readonly CataloguePart OpenDrainComparator = QuadComparator("MCP6569", "open drain", OpenDrain);

    public static readonly CataloguePart And =
        Gates("08", "Four AND gates", LogicFunction.And, "74xx:74LS08", TwoInputGates());
    public static readonly CataloguePart Nand =
        Gates("00", "Four NAND gates", LogicFunction.Nand, "74xx:74LS00", TwoInputGates());

    public static readonly CataloguePart Inverter = Gates(
        "14",
        "Six inverters",
        LogicFunction.Not,
        "74xx:74HC14",
        [new("2", "1"), new("4", "3"), new("6", "5"), new("8", "9"), new("10", "11"), new("12", "13")]);

    public static readonly CataloguePart Driver = LowSideDriver("TC4427A", "Two MOSFET drivers", LogicFunction.Buffer);
    public static readonly CataloguePart ComplementaryDriver =
        LowSideDriver("TC4428A", "Two MOSFET drivers, the first inverting", LogicFunction.Not);

    public static readonly CataloguePart HalfBridgeDriver = new(
        ComponentKind.Ic, "Texas Instruments", "UCC27714DR", "UCC27714", "Half-bridge driver, 600 V", Soic14,
        [
            new("1", "HI", Input), new("2", "LI", Input), new("3", "GND", PowerIn), new("4", "EN", Input),
            new("5", "COM"), new("6", "LO", Output), new("7", "VDD", PowerIn),
            new("8", "NC", NotConnected), new("9", "NC", NotConnected), new("10", "NC", NotConnected), new("11", "HS"),
            new("12", "HO", Output), new("13", "HB"),
            new("14", "NC", NotConnected),
        ])
    {
        Sections = [new("12", "1", "4"), new("6", "2", "4")],
        Figures = new DriverFigures(
            [LogicFunction.And, LogicFunction.And],
            new(new(1.7, 2.3, 2.7), new(1.2, 1.6, 2.1)),
            new(70e-9, 90e-9, 125e-9),
            Spread.Within(10e-9),
            600, 10, 17),
        KiCadSymbol = "Driver_FET:UCC27714D",
        Source = "Texas Instruments UCC27714 data sheet; not checked against a copy",
    };

    public static readonly CataloguePart Amplifier = new(
        ComponentKind.Ic, "Texas Instruments", "OPA365AIDBVR", "OPA365", "Operational amplifier, 50 MHz", Sot23With5,
        [
            new("1", "OUT", Output), new("2", "GND", PowerIn), new("3", "+", Input), new("4", "-", Input),
            new("5", "VDD", PowerIn),
        ])
    {
        Sections = [new("1", "3", "4")],
        Figures = new AmplifierFigures(Spread.Within(0.2e-3), 50e6, 10e-3, 2.2, 5.5),
        KiCadSymbol = "Amplifier_Operational:OPA365xxDBV",
        Source =
            "Texas Instruments OPA365 data sheet; the offset and the highest supply were not checked against a copy",
    };

    public static readonly CataloguePart DualAmplifier = new(
        ComponentKind.Ic, "Texas Instruments", "OPA2365AIDR", "OPA2365", "Two operational amplifiers, 50 MHz", Soic8,
        [
            new("1", "OUT", Output), new("2", "-", Input), new("3", "+", Input), new("4", "GND", PowerIn),
            new("5", "+", Input), new("6", "-", Input), new("7", "OUT", Output), new("8", "VDD", PowerIn),
        ])
    {
        Sections = [new("1", "3", "2"), new("7", "5", "6")],
        Figures = Amplifier.Figures,
        KiCadSymbol = "Amplifier_Operational:OPA2356xxD",
        Source = Amplifier.Source,
    };

    public static readonly CataloguePart AnalogSwitch = new(
        ComponentKind.Ic, "Texas Instruments", "SN74LVC1G66DBVR", "74LVC1G66", "Analog switch", Sot23With5,
        [new("1", "A"), new("2", "B"), new("3", "GND", PowerIn), new("4", "ON", Input), new("5", "VDD", PowerIn)])
    {
        Figures = new SwitchFigures(new(5, 7.5, 20), Spread.Within(0.1e-6), 1.65, 5.5),
        KiCadSymbol = "74xGxx:74LVC1G66",
        Source = "Texas Instruments SN74LVC1G66 data sheet; not checked against a copy",
    };

    public static readonly CataloguePart Reference = new(
        ComponentKind.Ic,
        "Texas Instruments",
        "LM4041CIM3-1.2/NOPB",
        "LM4041-1.2",
        "Shunt reference, 1.225 V",
        "Package_TO_SOT_SMD:SOT-23",
        [new("1", "K"), new("2", "A"), new("3", "NC", NotConnected)])
    {
        Figures = new ShuntFigures(Spread.Around(1.225, 0.005), 1.2, 0.015),
        KiCadSymbol = "Reference_Voltage:LM4040DBZ-2.0",
        Source = "Texas Instruments LM4041-N data sheet; not checked against a copy",
    };

    private static Section[] TwoInputGates() =>
        [new("3", "1", "2"), new("6", "4", "5"), new("8", "9", "10"), new("11", "12", "13")];

    private static CataloguePart QuadComparator(string type, string stage, PinType output)
    {
        Section[] sections = [new("1", "3", "2"), new("7", "5", "6"), new("8", "10", "9"), new("14", "12", "13")];
        PartPin[] pins =
        [
            .. sections.SelectMany(section =>
                new PartPin[]
                {
                    new(section.Inputs[0], "+", Input), new(section.Inputs[1], "-", Input),
                    new(section.Output, "OUT", output),
                }),
            new("4", "VDD", PowerIn), new("11", "GND", PowerIn),
        ];
        return new(ComponentKind.Ic, "Microchip", $"{type}-E/SL", type, $"Four comparators, {stage}", Soic14, pins)
        {
            Sections = sections,
            Figures = new ComparatorFigures(
                Spread.Within(10e-3), new(1e-3, 3e-3, 5e-3), new(34e-9, 56e-9, 80e-9), 40, 4e-12, 2e-3, 1.8,
                5.5)
            { MostVoltsAboveSupply = 1 },
            KiCadSymbol = "Comparator:MCP6569",
            Source = $"Microchip {type} data sheet; of its figures only the inputs' range and diodes, "
                + "and the MCP6569's supply and typical delay, were checked against a copy",
        };
    }

    // The data sheet gives the levels and delays at 2 V and 4.5 V. Those for 3.3 V lie on the line between.
    // The levels' limits are wider than the SN74HCS14's in SCLS799F, which are 1.74 to 2.04 V and 0.89 to 1.12 V,
    // as the other gates' are not confirmed.
    private static CataloguePart Gates(
        string type, string description, LogicFunction function, string symbol, Section[] sections)
    {
        PartPin[] pins =
        [
            .. sections.SelectMany(section =>
                section.Inputs.Select(input => new PartPin(input, "IN", Input))
                    .Append(new(section.Output, "OUT", Output))),
            new("14", "VDD", PowerIn), new("7", "GND", PowerIn),
        ];
        return new(
            ComponentKind.Ic,
            "Texas Instruments",
            $"SN74HCS{type}DR",
            $"74HCS{type}",
            $"{description}, Schmitt inputs",
            Soic14, pins)
        {
            Sections = sections,
            Figures = new GateFigures(
                function, new(new(1.22, 1.89, 2.36), new(0.61, 1.0, 1.62)), new(6e-9, 10e-9, 28e-9), 35, 20e-3, 2, 6),
            KiCadSymbol = symbol,
            Source = "Texas Instruments SN74HCS14 data sheet, SCLS799F, checked against a transcript but for the "
                + "levels' limits; the other gates are taken to be alike",
        };
    }

    private static CataloguePart LowSideDriver(string type, string description, LogicFunction first) => new(
        ComponentKind.Ic, "Microchip", $"{type}EOA", type, description, Soic8,
        [
            new("1", "NC", NotConnected), new("2", "INA", Input), new("3", "GND", PowerIn), new("4", "INB", Input),
            new("5", "OUTB", Output), new("6", "VDD", PowerIn),
            new("7", "OUTA", Output), new("8", "NC", NotConnected),
        ])
    {
        Sections = [new("7", "2"), new("5", "4")],
        Figures = new DriverFigures(
            [first, LogicFunction.Buffer],
            new(new(1.2, 1.6, 2.4), new(0.8, 1.3, 2.1)),
            new(25e-9, 40e-9, 55e-9),
            Spread.Within(2e-9),
            0, 4.5, 18),
        KiCadSymbol = $"Driver_FET:MIC{type[2..^1]}",
        Source = $"Microchip {type} data sheet; not checked against a copy",
    };
}
