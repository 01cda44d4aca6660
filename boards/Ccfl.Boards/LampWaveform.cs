using System.Numerics;

namespace Ccfl.Boards;

/// <summary>
/// The shape of a buck-Royer's lamp current.
/// The transistors chop the buck inductor's current, and the ballast lets its harmonics through.
/// </summary>
internal sealed class LampWaveform(IReadOnlyList<Board> lamps)
{
    private const int Points = 90;

    private static readonly int[] Orders = [1, 3, 5, 7];

    private readonly BuckRoyerEstimate _estimate = new(lamps);
    private readonly Board _board = lamps[0];

    /// <summary>The rms value over the rectified mean, at rated current.</summary>
    public double FormFactor()
    {
        double[] amps = HalfCycle(_board[Keys.Supply]);
        return Rms(amps) / amps.Average(Math.Abs);
    }

    /// <summary>
    /// The peak over the rms value, at rated current and whichever end of the supply's range makes that higher.
    /// </summary>
    public double CrestFactor() =>
        new[] { _board.LowestSupplyVolts, _board.HighestSupplyVolts }.Select(HalfCycle)
            .Max(amps => amps.Max(Math.Abs) / Rms(amps));

    private static double Rms(double[] samples) => Math.Sqrt(samples.Average(sample => sample * sample));

    private double[] HalfCycle(double supplyVolts)
    {
        double hertz = _estimate.LitHz;
        double[] feedAmps = InductorAmps(hertz, supplyVolts);
        Complex[] fed = [.. Orders.Select(order => HarmonicOf(feedAmps, order))];

        // What is not in phase with the tank's own sine only pulls its frequency.
        fed[0] = new Complex(0, fed[0].Imaginary);
        Complex[] harmonics = [.. Orders.Zip(fed, (order, amps) => amps * LampShare(order * hertz))];
        return [.. Enumerable.Range(0, Points).Select(AmpsAt)];

        double AmpsAt(int point) => Orders.Zip(harmonics, (order, amps) => (amps * Turn(order, point)).Real).Sum();
    }

    private static double Radians(int point) => Math.PI * (point + 0.5) / Points;

    private static Complex Turn(int order, int point) => Complex.FromPolarCoordinates(1, order * Radians(point));

    private static Complex HarmonicOf(double[] halfCycle, int order) =>
        halfCycle.Index().Aggregate(Complex.Zero, (sum, each) => sum + (each.Item / Turn(order, each.Index)));

    // Over half a cycle of the tank.
    private double[] InductorAmps(double hertz, double supplyVolts)
    {
        double meanAmps = _estimate.LampWatts / _estimate.MeanTankVolts;
        (double leastDuty, double duty) = (0, Math.Min(1, _estimate.MeanTankVolts / supplyVolts));

        // Where the current runs out in each half cycle, the pulse is shorter than the voltages' ratio.
        for (int round = 0; round < 12; round++)
        {
            double tried = (leastDuty + duty) / 2;
            (leastDuty, duty) = FromRest(hertz, supplyVolts, tried).Average() > meanAmps
                ? (leastDuty, tried)
                : (tried, duty);
        }

        double[] ripple = FromRest(hertz, supplyVolts, duty);
        double steadyAmps = Math.Max(0, meanAmps - ripple.Average());
        return [.. ripple.Select(amps => steadyAmps + amps)];
    }

    // The inductor's current, if it starts from nothing. The diode lets none flow back.
    private double[] FromRest(double hertz, double supplyVolts, double duty)
    {
        double ampsPerVolt = 1 / (2 * hertz * Points * _board[Keys.BuckInductor]);
        double peakVolts = Math.PI / 2 * _estimate.MeanTankVolts;
        double[] amps = new double[Points];
        for (int point = 1; point < Points; point++)
        {
            double onShare = Math.Clamp((duty * Points) - point + 1, 0, 1);
            amps[point] = Math.Max(
                0,
                amps[point - 1]
                + (ampsPerVolt * ((onShare * supplyVolts) - (peakVolts * Math.Sin(Radians(point - 1))))));
        }

        return amps;
    }

    // Of a sine of current into the tank, all seen from the secondary.
    private Complex LampShare(double hertz)
    {
        var rate = new Complex(0, 2 * Math.PI * hertz);
        Complex tankSiemens = (rate * _board[Keys.ResonantCapacitor]) + (1 / (rate * _board[Keys.PrimaryInductance]));
        return _estimate.LampSiemens(hertz)
            / (_estimate.SecondarySiemens(hertz) + (tankSiemens / Math.Pow(_board[Keys.TurnsRatio], 2)));
    }
}
