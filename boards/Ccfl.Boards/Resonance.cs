namespace Ccfl.Boards;

internal static class Resonance
{
    public static double Hertz(double henries, double farads) => 1 / (2 * Math.PI * Math.Sqrt(henries * farads));

    /// <summary>The inductance that resonates with a capacitance.</summary>
    public static double Henries(double hertz, double farads) => 1 / (Math.Pow(2 * Math.PI * hertz, 2) * farads);

    /// <summary>The capacitance that resonates with an inductance.</summary>
    public static double Farads(double hertz, double henries) => Henries(hertz, henries);

    public static double InSeries(double firstFarads, double secondFarads) =>
        firstFarads * secondFarads / (firstFarads + secondFarads);
}
