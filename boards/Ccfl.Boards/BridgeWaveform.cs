using System.Numerics;

namespace Ccfl.Boards;

/// <summary>
/// The shape of a bridge's lamp current: the harmonics of the legs' stepped wave,
/// as far as each lamp's tank lets them through.
/// </summary>
internal sealed class BridgeWaveform(IReadOnlyList<Board> lamps, double hertz)
{
    private const int Points = 90;

    private static readonly int[] Orders = [1, 3, 5, 7];

    /// <summary>
    /// The peak over the rms value of all the lamps' current, at rated current and whichever end of the supply's range
    /// makes that higher.
    /// </summary>
    public double CrestFactor() =>
        Math.Max(CrestFactor(lamps[0].LowestSupplyVolts), CrestFactor(lamps[0].HighestSupplyVolts));

    private double CrestFactor(double supplyVolts)
    {
        // A phase shift of φ gives the harmonic of order n an amplitude of 4·V·sin(n·φ/2) / (n·π).
        double squareWaveAmps = 4 * supplyVolts * lamps[0][Keys.TurnsRatio] / Math.PI * Siemens(hertz).Magnitude;
        double halfPhase =
            Math.Asin(Math.Min(1, Math.Sqrt(2) * lamps.Sum(lamp => lamp[Keys.LampCurrent]) / squareWaveAmps));
        Complex[] harmonics = [.. Orders.Select(order => Math.Sin(order * halfPhase) / order * Siemens(order * hertz))];

        double AmpsAt(int point) => Orders.Zip(harmonics, (order, amps) => (amps * Turn(order, point)).Real).Sum();
        double peak = Enumerable.Range(0, Points).Max(point => Math.Abs(AmpsAt(point)));
        return peak / Math.Sqrt(harmonics.Sum(amps => amps.Magnitude * amps.Magnitude) / 2);
    }

    private static Complex Turn(int order, int point) =>
        Complex.FromPolarCoordinates(1, order * Math.PI * point / Points);

    // The lamps' current for each volt on the secondary.
    private Complex Siemens(double atHertz) => lamps.Aggregate(Complex.Zero, (sum, lamp) =>
    {
        var rate = new Complex(0, 2 * Math.PI * atHertz);
        Complex ballastOhms = lamp[Keys.BallastCapacitor] > 0 ? 1 / (rate * lamp[Keys.BallastCapacitor]) : 0;
        Complex lampOhms = (lamp[Keys.LampVoltage] / lamp[Keys.LampCurrent]) + ballastOhms;
        Complex seriesOhms = (rate * lamp[Keys.LeakageInductance]) + lamp[Keys.SecondaryResistance];
        return sum + (1 / (lampOhms + (seriesOhms * (1 + (rate * lamp[Keys.ParallelCapacitor] * lampOhms)))));
    });
}
