using Ccfl.Boards.Input;

namespace Ccfl.Emulator.Wiring;

/// <summary>Picks resistors from the E96 series.</summary>
internal static class Resistors
{
    private const double StepsPerDecade = 96;

    public static double Nearest(double ohms) => Value(Math.Round(StepsPerDecade * Math.Log10(ohms)));

    /// <summary>The pair that comes closest to dividing by <paramref name="ratio"/>, with a lower leg within a factor of two of the one asked for.</summary>
    public static (double UpperOhms, double LowerOhms) Divide(double ratio, double lowerOhms) => Enumerable.Range(-28, 57)
        .Select(offset => Value(Math.Round(StepsPerDecade * Math.Log10(lowerOhms)) + offset))
        .Select(lower => (Upper: Nearest(lower * (ratio - 1)), Lower: lower))
        .MinBy(pair => (Math.Round(Math.Abs(((1 + (pair.Upper / pair.Lower)) / ratio) - 1), 3), Math.Abs(Math.Log(pair.Lower / lowerOhms))));

    /// <summary>A divider in words, or an amplifier where the signal must grow.</summary>
    public static string Scale(double ratio, double lowerOhms = 10e3)
    {
        if (Math.Abs(ratio - 1) < 0.002)
            return "no divider";
        (double upper, double lower) = Divide(Math.Max(ratio, 1 / ratio), lowerOhms);
        string pair = $"{Unit.Ohm.Format(upper)} over {Unit.Ohm.Format(lower)}";
        return ratio > 1 ? $"divider {pair}" : $"non-inverting amplifier, {pair}";
    }

    private static double Value(double step)
    {
        double decade = Math.Floor(step / StepsPerDecade);
        return Math.Round(Math.Pow(10, (step / StepsPerDecade) - decade), 2) * Math.Pow(10, decade);
    }
}
