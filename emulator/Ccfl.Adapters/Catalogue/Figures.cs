namespace Ccfl.Adapters.Catalogue;

/// <summary>A figure with its limits.</summary>
internal readonly record struct Spread(double Least, double Typical, double Most)
{
    public static Spread Around(double typical, double share) =>
        new(typical * (1 - share), typical, typical * (1 + share));

    public static Spread Within(double magnitude) => new(-magnitude, 0, magnitude);

    /// <param name="share">From -1 for the least, through 0 for the typical, to 1 for the most.</param>
    public double At(double share) => Typical + (share * (share < 0 ? Typical - Least : Most - Typical));
}

/// <summary>What a data sheet says of a part.</summary>
internal abstract record Figures;

/// <param name="MostVolts">At a peak. A shunt's is that of the sine which gives its watts.</param>
internal sealed record ResistorFigures(Spread Ohms, double MostWatts, double MostVolts) : Figures;

/// <summary>Resistors in one package, each from its own pin to pin 1.</summary>
internal sealed record NetworkFigures(ResistorFigures Each) : Figures;

internal sealed record FuseFigures(double Amps, double MostVolts) : Figures;

internal sealed record CapacitorFigures(Spread Farads, double MostVolts, bool IsPolarised = false) : Figures;

internal sealed record ConnectorFigures(double MostVolts) : Figures;

/// <summary>One diode in a package, by pin numbers.</summary>
internal readonly record struct Junction(string Anode, string Cathode);

/// <summary>The drop and the resistance are a line through the curve at the milliamps that an adapter draws.</summary>
internal sealed record DiodeFigures(
    IReadOnlyList<Junction> Junctions,
    Spread ForwardVolts,
    double Ohms,
    double MostReverseVolts,
    double Farads) : Figures;

/// <summary>A Zener diode, a surge suppressor or a shunt reference, with the pins K and A.</summary>
/// <param name="StandOffVolts">Up to this it draws next to nothing.</param>
internal sealed record ShuntFigures(Spread Volts, double StandOffVolts, double MostWatts) : Figures;

internal sealed record MosfetFigures(Spread OnOhms, double ThresholdVolts, double MostVolts) : Figures;

internal sealed record NpnFigures(double MostVolts, double MostWatts) : Figures;

/// <summary>An IC, with the pins VDD and GND and the range of its supply.</summary>
internal abstract record IcFigures(double LeastSupplyVolts, double MostSupplyVolts) : Figures;

/// <param name="MostInputAmps">What its inputs' own diodes stand, when a signal goes below ground.</param>
internal sealed record ComparatorFigures(
    Spread OffsetVolts, Spread HysteresisVolts, Spread DelaySeconds, double OutputOhms, double InputFarads,
    double MostInputAmps,
    double LeastSupplyVolts, double MostSupplyVolts) : IcFigures(LeastSupplyVolts, MostSupplyVolts)
{
    /// <summary>
    /// What an input stands. It has no diode to the supply, so a resistor in series does not protect it.
    /// </summary>
    public double MostVoltsAboveSupply { get; init; }
}

internal sealed record AmplifierFigures(
    Spread OffsetVolts, double BandwidthHz, double MostInputAmps, double LeastSupplyVolts, double MostSupplyVolts)
    : IcFigures(LeastSupplyVolts, MostSupplyVolts);

internal enum LogicFunction
{
    Buffer,
    Not,
    And,
    Nand,
}

/// <summary>Where a logic input switches. A chip's two levels lie high or low together.</summary>
internal sealed record InputLevels(Spread RisingVolts, Spread FallingVolts);

/// <summary>Gates on 3.3 V, with diodes from each input to both rails.</summary>
internal sealed record GateFigures(
    LogicFunction Function, InputLevels Levels, Spread DelaySeconds, double OutputOhms, double MostInputAmps,
    double LeastSupplyVolts, double MostSupplyVolts)
    : IcFigures(LeastSupplyVolts, MostSupplyVolts);

/// <summary>An analog switch, with the pins A, B and ON.</summary>
internal sealed record SwitchFigures(Spread OnOhms, Spread LeakageAmps, double LeastSupplyVolts, double MostSupplyVolts)
    : IcFigures(LeastSupplyVolts, MostSupplyVolts);

/// <param name="Functions">One for each section. A section with a second input is off while that is low.</param>
/// <param name="SkewSeconds">How far each section's delay may lie from the package's.</param>
/// <param name="MostFloatingVolts">For a half-bridge driver's high side. Zero for a driver that has none.</param>
internal sealed record DriverFigures(
    IReadOnlyList<LogicFunction> Functions, InputLevels Levels, Spread DelaySeconds, Spread SkewSeconds,
    double MostFloatingVolts,
    double LeastSupplyVolts, double MostSupplyVolts) : IcFigures(LeastSupplyVolts, MostSupplyVolts);

/// <summary>A power module, with the pins VIN, VOUT and GND.</summary>
/// <param name="StartVolts">It starts at this input, and then runs down to <paramref name="StopVolts"/>.</param>
internal sealed record RegulatorFigures(Spread OutputVolts, double StartVolts, double StopVolts, double MostInputVolts)
    : Figures;

/// <summary>A microcontroller on its board, which takes 5 V at the pin 5V and gives 3.3 V at 3V3.</summary>
/// <param name="MostInputVolts">On a pin that the ADC reads.</param>
internal sealed record McuFigures(
    InputLevels Levels,
    Spread PullUpOhms,
    double OutputOhms,
    Spread LeakageAmps,
    Spread ClockShare,
    double MostInputVolts) : Figures
{
    /// <summary>At the pin 5V.</summary>
    public double MostBoardVolts { get; init; }
}
