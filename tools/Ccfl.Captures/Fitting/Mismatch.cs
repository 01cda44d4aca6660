using System.Numerics;

namespace Ccfl.Captures.Fitting;

/// <summary>
/// How far a simulated cycle is from a captured one, as differences that are each in units of their own uncertainty.
/// </summary>
internal static class Mismatch
{
    // The emulator is about this close to ngspice.
    private const double HertzShare = 0.001, OwnShare = 0.03, FloorShare = 0.0003;

    // A scope with its probe.
    private const double GainShare = 0.03;

    private const int MostHarmonics = 15;

    /// <summary>The frequency, the size, and then the shape with the size taken out.</summary>
    public static IEnumerable<double> Of(Cycle captured, Cycle simulated)
    {
        double capturedSize = captured.Harmonics[0].Magnitude, simulatedSize = simulated.Harmonics[0].Magnitude;
        yield return Math.Log(simulated.Hertz / captured.Hertz) / HertzShare;
        yield return Math.Log(simulatedSize / capturedSize) / GainShare;

        for (int index = 1; index < Math.Min(MostHarmonics, captured.Harmonics.Length); index++)
        {
            Complex wanted = captured.Harmonics[index] / capturedSize;
            Complex difference = (simulated.Harmonics.ElementAtOrDefault(index) / simulatedSize) - wanted;

            // An error in time turns a higher harmonic further.
            double modelShare = double.Hypot(FloorShare, OwnShare * wanted.Magnitude * Math.Sqrt((index + 1) / 3.0));
            double uncertainty = double.Hypot(captured.Noise / capturedSize, modelShare);
            yield return difference.Real / uncertainty;
            yield return difference.Imaginary / uncertainty;
        }
    }
}
