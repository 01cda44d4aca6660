using Ccfl.Adapters.Families;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Bridge;
using Ccfl.Emulator.Buck;
using Ccfl.Emulator.Piezo;
using Ccfl.Plant;
using static Ccfl.Designing.Checking.Rule;

namespace Ccfl.Designing.Checking;

/// <summary>
/// The rules of each family, for one channel.
/// One that needs a running board is left out where there was none, as it would blame the wrong part.
/// </summary>
internal sealed class FamilyRules(Trials trials, int index)
{
    private const double CoarsestStep = 0.02, MostPhaseDegrees = 170;

    // Of the supply. A switch that closes on more is not switching at zero voltage.
    private const double SoftStepShare = 0.25;

    private readonly LitTrial _low = trials.Low, _high = trials.High;

    public IEnumerable<Rule> All() => _low.Simulation.Inverter.Channels[index].Design switch
    {
        BuckDesign buck => Of(buck),
        PiezoDesign piezo => Of(piezo),
        var bridge => Of((BridgeDesign)bridge),
    };

    private ChannelResult ChannelOf(LitTrial trial) => trial.Steady.Channels[index];

    private double HertzOr(LitTrial trial, double estimate) =>
        trial.HasStarted && ChannelOf(trial).FrequencyHz > 0 ? ChannelOf(trial).FrequencyHz : estimate;

    private IEnumerable<Rule> Of(BuckDesign design)
    {
        var estimate = new BuckRoyerEstimate(design.Lamps);
        (double leastHz, double mostHz) = design.Chip.Channels > 1 ? (62e3, 220e3) : (80e3, 160e3);
        leastHz = Math.Max(leastHz, design.Board[Keys.FreeRunFrequency]);
        yield return AtLeast(
            "Sync range: buck rate, lit", Unit.Hertz,
            2 * HertzOr(_low, estimate.LitHz),
            leastHz,
            "The tank is too slow. Use a smaller resonant capacitor or primary inductance.");
        yield return AtMost(
            "Sync range: buck rate, dark", Unit.Hertz,
            2 * estimate.DarkHz,
            mostHz,
            "The tank is too fast. Use a larger resonant capacitor or primary inductance.");

        double peakVolts = trials.Lit.Where(trial => trial.HasStarted)
            .Select(trial => trial.TankPeakVolts[index])
            .Append(estimate.PeakTankVolts(1))
            .Max();
        yield return AtMost(
            "Running tank below the trip", Unit.Volt, peakVolts,
            design.OpenLampVolts,
            "A lit lamp passes for an open one. Raise controller.r11 or the turns ratio.");
        if (design.ClampVolts is { } clamp)
        {
            yield return AtMost(
                "Trip below the clamp", Unit.Volt,
                design.OpenLampVolts,
                clamp,
                "The clamp keeps an open lamp's tank from the trip. Raise controller.clamp-voltage.");
        }

        double duty = _low.HasStarted
            ? ChannelOf(_low).Duty!.Value
            : estimate.MeanTankVolts / Math.Max(0.1, _low.Corner.Volts);
        yield return AtMost("Duty", Unit.Percent, duty, design.HighestUsableDuty, Causes.TooLittleDrive(design)) with
        {
            Case = $"{_low.Corner}",
        };

        double countShare = _high.Corner.Volts / design.RatedDriveVoltSeconds / design.Mcu.ClockHz;
        yield return AtMost(
            "Timer resolution: one count of the on-time",
            Unit.Percent, countShare, CoarsestStep,
            "The pulses are too short. Lower the tank's frequency or the turns ratio.");
    }

    private IEnumerable<Rule> Of(PiezoDesign design)
    {
        var estimate = new PiezoEstimate(design.Board);
        double slowestHz = HertzOr(_low, estimate.SeriesHz), fastestHz = HertzOr(_high, estimate.DarkHz);
        yield return AtLeast(
            "VCO range: lowest frequency", Unit.Hertz, slowestHz,
            design.Range.LowestHz,
            "The sweep ends above the ceramic's resonance. Lower controller.min-frequency.");
        yield return AtMost(
            "VCO range: highest frequency", Unit.Hertz, fastestHz,
            design.Range.HighestHz,
            "The sweep starts too low. Raise controller.max-frequency.");
        yield return AtLeast(
            "Trip above the strike voltage", Unit.Volt,
            design.OpenLampVolts,
            ColdestStrikeVolts(),
            Causes.OfLowLevel(design, Keys.OpenLampVoltage));
        if (design.Topology == PiezoTopology.HalfBridge)
        {
            yield return AtLeast(
                "Input filter's corner above the frequency", Unit.Hertz,
                design.InputHz,
                fastestHz,
                "Use a smaller stage.resonant-inductor.");
        }
        else
        {
            const string Remedy = "The half wave has not ended when the switch turns on. Use a smaller inductance.";
            yield return AtLeast("Input resonance above the frequency", Unit.Hertz, design.InputHz, fastestHz, Remedy);

            // Half the crest of a half wave whose mean is the supply.
            yield return Switching(supplyVolts => Math.PI * supplyVolts / 2, Remedy);
        }

        double countShare = fastestHz * fastestHz / design.Mcu.ClockHz * 2 * Math.PI * estimate.LitTimeConstantSeconds;
        yield return AtMost(
            "Timer resolution: one count of the half-width",
            Unit.Percent, countShare, 0.25,
            "The ceramic's resonance is too narrow. Try the other mcu.");
    }

    private IEnumerable<Rule> Of(BridgeDesign design)
    {
        yield return AtLeast(
            "Over-voltage level above the strike voltage",
            Unit.Volt,
            design.OverVolts,
            ColdestStrikeVolts(),
            Causes.OfLowLevel(design, Keys.OverVoltage));
        if (_low.HasStarted)
        {
            yield return AtMost(
                "Phase", Unit.Degree,
                ChannelOf(_low).PhaseDegrees!.Value,
                MostPhaseDegrees,
                Causes.TooLittleDrive(design)) with
            { Case = $"{_low.Corner}" };
        }

        if (design.Chip.DetectsHardSwitching)
            yield return Switching(_ => BridgeAlarms.HardSwitchingVolts, Causes.HardSwitching);
        if (!_high.HasStarted)
            yield break;

        double countShare =
            720 * design.RunningHz / design.Mcu.ClockHz / Math.Max(1, ChannelOf(_high).PhaseDegrees!.Value);
        yield return AtMost(
            "Timer resolution: one count of the phase", Unit.Percent, countShare, CoarsestStep,
            "The phase shift is too small. Lower the turns ratio.");
    }

    // A step may be within its limit and still far from zero. At a low supply, none reaches a UBA2074's level.
    private Rule Switching(Func<double, double> limitAtSupply, string remedy) => trials.Lit.Select(trial =>
    {
        (double volts, double limitVolts) = (trial.HardestStepVolts[index], limitAtSupply(trial.Corner.Volts));
        bool isHardButAllowed = volts > SoftStepShare * trial.Corner.Volts && volts <= limitVolts;
        return AtMost(
            $"{(isHardButAllowed ? "Hard switching that is tolerated" : "Zero-voltage switching")}: step at turn-on",
            Unit.Volt, volts, limitVolts, remedy);
    }).MinBy(rule => rule.Margin)!;

    private double ColdestStrikeVolts() =>
        _low.Simulation.Inverter.Channels[index].Stage.Lamps.Max(lamp => lamp.ColdStrikeVolts);
}
