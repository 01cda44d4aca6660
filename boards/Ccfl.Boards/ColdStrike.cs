namespace Ccfl.Boards;

/// <summary>
/// How the lamp model's strike voltage goes with temperature. It is needed here to read a panel's data.
/// </summary>
internal static class ColdStrike
{
    public const double RatedCelsius = 20, RisePerDegree = 0.01;

    /// <summary>The strike voltage at a temperature, over that at 20 °C.</summary>
    public static double Factor(double celsius) => 1 + (RisePerDegree * Math.Max(0, RatedCelsius - celsius));
}
