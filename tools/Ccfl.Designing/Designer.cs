using Ccfl.Adapters.Catalogue;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Firmware;
using Ccfl.Firmware.Buck;
using static Ccfl.Boards.Resonance;

namespace Ccfl.Designing;

/// <summary>Works a power stage out from a lamp and a supply range. A value that the user has given is kept, and the rest follow from it.</summary>
/// <param name="brief">The part's built-in board, with the user's lamp, supplies and given values.</param>
/// <param name="given">The keys that the user has given.</param>
internal sealed class Designer(Board brief, IReadOnlySet<string> given, double? hertz)
{
    // How far past its voltage limit a stage gets when a lit lamp breaks.
    private const double BreakRatio = 1.7, BridgeBreakRatio = 2.5;

    private static readonly double[] E12 = [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2, 10];

    private readonly Dictionary<BoardKey, BoardLine> _lines = [];

    /// <summary>Over the data sheet's. A small one can let a step of the supply stall the tank.</summary>
    public double InductorFactor { get; init; } = 1;

    private double LampVolts => brief[Keys.LampVoltage];

    private double LampAmps => brief[Keys.LampCurrent];

    public IReadOnlyDictionary<BoardKey, BoardLine> Design()
    {
        if (Parts.Buck.Contains(brief.Part))
            DesignBuck(hertz ?? 50e3);
        else if (Parts.Bridge.Contains(brief.Part))
            DesignBridge(Choose(Keys.Frequency, hertz ?? 44.8e3, "the running frequency"));
        else
            DesignPiezo();
        return _lines;
    }

    private static IEnumerable<double> Standard(double value) => E12.Select(each => each * Math.Pow(10, Math.Floor(Math.Log10(value))));

    private static double Nearest(double value) => Standard(value).MinBy(each => Math.Abs(Math.Log(each / value)));

    private static double Below(double value) => Standard(value).Last(each => each <= value);

    private static double Above(double value) => Standard(value).First(each => each >= value);

    // What is wound can have any value.
    private static double Wound(double value) => double.Parse($"{value:E1}", null);

    private bool IsGiven(BoardKey key) => StandIns.For(key).Append(key).Any(each => given.Contains(each.Name));

    private double Choose(QuantityKey key, double value, string why)
    {
        if (IsGiven(key))
            return key is OptionalQuantityKey optional ? brief[optional] ?? value : brief[key];
        if (!(value >= key.Least && value <= key.Most))
            throw new InputException(new Place("design"), key.Name, $"this lamp and supply would need {key.Unit.Format(value, 2)}, which is no real part. Check their prefixes, or try another controller.");
        _lines[key] = new BoardLine(key.Unit.Format(value), why);
        return value;
    }

    // The UCC3972/3 data sheet's design procedure, by its equations' numbers.
    private void DesignBuck(double tankHz)
    {
        var chip = new BuckPart(Enum.Parse<ControllerPart>(brief.Part, ignoreCase: true));
        (double lowest, double highest, double lamps) = (brief.LowestSupplyVolts, brief.HighestSupplyVolts, brief[Keys.Lamps]);
        double ballast = Choose(Keys.BallastCapacitor, FittingBallast(tankHz), "UCC3972/3 data sheet, equation 1: about twice the lamp's voltage across it");
        double secondaryVolts = double.Hypot(LampAmps / (2 * Math.PI * tankHz * ballast), LampVolts);
        double strikePeak = 1.3 * brief.DesignStrikeVolts * (1 + (brief[Keys.StrayCapacitance] / ballast));
        double leastTurns = Math.Max(secondaryVolts * Math.Sqrt(2) / (Math.PI * 0.55 * lowest), strikePeak / (Math.PI * 0.8 * lowest));
        double turns = Choose(Keys.TurnsRatio, Math.Ceiling(leastTurns), "UCC3972/3 data sheet, equation 9: 55 % duty at the lowest supply, and enough to strike");
        DesignTank(tankHz, ballast, turns);

        double meanVolts = secondaryVolts * Math.Sqrt(2) / (turns * Math.PI), buckAmps = lamps * LampVolts * LampAmps / 0.8 * 2 * turns / secondaryVolts;
        double rippleVoltSeconds = Math.Max(highest - meanVolts, 1) * meanVolts / highest / (2 * tankHz);
        string why = "UCC3972/3 data sheet, equations 10 and 11: "
            + (InductorFactor > 1 ? "made larger, to stand a step of the supply" : "ripple of 3/4 of the mean current");
        Choose(Keys.BuckInductor, Nearest(InductorFactor * rippleVoltSeconds / (0.75 * buckAmps)), why);
        Choose(Keys.SenseResistor, PreferredValues.Resistance(3.75 / (lamps * LampAmps)), "3.75 V rms");

        double pinClampVolts = chip.ClampMv != 0 ? chip.ClampMv * 1e-3 : 9, r10 = Choose(Keys.R10, 2e3, "UCC3972/3 data sheet, equation 18, with r11");
        double divider = Math.Max(1.2 * meanVolts * Math.PI / 2 / (chip.OpenLampMv * 1e-3), strikePeak / (2 * turns * pinClampVolts));
        divider = 1 + (Choose(Keys.R11, divider > 1.005 ? Above(r10 * (divider - 1)) : 0, "the trip a fifth above the running peak, and the clamp above the strike") / r10);
        if (chip.ClampMv == 0)
            Choose(Keys.ClampVoltage, Wound(pinClampVolts * divider), "where a UCC3973 would clamp");
        Choose(Keys.TransformerRating, 500 * Math.Ceiling(BreakRatio * 2 * turns * pinClampVolts * divider / 500), "the least that the transformer must stand");
    }

    private void DesignTank(double tankHz, double ballast, double turns)
    {
        double loadFarads = LoadFarads(tankHz, ballast, turns);
        if (IsGiven(Keys.PrimaryInductance))
        {
            double leftFarads = Farads(tankHz, brief[Keys.PrimaryInductance]) - loadFarads;
            if (leftFarads < Keys.ResonantCapacitor.Least && !IsGiven(Keys.ResonantCapacitor))
            {
                string most = Unit.Hertz.Format(Hertz(brief[Keys.PrimaryInductance], 2 * loadFarads), 2);
                throw new InputException(new Place("design"), "--frequency", $"the ballast alone makes this transformer slower than {Unit.Hertz.Format(tankHz)}. Try {most}, or a smaller ballast.");
            }

            Choose(Keys.ResonantCapacitor, Nearest(Math.Max(leftFarads, Keys.ResonantCapacitor.Least)), "UCC3972/3 data sheet, equation 3, for your transformer");
            return;
        }

        // The sheet takes the lamp as a short, and so comes out a little fast. That will not do for a frequency that was asked for.
        double reflectedFarads = brief[Keys.Lamps] * turns * turns * ballast;
        double resonant = Choose(Keys.ResonantCapacitor, Nearest(reflectedFarads), "UCC3972/3 data sheet, equation 4");
        Choose(Keys.PrimaryInductance, Wound(Henries(tankHz, resonant + (hertz is null ? reflectedFarads : loadFarads))), "UCC3972/3 data sheet, equation 3");
    }

    // With a given transformer, a neighbouring value may let a standard resonant capacitor come nearer to the frequency.
    private double FittingBallast(double tankHz)
    {
        double ideal = LampAmps / (2 * Math.PI * tankHz * 2 * LampVolts);
        if (!IsGiven(Keys.PrimaryInductance) || !IsGiven(Keys.TurnsRatio))
            return Nearest(ideal);

        double wantedFarads = Farads(tankHz, brief[Keys.PrimaryInductance]);
        return new[] { Nearest(ideal), Below(ideal), Above(ideal) }.MinBy(ballast =>
        {
            double loadFarads = LoadFarads(tankHz, ballast, brief[Keys.TurnsRatio]);
            double resonant = IsGiven(Keys.ResonantCapacitor) ? brief[Keys.ResonantCapacitor] : Nearest(Math.Max(Keys.ResonantCapacitor.Least, wantedFarads - loadFarads));
            return Math.Abs(resonant + loadFarads - wantedFarads);
        });
    }

    // What the lit lamps and their ballasts add to the tank.
    private double LoadFarads(double tankHz, double ballast, double turns)
    {
        Board[] lamps = [.. brief.Channels[0].Lamps.Select(lamp => lamp.With(Keys.BallastCapacitor, ballast))];
        return turns * turns * new BuckRoyerEstimate(lamps).SecondarySiemens(tankHz).Imaginary / (2 * Math.PI * tankHz);
    }

    // The ceramic is bought and not designed, so only what drives it is worked out.
    private void DesignPiezo()
    {
        foreach (QuantityKey key in (QuantityKey[])[Keys.PiezoInput, Keys.PiezoResistance, Keys.PiezoInductance, Keys.PiezoCapacitance, Keys.PiezoRatio, Keys.PiezoOutput])
            Choose(key, brief[key], "an example ceramic: give your own");
        var estimate = new PiezoEstimate(brief);
        double farads = brief[Keys.PiezoInput], fastestHz = 1.05 * (hertz ?? estimate.DarkHz);
        if (brief.Part == "UCC3976")
        {
            Choose(Keys.ResonantInductor, Nearest(Henries(92.0 / 67 * (hertz ?? Math.Sqrt(estimate.SeriesHz * estimate.DarkHz)), farads)), "a corner 1.37 times the ceramic's frequency");
        }
        else if (brief.Part == "UCC3977")
        {
            Choose(Keys.ResonantInductor, Below(Henries(fastestHz, farads)), "UCC3975/6/7 data sheet, equation 16");
        }
        else
        {
            // The example needs 3.5 for 250 V from 12 V with a ceramic's ratio of 7.
            double turns = Choose(Keys.TurnsRatio, Wound(3.5 * (LampVolts / 250) * (12 / brief.LowestSupplyVolts) * (7 / brief[Keys.PiezoRatio])), "the step-up that the ceramic lacks");
            Choose(Keys.PrimaryInductance, Below(0.7 * Henries(fastestHz, turns * turns * farads)), "UCC3975/6/7 data sheet, equation 16, with room for the half wave to end");
        }

        Choose(Keys.SenseResistor, PreferredValues.Resistance(5.5 / LampAmps), "5.5 V rms");
    }

    // The UBA2074's data sheet has no procedure. This one takes the square wave's fundamental.
    private void DesignBridge(double runningHz)
    {
        double ohms = LampVolts / LampAmps, radians = 2 * Math.PI * runningHz;
        double farads = IsGiven(Keys.LeakageInductance)
            ? Choose(Keys.ParallelCapacitor, Nearest(Farads(0.98 * runningHz, brief[Keys.LeakageInductance])), "resonant with your leakage near the running frequency")
            : Choose(Keys.ParallelCapacitor, Nearest(1 / (radians * 1.4 * ohms)), "a tank impedance 1.4 times the lamp's");
        double leakage = Choose(Keys.LeakageInductance, Wound(Henries(0.98 * runningHz, farads)), "resonant just below the running frequency, so the lamp sees a current source");
        double secondaryVolts = LampAmps * double.Hypot(ohms * (1 - (radians * radians * leakage * farads)), radians * leakage);
        double turns = Choose(Keys.TurnsRatio, Wound(secondaryVolts / (2 * Math.Sqrt(2) / Math.PI * brief.LowestSupplyVolts * Math.Sin(Math.PI / 3))), "120° at the lowest supply");
        double primary = Choose(Keys.PrimaryInductance, Wound(2.4 * leakage / (turns * turns)), "2.4 times the leakage, referred");
        Choose(Keys.BlockingCapacitor, Nearest(Henries(runningHz / 12, primary)), "resonant with the primary at a twelfth of the frequency");
        Choose(Keys.SenseResistor, PreferredValues.Resistance(1.32 * Math.PI / (2 * Math.Sqrt(2)) / (LampAmps * brief[Keys.Lamps])), "1.32 V rectified");
        double overVolts = Choose(Keys.OverVoltage, Wound(1.4 * brief.DesignStrikeVolts), "two fifths above the strike voltage");
        Choose(Keys.TransformerRating, 500 * Math.Ceiling(BridgeBreakRatio * overVolts / 500), "the least that the transformer must stand");
        if (brief.HighestSupplyVolts > 28 && brief.Part == "UBA2074")
            Choose(Keys.CommutationInductor, Below(400e-9 / (16 * runningHz * brief[Keys.SwitchCapacitance])), "swings a leg within the non-overlap time");
    }
}
