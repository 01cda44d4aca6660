using System.Numerics;

namespace Ccfl.Captures;

/// <summary>
/// The mean cycle of a periodic trace, as its harmonics.
/// Time is counted from the fundamental's crest, so two cycles are aligned.
/// </summary>
/// <param name="Harmonics">The amplitudes, from the fundamental on.</param>
/// <param name="Noise">The uncertainty of each, from all that does not repeat.</param>
internal sealed record Cycle(double Hertz, double Mean, Complex[] Harmonics, double Noise)
{
    /// <summary>Where in its trace the first crest is, in turns.</summary>
    public double FirstCrestTurns { get; init; }

    /// <param name="turns">From the fundamental's crest.</param>
    public double At(double turns) =>
        Mean
        + Harmonics.Select((amplitude, index) =>
            (amplitude * Complex.FromPolarCoordinates(1, Math.Tau * (index + 1) * turns)).Real).Sum();

    /// <summary>
    /// The rms of the difference over this cycle's own, with the means left out. Only harmonics that both have count.
    /// </summary>
    public double ResidualTo(Cycle other)
    {
        (Complex Own, Complex Other)[] pairs = [.. Harmonics.Zip(other.Harmonics)];
        return Math.Sqrt(
            pairs.Sum(pair => Math.Pow((pair.Own - pair.Other).Magnitude, 2))
            / pairs.Sum(pair => Math.Pow(pair.Own.Magnitude, 2)));
    }
}
