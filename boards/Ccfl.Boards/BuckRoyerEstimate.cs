namespace Ccfl.Boards;

/// <summary>
/// The operating point by the UCC3972/3 data sheet's equations. It scales the firmware's settings and catches absurd boards;
/// no reported figure comes from it.
/// </summary>
internal sealed class BuckRoyerEstimate(Board board)
{
    /// <summary>With the lamp dark, only the stray capacitance adds to the tank.</summary>
    public double DarkHz => TankHz(Resonance.InSeries(Ballast, Stray));

    /// <summary>At rated current. Equation 3 takes the lamp as a short; here it hides part of the ballast capacitor.</summary>
    public double LitHz
    {
        get
        {
            double hertz = TankHz(Ballast);
            for (int round = 0; round < 8; round++)
            {
                double tangent = 2 * Math.PI * hertz * (Ballast + Stray) * board[Keys.LampVoltage] / board[Keys.LampCurrent];
                double squared = tangent * tangent;
                hertz = TankHz(Ballast * (1 + (squared * Stray / (Ballast + Stray))) / (1 + squared));
            }

            return hertz;
        }
    }

    /// <summary>Equation 1.</summary>
    public double BallastRmsVolts => board[Keys.LampCurrent] / (2 * Math.PI * Ballast * LitHz);

    /// <summary>Equation 2, with the stray capacitance's share.</summary>
    public double SecondaryRmsVolts => double.Hypot(BallastRmsVolts, board[Keys.LampVoltage] * (1 + (Stray / Ballast)));

    /// <summary>The mean of VBAT minus BUCK: equation 9.</summary>
    public double MeanTankVolts => SecondaryRmsVolts * Math.Sqrt(2) / (board[Keys.TurnsRatio] * Math.PI);

    /// <summary>From the BUCK pin's levels to the tank's: equation 18.</summary>
    public double PinDivider => (board[Keys.R10] + board[Keys.R11]) / board[Keys.R10];

    private double Ballast => board[Keys.BallastCapacitor];

    private double Stray => board[Keys.StrayCapacitance];

    private double TankHz(double secondaryFarads) =>
        Resonance.Hertz(board[Keys.PrimaryInductance], board[Keys.ResonantCapacitor] + (Math.Pow(board[Keys.TurnsRatio], 2) * secondaryFarads));
}
