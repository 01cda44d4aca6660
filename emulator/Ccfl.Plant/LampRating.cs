namespace Ccfl.Plant;

/// <summary>A lamp's data at 20 °C, and the shape of its behaviour away from them.</summary>
internal sealed record LampRating(double RmsVolts, double RmsAmps, double StrikePeakVolts)
{
    public const double RatedCelsius = 20;

    // V ~ x / ((x + a)(1 + c·x)) peaks at x = sqrt(a/c), 61 % of rated current, and falls beyond,
    // like the 6 mm lamps of the UCC3972 data sheet.
    private const double Knee = 0.03, Droop = 0.08;

    /// <summary>A plain resistor that stands in the lamp's place, if one does.</summary>
    public double? DummyOhms { get; init; }

    public double Ohms => DummyOhms ?? RmsVolts / RmsAmps;

    /// <summary>The steady conductance at a current, both relative to rated.</summary>
    public static double ConductanceRatio(double currentRatio) =>
        (currentRatio + Knee) * (1 + (Droop * currentRatio)) / ((1 + Knee) * (1 + Droop));
}
