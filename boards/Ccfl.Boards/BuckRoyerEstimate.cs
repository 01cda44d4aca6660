using System.Numerics;

namespace Ccfl.Boards;

/// <summary>
/// The operating point by the UCC3972/3 data sheet's equations, widened to several lamps and to leakage.
/// It scales the firmware's settings and catches absurd boards; no reported figure comes from it.
/// </summary>
/// <param name="lamps">Those of one transformer.</param>
internal sealed class BuckRoyerEstimate(IReadOnlyList<Board> lamps)
{
    private readonly Board _board = lamps[0];
    private double? _litHz;

    /// <summary>With the lamps dark, only the stray capacitance adds to the tank.</summary>
    public double DarkHz
    {
        get
        {
            double darkFarads = lamps.Sum(lamp => Resonance.InSeries(Ballast(lamp), Stray(lamp)));
            return TankHz(hertz => new Complex(0, 2 * Math.PI * hertz * darkFarads));
        }
    }

    /// <summary>
    /// At rated current. Equation 3 takes a lamp as a short; here it hides part of the ballast capacitor.
    /// </summary>
    public double LitHz => _litHz ??= TankHz(LoadSiemens);

    /// <summary>Of all the lamps together.</summary>
    public double RatedAmps => lamps.Sum(lamp => lamp[Keys.LampCurrent]);

    /// <summary>What the lamps take at rated current.</summary>
    public double LampWatts => lamps.Sum(lamp => lamp[Keys.LampVoltage] * lamp[Keys.LampCurrent]);

    /// <summary>
    /// The share of the secondary's voltage, squared, that is across the ballast. Only that moves the current.
    /// </summary>
    public double BallastShare =>
        Math.Pow(RatedAmps / (2 * Math.PI * LitHz * lamps.Sum(Ballast)) / TerminalRmsVolts, 2);

    /// <summary>
    /// The primary's voltage times the turns ratio: equation 2, with the stray capacitance's share and less what
    /// the leakage adds.
    /// </summary>
    public double SecondaryRmsVolts => RatedAmps / LampSiemens(LitHz).Magnitude;

    /// <summary>The mean of VBAT minus BUCK: equation 9.</summary>
    public double MeanTankVolts => SecondaryRmsVolts * Math.Sqrt(2) / (_board[Keys.TurnsRatio] * Math.PI);

    /// <summary>From the BUCK pin's levels to the tank's: equation 18.</summary>
    public double PinDivider => (_board[Keys.R10] + _board[Keys.R11]) / _board[Keys.R10];

    private double TerminalRmsVolts => SecondaryRmsVolts * Rise(LitHz, LoadSiemens(LitHz)).Magnitude;

    /// <summary>The peak of VBAT minus BUCK at a share of rated current. The lamps' own voltage hardly moves.</summary>
    public double PeakTankVolts(double share) =>
        MeanTankVolts * Math.PI / 2 * Math.Sqrt(1 - (BallastShare * (1 - (share * share))));

    /// <summary>The lamps' current for each volt on the secondary.</summary>
    public Complex LampSiemens(double hertz) =>
        Rise(hertz, LoadSiemens(hertz)) * Sum(lamp => BranchSiemens(lamp, hertz) * LampShare(lamp, hertz));

    /// <summary>The secondary's current for each volt on it.</summary>
    public Complex SecondarySiemens(double hertz) => LoadSiemens(hertz) * Rise(hertz, LoadSiemens(hertz));

    private static double Ballast(Board lamp) => lamp[Keys.BallastCapacitor];

    private static double Stray(Board lamp) => lamp[Keys.StrayCapacitance];

    private static double Ohms(Board lamp) => lamp[Keys.LampVoltage] / lamp[Keys.LampCurrent];

    private static Complex Rate(double hertz) => new(0, 2 * Math.PI * hertz);

    // Of the ballast's current. The rest goes through the stray capacitance.
    private static Complex LampShare(Board lamp, double hertz) => 1 / (1 + (Rate(hertz) * Stray(lamp) * Ohms(lamp)));

    private static Complex BranchSiemens(Board lamp, double hertz) =>
        1 / ((Ohms(lamp) * LampShare(lamp, hertz)) + (1 / (Rate(hertz) * Ballast(lamp))));

    private Complex Sum(Func<Board, Complex> term) => lamps.Aggregate(Complex.Zero, (sum, lamp) => sum + term(lamp));

    private Complex LoadSiemens(double hertz) => Sum(lamp => BranchSiemens(lamp, hertz));

    // The leakage inductance raises the voltage on a capacitive load.
    private Complex Rise(double hertz, Complex loadSiemens) =>
        1 / (1 + (Rate(hertz) * _board[Keys.LeakageInductance] * loadSiemens));

    // The lowest frequency at which the tank and its load resonate.
    // The load is taken to add capacitance, as it does below the leakage's own resonance.
    private double TankHz(Func<double, Complex> loadSiemens)
    {
        (double henries, double farads) = (_board[Keys.PrimaryInductance], _board[Keys.ResonantCapacitor]);
        (double leastHz, double mostHz) = (0, Resonance.Hertz(henries, farads));
        for (int round = 0; round < 40; round++)
        {
            double hertz = (leastHz + mostHz) / 2;
            Complex load = loadSiemens(hertz);
            double addedFarads =
                Math.Pow(_board[Keys.TurnsRatio], 2) * (load * Rise(hertz, load)).Imaginary / (2 * Math.PI * hertz);
            bool isBelow = addedFarads >= 0 && hertz < Resonance.Hertz(henries, farads + addedFarads);
            (leastHz, mostHz) = isBelow ? (hertz, mostHz) : (leastHz, hertz);
        }

        return mostHz;
    }
}
