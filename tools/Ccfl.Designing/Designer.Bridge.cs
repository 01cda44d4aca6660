using Ccfl.Adapters.Catalogue;
using Ccfl.Boards;
using static Ccfl.Boards.Resonance;

namespace Ccfl.Designing;

// The UBA2074's data sheet has no procedure. This one takes the square wave's fundamental.
internal sealed partial class Designer
{
    private void DesignBridge(double runningHz)
    {
        double lampOhms = LampVolts / LampAmps;
        double radiansPerSecond = 2 * Math.PI * runningHz;
        double resonantHz = 0.98 * runningHz;
        double farads = IsGiven(Keys.LeakageInductance)
            ? Choose(
                Keys.ParallelCapacitor,
                Nearest(Farads(resonantHz, brief[Keys.LeakageInductance])),
                "resonant with your leakage near the running frequency")
            : Choose(
                Keys.ParallelCapacitor,
                Nearest(1 / (radiansPerSecond * 1.4 * lampOhms)),
                "a tank impedance 1.4 times the lamp's");
        double leakage = Choose(
            Keys.LeakageInductance,
            Wound(Henries(resonantHz, farads)),
            "resonant just below the running frequency, so the lamp sees a current source");

        double leakageOhms = radiansPerSecond * leakage;
        double detuning = 1 - (leakageOhms * radiansPerSecond * farads);
        double secondaryVolts = LampAmps * double.Hypot(lampOhms * detuning, leakageOhms);
        double fundamentalVolts = 2 * Math.Sqrt(2) / Math.PI * brief.LowestSupplyVolts * Math.Sin(Math.PI / 3);
        double turns = Choose(Keys.TurnsRatio, Wound(secondaryVolts / fundamentalVolts), "120° at the lowest supply");
        double primary =
            Choose(Keys.PrimaryInductance, Wound(2.4 * leakage / (turns * turns)), "2.4 times the leakage, referred");
        Choose(
            Keys.BlockingCapacitor,
            Nearest(Henries(runningHz / 12, primary)),
            "resonant with the primary at a twelfth of the frequency");

        double senseRmsVolts = 1.32 * Math.PI / (2 * Math.Sqrt(2));
        Choose(
            Keys.SenseResistor,
            PreferredValues.Resistance(senseRmsVolts / (LampAmps * brief[Keys.Lamps])),
            "1.32 V rectified");
        double overVolts =
            Choose(Keys.OverVoltage, Wound(1.4 * brief.DesignStrikeVolts), "two fifths above the strike voltage");
        ChooseTransformerRating(BridgeBreakRatio * overVolts);
        if (brief.HighestSupplyVolts > 28 && brief.Part == "UBA2074")
        {
            const double SwingSeconds = 400e-9;
            double henries = SwingSeconds / (16 * runningHz * brief[Keys.SwitchCapacitance]);
            Choose(Keys.CommutationInductor, Below(henries), "swings a leg within the non-overlap time");
        }
    }
}
