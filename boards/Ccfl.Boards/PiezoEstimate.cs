using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>
/// A piezo board by its equivalent circuit and the UCC3975/6/7 data sheet's equations.
/// No reported figure comes from it.
/// </summary>
internal sealed class PiezoEstimate(Board board)
{
    private const double ChargeSeconds = 500e-9, NoLockVolts = 2.5;

    /// <summary>With the output shorted: equation 6.</summary>
    public double SeriesHz => Resonance.Hertz(board[Keys.PiezoInductance], board[Keys.PiezoCapacitance]);

    /// <summary>With the lamp dark.</summary>
    public double DarkHz =>
        Resonance.Hertz(board[Keys.PiezoInductance], Resonance.InSeries(board[Keys.PiezoCapacitance], ReflectedFarads));

    /// <summary>How long the current takes to follow a change while the lamp is lit.</summary>
    public double LitTimeConstantSeconds
    {
        get
        {
            double ohms = board[Keys.LampVoltage] / board[Keys.LampCurrent] / Math.Pow(board[Keys.PiezoRatio], 2);
            double seriesOhms = ohms / (1 + Math.Pow(2 * Math.PI * DarkHz * ReflectedFarads * ohms, 2));
            return 2 * board[Keys.PiezoInductance] / (seriesOhms + board[Keys.PiezoResistance]);
        }
    }

    /// <summary>The VCO's range: in hertz, by ROSC, COSC and RANGE, or else around the ceramic's resonances.</summary>
    /// <exception cref="InputException">The keys disagree.</exception>
    public (double LowestHz, double HighestHz) Range
    {
        get
        {
            OptionalQuantityKey[] parts = [Keys.Rosc, Keys.Cosc, Keys.Range];
            if (parts.FirstOrDefault(key => board[key] is not null) is not { } given)
            {
                double lowest = board[Keys.MinFrequency] ?? 0.96 * SeriesHz;
                double highest = board[Keys.MaxFrequency] ?? AutomaticHighestHz;
                if (highest > 1.005 * lowest)
                    return (lowest, highest);

                BoardKey blamed = board[Keys.MaxFrequency] is null ? Keys.MinFrequency : Keys.MaxFrequency;
                string range = $"{Unit.Hertz.Format(lowest)} to {Unit.Hertz.Format(highest)}";
                throw board.Problem(blamed, $"the range would be {range}. The top must be above the bottom.");
            }

            if (parts.FirstOrDefault(key => board[key] is null) is { } missing)
            {
                throw board.Problem(
                    given, $"this sets the VCO's range only with the other two parts. Add {missing.Name}.");
            }

            if ((board[Keys.MinFrequency] ?? board[Keys.MaxFrequency]) is not null)
                throw board.Problem(given, "the range is also given in hertz. Keep one of the two ways.");

            (double bottom, double top) = (OscillatorHz(NoLockVolts), OscillatorHz(0));
            return bottom >= Keys.MinFrequency.Least && top <= Keys.MaxFrequency.Most && top > 1.005 * bottom
                ? (bottom, top)
                : throw board.Problem(
                Keys.Range,
                $"with rosc and cosc this gives no usable range: the top is {Unit.Hertz.Format(top, 3)}, "
                + "and range must be 3 to 500 times rosc.");
        }
    }

    private double ReflectedFarads => Math.Pow(board[Keys.PiezoRatio], 2) * board[Keys.PiezoOutput];

    // Toward the resonance of a half-bridge's inductor with the ceramic's input, the gain rises again.
    private double AutomaticHighestHz
    {
        get
        {
            double usualHz = 1.14 * DarkHz;
            if (board.Part != "UCC3976")
                return usualHz;

            double inputHz = Resonance.Hertz(board[Keys.ResonantInductor], board[Keys.PiezoInput]);
            return inputHz > 1.1 * DarkHz ? Math.Min(usualHz, (DarkHz + inputHz) / 2) : usualHz;
        }
    }

    // Equations 9 and 10.
    private double OscillatorHz(double compVolts)
    {
        double rosc = board[Keys.Rosc]!.Value, range = board[Keys.Range]!.Value, sum = rosc + range;
        const double TopVolts = 1.7, BottomVolts = 0.7;
        double timeConstantSeconds = rosc * range * board[Keys.Cosc]!.Value / sum;
        double topOverBottom = ((TopVolts * sum) - (compVolts * rosc)) / ((BottomVolts * sum) - (compVolts * rosc));
        double dischargeSeconds = timeConstantSeconds * Math.Log(topOverBottom);
        return 1 / (ChargeSeconds + dischargeSeconds);
    }
}
