using Ccfl.Adapters.Catalogue;
using Ccfl.Boards;
using static Ccfl.Boards.Resonance;

namespace Ccfl.Designing;

// The ceramic is bought and not designed, so only what drives it is worked out.
internal sealed partial class Designer
{
    private const string PiezoEquation = "UCC3975/6/7 data sheet, equation 16";

    private static readonly QuantityKey[] CeramicKeys =
    [
        Keys.PiezoInput, Keys.PiezoResistance, Keys.PiezoInductance, Keys.PiezoCapacitance, Keys.PiezoRatio,
        Keys.PiezoOutput,
    ];

    private void DesignPiezo()
    {
        foreach (QuantityKey key in CeramicKeys)
            Choose(key, brief[key], "an example ceramic: give your own");

        var estimate = new PiezoEstimate(brief);
        double fastestHz = 1.05 * (hertz ?? estimate.DarkHz);
        if (brief.Part == "UCC3976")
            ChooseFilterInductor(hertz ?? Math.Sqrt(estimate.SeriesHz * estimate.DarkHz));
        else if (brief.Part == "UCC3977")
            Choose(Keys.ResonantInductor, Below(Henries(fastestHz, brief[Keys.PiezoInput])), PiezoEquation);
        else
            ChooseFlybackTransformer(fastestHz);

        Choose(Keys.SenseResistor, PreferredValues.Resistance(5.5 / LampAmps), "5.5 V rms");
    }

    private void ChooseFilterInductor(double ceramicHz)
    {
        // The data sheet's example has 92 kHz for 67 kHz.
        double cornerHz = 92.0 / 67 * ceramicHz;
        Choose(
            Keys.ResonantInductor,
            Nearest(Henries(cornerHz, brief[Keys.PiezoInput])),
            "a corner 1.37 times the ceramic's frequency");
    }

    private void ChooseFlybackTransformer(double fastestHz)
    {
        // The example needs 3.5 for 250 V from 12 V with a ceramic's ratio of 7.
        double scaledTurns = 3.5 * (LampVolts / 250) * (12 / brief.LowestSupplyVolts) * (7 / brief[Keys.PiezoRatio]);
        double turns = Choose(Keys.TurnsRatio, Wound(scaledTurns), "the step-up that the ceramic lacks");
        double resonantHenries = Henries(fastestHz, turns * turns * brief[Keys.PiezoInput]);
        Choose(
            Keys.PrimaryInductance,
            Below(0.7 * resonantHenries),
            $"{PiezoEquation}, with room for the half wave to end");
    }
}
