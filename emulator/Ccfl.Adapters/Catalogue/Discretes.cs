namespace Ccfl.Adapters.Catalogue;

/// <summary>Diodes and transistors.</summary>
internal static class Discretes
{
    private const string Sot23 = "Package_TO_SOT_SMD:SOT-23", Sma = "Diode_SMD:D_SMA";

    public static readonly CataloguePart Schottky = Bat54(
        "BAT54",
        "Schottky diode",
        [new("1", "A"), new("2", "NC", PinType.NotConnected), new("3", "K")],
        [new("1", "3")])
        with
    { KiCadSymbol = "Diode:BAT54W" };

    public static readonly CataloguePart SchottkyOr = Bat54(
        "BAT54C",
        "Two Schottky diodes, cathodes joined",
        [new("1", "A1"), new("2", "A2"), new("3", "K")],
        [new("1", "3"), new("2", "3")])
        with
    { KiCadSymbol = "Diode:BAT54C" };

    public static readonly CataloguePart SchottkyFork = Bat54(
        "BAT54A",
        "Two Schottky diodes, anodes joined",
        [new("1", "K1"), new("2", "K2"), new("3", "A")],
        [new("3", "1"), new("3", "2")])
        with
    { KiCadSymbol = "Diode:BAT54A" };

    public static readonly CataloguePart SchottkySeries = Bat54(
        "BAT54S", "Two Schottky diodes in series", SeriesPins(), [new("1", "3"), new("3", "2")])
        with
    { KiCadSymbol = "Diode:BAT54S" };

    public static readonly CataloguePart Rectifier = new(
        ComponentKind.Diode, "Nexperia", "BAV99,215", "BAV99", "Two fast diodes in series", Sot23, SeriesPins())
    {
        Figures = new DiodeFigures([new("1", "3"), new("3", "2")], new(0.5, 0.6, 0.7), 12, 100, 1.5e-12),
        KiCadSymbol = "Diode:BAV99",
        Source = "Nexperia BAV99 data sheet; the forward curve was not checked against a copy",
    };

    public static readonly CataloguePart BootstrapDiode = new(
        ComponentKind.Diode,
        "Diodes Incorporated",
        "US1M-13-F", "US1M",
        "Fast diode, 1000 V",
        Sma,
        [new("1", "K"), new("2", "A")])
    {
        Figures = new DiodeFigures([new("2", "1")], new(0.6, 0.7, 0.9), 1, 1000, 10e-12),
        KiCadSymbol = "Diode:US1M",
        Source = "Diodes Incorporated US1A to US1M data sheet; not checked against a copy",
    };

    public static readonly CataloguePart Zener15V = new(
        ComponentKind.Diode,
        "Nexperia",
        "BZX84-C15,215",
        "15 V",
        "Zener diode",
        Sot23,
        [new("1", "A"), new("2", "NC", PinType.NotConnected), new("3", "K")])
    {
        Figures = new ShuntFigures(new(13.8, 15, 15.6), 10.5, 0.25),
        KiCadSymbol = "Diode:BZX84Cxx",
        Source = "Nexperia BZX84 series data sheet; not checked against a copy",
    };

    public static readonly CataloguePart Mosfet = new(
        ComponentKind.Transistor,
        "onsemi", "BSS138", "BSS138",
        "N-channel MOSFET",
        Sot23,
        [new("1", "G", PinType.Input), new("2", "S"), new("3", "D")])
    {
        Figures = new MosfetFigures(new(1, 2, 10), 1.3, 50),
        KiCadSymbol = "Transistor_FET:BSS138",
        Source = "onsemi BSS138 data sheet; not checked against a copy",
    };

    public static readonly CataloguePart LowResistanceMosfet = new(
        ComponentKind.Transistor,
        "Alpha & Omega Semiconductor",
        "AO3400A", "AO3400A",
        "N-channel MOSFET, 50 mohm",
        Sot23,
        [new("1", "G", PinType.Input), new("2", "S"), new("3", "D")])
    {
        Figures = new MosfetFigures(new(0.015, 0.024, 0.048), 1.05, 30),
        KiCadSymbol = "Transistor_FET:AO3400A",
        Source = "Alpha & Omega AO3400A data sheet; not checked against a copy",
    };

    public static readonly CataloguePart Npn = new(
        ComponentKind.Transistor,
        "Nexperia", "BC846B,215", "BC846B",
        "NPN transistor",
        Sot23,
        [new("1", "B", PinType.Input), new("2", "E"), new("3", "C")])
    {
        Figures = new NpnFigures(65, 0.25),
        KiCadSymbol = "Transistor_BJT:BC846",
        Source = "Nexperia BC846 series data sheet; not checked against a copy",
    };

    private static readonly int[] SuppressorVolts = [13, 16, 18, 22, 26, 30, 36, 43, 51, 60, 70, 75];

    /// <summary>The lowest that stands this supply. It also conducts on a reversed one, which blows the fuse.</summary>
    public static CataloguePart Suppressor(double supplyVolts)
    {
        int volts = SuppressorVolts.FirstOrDefault(each => each >= supplyVolts, SuppressorVolts[^1]);
        return new(
            ComponentKind.Diode,
            "Littelfuse",
            $"SMAJ{volts}A",
            $"SMAJ{volts}A",
            $"Surge suppressor, {volts} V",
            Sma,
            [new("1", "K"), new("2", "A")])
        {
            Figures = new ShuntFigures(new(1.11 * volts, 1.17 * volts, 1.23 * volts), volts, 1),
            KiCadSymbol = "Diode:US1M",
            Source = "Littelfuse SMAJ series data sheet; not checked against a copy",
        };
    }

    private static PartPin[] SeriesPins() => [new("1", "A"), new("2", "K"), new("3", "COM")];

    private static CataloguePart Bat54(string type, string description, PartPin[] pins, Junction[] junctions) =>
        new(ComponentKind.Diode, "Nexperia", $"{type},215", type, description, Sot23, pins)
        {
            Figures = new DiodeFigures(junctions, new(0.18, 0.25, 0.32), 10, 30, 10e-12),
            Source = $"Nexperia {type} data sheet; not checked against a copy",
        };
}
