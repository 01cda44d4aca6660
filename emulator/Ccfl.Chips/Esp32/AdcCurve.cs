namespace Ccfl.Chips.Esp32;

/// <summary>
/// What ADC1 gives for a voltage at 12 dB. It is ESP-IDF's correction run backwards:
/// a gain that differs from chip to chip, and a bend that is the same for all.
/// </summary>
internal static class AdcCurve
{
    /// <summary>
    /// The factory measures the count at this voltage, and burns how far it lies above
    /// <see cref="LeastCalibrationCounts"/>.
    /// </summary>
    private const double CalibrationMv = 850;

    private const int LeastCalibrationCounts = 900, TypicalFuse = 103, LargestFuse = 255;

    // The data sheet allows 50 mV of error after calibration, up to 2.9 V.
    private const double MostResidualShare = 0.05 / 2.9;

    // The chip with the least gain gives its largest count here. A little higher, the polynomial turns back.
    private const double SaturatedMv = 3247;

    /// <summary>The spread covers all that the fuse can hold.</summary>
    public static int Fuse(AdcSpread spread) =>
        TypicalFuse + (int)Math.Round(spread.Gain * (spread.Gain < 0 ? TypicalFuse : LargestFuse - TypicalFuse));

    public static double CountsOf(double volts, AdcSpread spread)
    {
        double seenMv = Math.Max(0, 1000 * volts * (1 + (MostResidualShare * spread.Error)));
        if (seenMv >= SaturatedMv)
            return Chip.AdcLargestCount;

        // Newton's method, for the straight-line reading whose correction gives that voltage.
        double straightMv = seenMv;
        double MissMv() => straightMv - BendMv(straightMv) - seenMv;
        for (double missMv = MissMv(); Math.Abs(missMv) > 0.05; missMv = MissMv())
            straightMv -= missMv / (1 - BendSlope(straightMv));
        return straightMv * (LeastCalibrationCounts + Fuse(spread)) / CalibrationMv;
    }

    private static double BendMv(double mv) =>
        -0.6444 + (mv * (-6.44335e-2 + (mv * (1.297891e-4 + (mv * (-7.076972e-8 + (mv * 1.3515e-11)))))));

    private static double BendSlope(double mv) => BendMv(mv + 0.5) - BendMv(mv - 0.5);
}
