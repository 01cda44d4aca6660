namespace Ccfl.Boards;

internal static class Resonance
{
    public static double Hertz(double henries, double farads) => 1 / (2 * Math.PI * Math.Sqrt(henries * farads));

    public static double InSeries(double firstFarads, double secondFarads) => firstFarads * secondFarads / (firstFarads + secondFarads);
}
