using System.Globalization;
using Ccfl.Boards.Input;

namespace Ccfl.Adapters.Catalogue;

internal enum ResistorGrade
{
    /// <summary>1 %, in 0603.</summary>
    Plain,

    /// <summary>0.1 %, in 0603.</summary>
    Precise,

    /// <summary>1 %, in 1206, for 200 V.</summary>
    Large,

    /// <summary>1 %, in 2512, for 500 V.</summary>
    HighVoltage,
}

/// <summary>Resistors, capacitors, fuses and connectors, whose order numbers follow from their values.</summary>
internal static class Passives
{
    public static readonly CataloguePart LowVoltageFuse = new(
        ComponentKind.Resistor,
        "Littelfuse",
        "0451002.MRL",
        "2 A",
        "Fuse, 125 V",
        "Fuse:Fuse_Littelfuse-NANO2-451_453",
        TwoPins())
    { Figures = new FuseFigures(2, 125), Source = "Littelfuse 451/453 series data sheet; not checked against a copy" };

    public static readonly CataloguePart HighVoltageFuse = new(
        ComponentKind.Resistor, "Littelfuse", "0477.500MXEP", "500 mA", "Fuse, 400 V DC, 5 x 20 mm with leads",
        "Resistor_THT:R_Axial_Power_L20.0mm_W6.4mm_P30.48mm", TwoPins())
    { Figures = new FuseFigures(0.5, 400), Source = "Littelfuse 477 series data sheet; not checked against a copy" };

    /// <summary>Damps the ringing of the supply's leads, which could pass a regulator's rating.</summary>
    public static readonly CataloguePart Reservoir = new(
        ComponentKind.Capacitor,
        "Panasonic",
        "EEU-FC2A330",
        "33 uF",
        "Electrolytic capacitor, 100 V",
        "Capacitor_THT:CP_Radial_D10.0mm_P5.00mm",
        TwoPins())
    {
        Figures = new CapacitorFigures(Spread.Around(33e-6, 0.2), 100, IsPolarised: true),
        Source = "Panasonic FC series data sheet; not checked against a copy",
    };

    public static readonly CataloguePart Terminal = new(
        ComponentKind.Connector, "Phoenix Contact", "1715721", "Screw terminal", "Screw terminal, 2 ways, 5.08 mm",
        "TerminalBlock_Phoenix:TerminalBlock_Phoenix_MKDS-1,5-2-5.08_1x02_P5.08mm_Horizontal", TwoPins())
    {
        Figures = new ConnectorFigures(630),
        Source = "Phoenix Contact MKDS 1,5/2-5,08 data sheet, at overvoltage category II; not checked against a copy",
    };

    public static readonly CataloguePart PullDownNetwork = new(
        ComponentKind.Resistor,
        "Bourns",
        "4612X-101-472LF",
        "11 x 4.7 kohm",
        "Resistor network, 2 %, pin 1 common",
        "Resistor_THT:R_Array_SIP12",
        [new("1", "COM"), .. Enumerable.Range(2, 11).Select(pin => new PartPin($"{pin}", $"{(char)('A' + pin - 2)}"))])
    {
        Figures = new NetworkFigures(new(Spread.Around(4.7e3, 0.02), 0.2, 100)),
        Source = "Bourns 4600X series data sheet; not checked against a copy",
    };

    private static readonly double[] ShuntOhms = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5];

    /// <summary>The nearest of the E96 and E24 series.</summary>
    public static CataloguePart Resistor(double ohms, ResistorGrade grade = ResistorGrade.Plain)
    {
        double value = PreferredValues.Resistance(ohms);
        (string series, string size, double tolerance, double watts, double volts) = grade switch
        {
            ResistorGrade.Precise => ("RT0603BRD07", "0603_1608", 0.001, 0.1, 75),
            ResistorGrade.Large => ("RC1206FR-07", "1206_3216", 0.01, 0.25, 200),
            ResistorGrade.HighVoltage => ("RV2512FK-07", "2512_6332", 0.01, 1, 500),
            _ => ("RC0603FR-07", "0603_1608", 0.01, 0.1, 75),
        };
        string description = $"Resistor, {100 * tolerance} %, {size[..4]}";
        return new(
            ComponentKind.Resistor,
            "Yageo",
            $"{series}{Code(value)}L",
            Unit.Ohm.Format(value),
            description,
            $"Resistor_SMD:R_{size}Metric",
            TwoPins())
        {
            Figures = new ResistorFigures(Spread.Around(value, tolerance), watts, volts),
            Source = $"Yageo {series[..2]} series data sheet; not checked against a copy",
        };
    }

    /// <summary>Whether <see cref="Resistor"/> has one near this value.</summary>
    public static bool IsMade(double ohms, ResistorGrade grade) => grade switch
    {
        ResistorGrade.Precise => ohms is >= 10 and <= 1e6,
        ResistorGrade.HighVoltage => ohms is >= 47e3 and <= 10e6,
        _ => ohms is >= 1 and <= 10e6,
    };

    /// <summary>The smallest current shunt of at least this resistance, or the largest that there is.</summary>
    public static CataloguePart Shunt(double leastOhms)
    {
        double ohms = ShuntOhms.FirstOrDefault(each => each >= leastOhms, ShuntOhms[^1]);
        string code = ohms < 0.01 ? $"{1000 * ohms:F0}L000" : $"R{10_000 * ohms:0000}";
        (string series, double watts) = ohms <= 0.01 ? ("WSLP", 3) : ("WSL", 1);
        string description = $"Current shunt, 1 %, {watts} W, 2512";
        return new(
            ComponentKind.Resistor,
            "Vishay",
            $"{series}2512{code}FEA",
            Unit.Ohm.Format(ohms),
            description,
            "Resistor_SMD:R_2512_6332Metric",
            TwoPins())
        {
            Figures = new ResistorFigures(Spread.Around(ohms, 0.01), watts, Math.Sqrt(2 * watts * ohms)),
            Source = $"Vishay {series} series data sheet; not checked against a copy",
        };
    }

    /// <summary>The nearest of the E12 series: C0G as far as that is made in 0603, and X7R above.</summary>
    public static CataloguePart Capacitor(double farads)
    {
        double value = PreferredValues.Capacitance(farads), picofarads = value * 1e12;
        int zeros = (int)Math.Floor(Math.Log10(picofarads * 1.001)) - 1;
        (string series, string kind, string size, double tolerance) = value switch
        {
            < 1.1e-9 => ("CC0603JRNPO9BN", "C0G", "0603_1608", 0.05),
            < 110e-9 => ("CC0603KRX7R9BB", "X7R", "0603_1608", 0.1),
            < 1.1e-6 => ("CC0805KKX7R9BB", "X7R", "0805_2012", 0.1),
            _ => ("CC1210KKX7R9BB", "X7R", "1210_3225", 0.1),
        };
        string number = $"{series}{picofarads / Math.Pow(10, zeros):F0}{zeros}";
        string description = $"Capacitor, {kind}, {100 * tolerance} %, 50 V, {size[..4]}";
        return new(
            ComponentKind.Capacitor,
            "Yageo", number,
            Unit.Farad.Format(value),
            description,
            $"Capacitor_SMD:C_{size}Metric",
            TwoPins())
        {
            Figures = new CapacitorFigures(Spread.Around(value, tolerance), 50),
            Source = $"Yageo CC series data sheet, {kind}; not checked against a copy",
        };
    }

    public static CataloguePart Header(int ways) => new(
        ComponentKind.Connector, "Samtec", $"TSW-1{ways:00}-07-G-S", "Header", $"Pin header, {ways} ways, 2.54 mm",
        $"Connector_PinHeader_2.54mm:PinHeader_1x{ways:00}_P2.54mm_Vertical",
        [.. Enumerable.Range(1, ways).Select(way => new PartPin($"{way}", $"{way}"))])
    { Figures = new ConnectorFigures(250), Source = "Samtec TSW series data sheet; not checked against a copy" };

    private static PartPin[] TwoPins() => [new("1", "1"), new("2", "2")];

    // 4700 is 4K7, and 100 is 100R.
    private static string Code(double ohms)
    {
        (double scale, char letter) = ohms >= 1e6 ? (1e6, 'M') : ohms >= 1e3 ? (1e3, 'K') : (1, 'R');
        string digits = (ohms / scale).ToString("0.##", CultureInfo.InvariantCulture);
        return digits.Contains('.', StringComparison.Ordinal) ? digits.Replace('.', letter) : digits + letter;
    }
}
