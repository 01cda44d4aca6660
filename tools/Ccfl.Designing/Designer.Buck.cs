using Ccfl.Adapters.Catalogue;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Firmware;
using Ccfl.Firmware.Buck;
using static Ccfl.Boards.Resonance;

namespace Ccfl.Designing;

// The UCC3972/3 data sheet's design procedure, by its equations' numbers.
internal sealed partial class Designer
{
    private const string BuckSheet = "UCC3972/3 data sheet";

    private void DesignBuck(double tankHz)
    {
        double ballast = Choose(
            Keys.BallastCapacitor,
            FittingBallast(tankHz),
            $"{BuckSheet}, equation 1: about twice the lamp's voltage across it");
        double ballastVolts = LampAmps / (2 * Math.PI * tankHz * ballast);
        double secondaryVolts = double.Hypot(ballastVolts, LampVolts);

        // The ballast and the stray capacitance divide a dark lamp's voltage.
        const double StrikeMargin = 1.3;
        double strikePeakVolts =
            StrikeMargin * brief.DesignStrikeVolts * (1 + (brief[Keys.StrayCapacitance] / ballast));
        double turns = ChooseBuckTurns(secondaryVolts, strikePeakVolts);
        DesignTank(tankHz, ballast, turns);

        double tankMeanVolts = secondaryVolts * Math.Sqrt(2) / (turns * Math.PI);
        ChooseBuckInductor(tankHz, tankMeanVolts, secondaryVolts / turns);
        Choose(Keys.SenseResistor, PreferredValues.Resistance(3.75 / (brief[Keys.Lamps] * LampAmps)), "3.75 V rms");
        ChooseBuckProtection(turns, tankMeanVolts, strikePeakVolts);
    }

    private double ChooseBuckTurns(double secondaryVolts, double strikePeakVolts)
    {
        const double RunningDuty = 0.55, StrikingDuty = 0.8;
        double turnsToRun = secondaryVolts * Math.Sqrt(2) / (Math.PI * RunningDuty * brief.LowestSupplyVolts);
        double turnsToStrike = strikePeakVolts / (Math.PI * StrikingDuty * brief.LowestSupplyVolts);
        double turns = Math.Ceiling(Math.Max(turnsToRun, turnsToStrike));
        return Choose(
            Keys.TurnsRatio, turns, $"{BuckSheet}, equation 9: 55 % duty at the lowest supply, and enough to strike");
    }

    private void ChooseBuckInductor(double tankHz, double tankMeanVolts, double primaryVolts)
    {
        const double Efficiency = 0.8, RippleShare = 0.75;
        double inputWatts = brief[Keys.Lamps] * LampVolts * LampAmps / Efficiency;
        double meanAmps = 2 * inputWatts / primaryVolts;

        // The buck switches twice in each cycle of the tank.
        double onSeconds = tankMeanVolts / brief.HighestSupplyVolts / (2 * tankHz);
        double inductorVolts = Math.Max(brief.HighestSupplyVolts - tankMeanVolts, 1);
        double henries = inductorVolts * onSeconds / (RippleShare * meanAmps);
        string why = InductorFactor > 1
            ? "made larger, to stand a step of the supply"
            : "ripple of 3/4 of the mean current";
        Choose(Keys.BuckInductor, Nearest(InductorFactor * henries), $"{BuckSheet}, equations 10 and 11: {why}");
    }

    private void ChooseBuckProtection(double turns, double tankMeanVolts, double strikePeakVolts)
    {
        var chip = new BuckPart(Enum.Parse<ControllerPart>(brief.Part, ignoreCase: true));
        double pinClampVolts = chip.ClampMv != 0 ? chip.ClampMv * 1e-3 : 9;
        double dividerToRun = 1.2 * tankMeanVolts * Math.PI / 2 / (chip.OpenLampMv * 1e-3);
        double dividerToStrike = strikePeakVolts / (2 * turns * pinClampVolts);
        double wantedDivider = Math.Max(dividerToRun, dividerToStrike);

        double r10 = Choose(Keys.R10, 2e3, $"{BuckSheet}, equation 18, with r11");
        double standardR11 = wantedDivider > 1.005 ? Above(r10 * (wantedDivider - 1)) : 0;
        double r11 =
            Choose(Keys.R11, standardR11, "the trip a fifth above the running peak, and the clamp above the strike");
        double clampVolts = pinClampVolts * (1 + (r11 / r10));
        if (chip.ClampMv == 0)
            Choose(Keys.ClampVoltage, Wound(clampVolts), "where a UCC3973 would clamp");
        ChooseTransformerRating(BreakRatio * 2 * turns * clampVolts);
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
                throw new InputException(
                    new Place("design"),
                    "--frequency",
                    $"the ballast alone makes this transformer slower than {Unit.Hertz.Format(tankHz)}. "
                    + $"Try {most}, or a smaller ballast.");
            }

            Choose(
                Keys.ResonantCapacitor,
                Nearest(Math.Max(leftFarads, Keys.ResonantCapacitor.Least)),
                $"{BuckSheet}, equation 3, for your transformer");
            return;
        }

        // The sheet takes the lamp as a short, and so comes out a little fast.
        // That will not do for a frequency that was asked for.
        double reflectedFarads = brief[Keys.Lamps] * turns * turns * ballast;
        double resonant = Choose(Keys.ResonantCapacitor, Nearest(reflectedFarads), $"{BuckSheet}, equation 4");
        double tankFarads = resonant + (hertz is null ? reflectedFarads : loadFarads);
        Choose(Keys.PrimaryInductance, Wound(Henries(tankHz, tankFarads)), $"{BuckSheet}, equation 3");
    }

    // With a given transformer, a neighbouring value may let a standard resonant capacitor come nearer
    // to the frequency.
    private double FittingBallast(double tankHz)
    {
        double ideal = LampAmps / (2 * Math.PI * tankHz * 2 * LampVolts);
        if (!IsGiven(Keys.PrimaryInductance) || !IsGiven(Keys.TurnsRatio))
            return Nearest(ideal);

        double wantedFarads = Farads(tankHz, brief[Keys.PrimaryInductance]);
        return new[] { Nearest(ideal), Below(ideal), Above(ideal) }.MinBy(ballast =>
        {
            double loadFarads = LoadFarads(tankHz, ballast, brief[Keys.TurnsRatio]);
            double resonant = IsGiven(Keys.ResonantCapacitor)
                ? brief[Keys.ResonantCapacitor]
                : Nearest(Math.Max(Keys.ResonantCapacitor.Least, wantedFarads - loadFarads));
            return Math.Abs(resonant + loadFarads - wantedFarads);
        });
    }

    // What the lit lamps and their ballasts add to the tank.
    private double LoadFarads(double tankHz, double ballast, double turns)
    {
        Board[] lamps = [.. brief.Channels[0].Lamps.Select(lamp => lamp.With(Keys.BallastCapacitor, ballast))];
        return turns * turns * new BuckRoyerEstimate(lamps).SecondarySiemens(tankHz).Imaginary / (2 * Math.PI * tankHz);
    }
}
