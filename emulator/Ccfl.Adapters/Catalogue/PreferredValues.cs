namespace Ccfl.Adapters.Catalogue;

/// <summary>The series of IEC 60063.</summary>
internal static class PreferredValues
{
    private static readonly int[] E3 = [100, 220, 470];
    private static readonly int[] E12 = [100, 120, 150, 180, 220, 270, 330, 390, 470, 560, 680, 820];
    private static readonly int[] E24 = [.. E12, 110, 130, 160, 200, 240, 300, 360, 430, 510, 620, 750, 910];
    private static readonly int[] E96AndE24 =
        [.. Enumerable.Range(0, 96).Select(step => (int)Math.Round(100 * Math.Pow(10, step / 96.0))).Union(E24)];

    /// <summary>From 1 Ω to 10 MΩ, whatever is asked for.</summary>
    public static double Resistance(double ohms) => Nearest(Within(ohms, 1, 10e6), E96AndE24);

    /// <summary>From 10 pF to 10 µF. Few values are made above 1 µF.</summary>
    public static double Capacitance(double farads) => Nearest(Within(farads, 10e-12, 10e-6), farads > 1e-6 ? E3 : E12);

    /// <summary>The two resistors whose ratio comes closest, with the lower near the one asked for.</summary>
    /// <param name="spanSteps">How near, in steps of the E96 series. 17 is a factor of 1.5.</param>
    public static (double UpperOhms, double LowerOhms) Pair(double upperOverLower, double lowerOhms, int spanSteps = 17)
    {
        const double StepsPerDecade = 96;
        return Enumerable.Range(-spanSteps, (2 * spanSteps) + 1)
            .Select(step => Resistance(lowerOhms * Math.Pow(10, step / StepsPerDecade)))
            .Select(lower => (Upper: Resistance(lower * upperOverLower), Lower: lower))
            .MinBy(pair => (RatioError(pair.Upper, pair.Lower), Distance(pair.Lower)));

        double RatioError(double upper, double lower) => Math.Round(Math.Abs((upper / lower / upperOverLower) - 1), 3);

        double Distance(double lower) => Math.Abs(Math.Log(lower / lowerOhms));
    }

    private static double Within(double value, double least, double most) =>
        double.IsNaN(value) ? most : Math.Clamp(value, least, most);

    private static double Nearest(double value, int[] series)
    {
        int exponent = (int)Math.Floor(Math.Log10(value)) - 2;
        double digits = value / Math.Pow(10, exponent);
        int nearest = series.Append(1000).MinBy(each => Math.Abs(each - digits));

        // Dividing keeps 4.7 at 4.7, where multiplying by 0.01 would not.
        return exponent < 0 ? nearest / Math.Pow(10, -exponent) : nearest * Math.Pow(10, exponent);
    }
}
