using static Ccfl.Adapters.Catalogue.PinType;

namespace Ccfl.Adapters.Catalogue;

/// <summary>Regulators that come whole, on a small board or in a case.</summary>
internal static class PowerModules
{
    public static readonly CataloguePart LowBuckBoost5V = Pololu(
        "2836", "S9V11F5",
        new RegulatorFigures(Spread.Around(5, 0.05), 3, 2, 16),
        [new("1", "VOUT", PowerOut), new("2", "GND", PowerIn), new("3", "VIN", PowerIn)]);

    public static readonly CataloguePart BuckBoost5V =
        Pololu("2574", "S18V20F5", new RegulatorFigures(Spread.Around(5, 0.04), 2.9, 2.9, 30), WithEnable());
    public static readonly CataloguePart BuckBoost12V =
        Pololu("2577", "S18V20F12", new RegulatorFigures(Spread.Around(12, 0.04), 2.9, 2.9, 30), WithEnable());

    public static readonly CataloguePart Buck5V =
        Recom("R-78E5.0-0.5", "R-78E-0.5", new RegulatorFigures(Spread.Around(5, 0.05), 7, 7, 28));
    public static readonly CataloguePart WideBuck5V =
        Recom("R-78HB5.0-0.5", "R-78HB-0.5", new RegulatorFigures(Spread.Around(5, 0.03), 9, 9, 72));
    public static readonly CataloguePart WideBuck12V =
        Recom("R-78HB12-0.5", "R-78HB-0.5", new RegulatorFigures(Spread.Around(12, 0.03), 17, 17, 72));

    /// <summary>Made for the mains, and specified for direct current too. RETURN is its input's other pin.</summary>
    public static readonly CataloguePart OffLine12V = new(
        ComponentKind.Module,
        "Mean Well", "IRM-05-12", "IRM-05-12",
        "Power module, 120 to 430 V DC to 12 V",
        "Converter_ACDC:Converter_ACDC_MeanWell_IRM-05-xx_THT",
        [new("1", "RETURN", PowerIn), new("2", "VIN", PowerIn), new("3", "GND", PowerIn), new("4", "VOUT", PowerOut)])
    {
        Figures = new RegulatorFigures(Spread.Around(12, 0.025), 120, 120, 430),
        KiCadSymbol = "Converter_ACDC:IRM-05-12",
        Source = "Mean Well IRM-05 data sheet; not checked against a copy",
    };

    // It is on unless EN is pulled low.
    private static PartPin[] WithEnable() =>
        [new("1", "VOUT", PowerOut), new("2", "GND", PowerIn), new("3", "VIN", PowerIn), new("4", "EN", NotConnected)];

    private static CataloguePart Pololu(string number, string type, RegulatorFigures figures, PartPin[] pins) => new(
        ComponentKind.Module,
        "Pololu", number, type,
        $"Buck-boost module, {figures.StopVolts} to {figures.MostInputVolts} V to {figures.OutputVolts.Typical} V; "
        + "wire it by the names printed on it",
        $"Connector_PinHeader_2.54mm:PinHeader_1x0{pins.Length}_P2.54mm_Vertical", pins)
    {
        Figures = figures,
        Source = $"Pololu's page for item {number}; neither the figures nor the order of the pins were checked "
            + "against a copy",
    };

    private static CataloguePart Recom(string number, string series, RegulatorFigures figures) => new(
        ComponentKind.Module,
        "Recom", number, number,
        $"Buck module, {figures.StopVolts} to {figures.MostInputVolts} V to {figures.OutputVolts.Typical} V",
        $"Converter_DCDC:Converter_DCDC_RECOM_{series}_THT",
        [new("1", "VIN", PowerIn), new("2", "GND", PowerIn), new("3", "VOUT", PowerOut)])
    {
        Figures = figures,
        KiCadSymbol = $"Regulator_Switching:{number}",
        Source = $"Recom {series} data sheet; the pins and the input range agree with KiCad's library, "
            + "and the output's limits were not checked against a copy",
    };
}
