using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;
using static Ccfl.Designing.Checking.Rule;

namespace Ccfl.Designing.Checking;

/// <summary>The rules that hold for every kind of stage. The figures are the emulator's.</summary>
internal sealed class DesignRules(Trials trials, int index)
{
    /// <summary>Added to a peak, for the phases, supplies and adapters between those that were tried.</summary>
    public const double Allowance = 0.04;

    private const double CurrentTolerance = 0.02, MostOvershoot = 1.25;

    // Half a step of standard capacitors.
    private const double FrequencyTolerance = 0.06;

    private readonly Channel _channel = trials.Low.Simulation.Inverter.Channels[index];

    private Board Board => _channel.Design.Board.Actual;

    /// <summary>Of a rule that holds for each channel or lamp, the case with the least margin.</summary>
    /// <param name="startProgress">Gets the number of trials, and gives what to call as each ends.</param>
    /// <param name="askedHz">A frequency that a design was to have.</param>
    public static IReadOnlyList<Rule> Check(
        Board board, Func<int, Action> startProgress, CancellationToken cancellation, double? askedHz = null)
    {
        var trials = new Trials(board);
        trials.Run(startProgress(trials.All.Count), cancellation);
        IEnumerable<Rule> rules =
            Enumerable.Range(0, board.Channels.Count).SelectMany(index => new DesignRules(trials, index).All());
        if (askedHz is { } hertz && trials.Low.HasStarted)
            rules = rules.Append(Frequency(trials.Low.Steady.Channels[0].FrequencyHz, hertz));
        return [.. rules.GroupBy(rule => rule.Subject).Select(same => same.MinBy(rule => rule.Margin)!)];
    }

    private static Rule Frequency(double hertz, double askedHz) => AtMost(
        $"Frequency error, {Unit.Hertz.Format(hertz, 3)} for {Unit.Hertz.Format(askedHz)}",
        Unit.Percent,
        Math.Abs((hertz / askedHz) - 1),
        FrequencyTolerance,
        "The parts that were given set the frequency. Leave the resonant capacitor to the design, or ask for another.");

    private IEnumerable<Rule> All() =>
    [
        .. Strike(), .. trials.Lit.Select(Regulation), .. Ratings(), Overshoot(), StaysLit(), OpenLampIsFound(),
        AdcRange(), .. new FamilyRules(trials, index).All(),
    ];

    private IEnumerable<Rule> Strike()
    {
        DarkTrial dark = trials.DarkLow;
        foreach ((int place, Lamp lamp) in dark.Simulation.Inverter.Channels[index].Stage.Lamps.Index())
        {
            double volts = dark.Started.Channels[index].Lamps[place].VoltageMaxVolts;
            yield return AtLeast(
                "Strike voltage", Unit.Volt, volts,
                lamp.ColdStrikeVolts,
                Causes.OfLowStrike(dark, index)) with
            { Case = $"{dark.Corner}" };
        }
    }

    private Rule Regulation(LitTrial trial)
    {
        double share = trial.Steady.Channels[index].Lamps.Sum(lamp => lamp.CurrentRmsAmps)
            / _channel.Design.Lamps.Sum(lamp => lamp[Keys.LampCurrent]);
        double error = Math.Round(Math.Abs(share - 1), 4);
        return AtMost(
            $"Lamp current error, {trial.Corner}",
            Unit.Percent, error,
            CurrentTolerance,
            Causes.OfWrongCurrent(trial, trials.DarkLow, index, share));
    }

    private IEnumerable<Rule> Ratings()
    {
        Stress transformer = trials.All.Select(trial => trial.Watch.Transformers[index]).MaxBy(stress => stress.Value)!;
        yield return Rating(
            "Transformer voltage", transformer,
            Board[Keys.TransformerRating],
            Causes.OfHighTransformer(transformer, _channel.Design));
        if (!trials.Low.Simulation.Meter.Has(Gauge.SwitchVoltage))
            yield break;

        Stress across = trials.All.Select(trial => trial.Watch.Switches[index]).MaxBy(stress => stress.Value)!;
        yield return Rating(
            "Switch voltage", across,
            Board[Keys.SwitchRating],
            "The MOSFET sees more than stage.switch-rating. Use one with a higher rating.");

        static Rule Rating(string subject, Stress stress, double ratingVolts, string remedy) =>
            AtMost(subject, Unit.Volt, (1 + Allowance) * stress.Value, ratingVolts, remedy) with
            {
                Case = stress.Case,
                Occasion = stress.Occasion,
            };
    }

    private Rule Overshoot()
    {
        Stress stress = trials.Lit.Select(trial => trial.Watch.Overshoot).MaxBy(each => each.Value)!;
        return AtMost(
            "Lamp current overshoot", Unit.Percent, stress.Value,
            MostOvershoot,
            Causes.OfOvershoot(stress, _channel.Design)) with
        { Case = stress.Case };
    }

    private Rule StaysLit()
    {
        double share = (double)trials.Lit.Count(trial => trial.Upset is null) / trials.Lit.Count;
        (Stress When, Fault Fault)? upset =
            trials.Lit.Select(trial => trial.Upset).FirstOrDefault(each => each is not null);
        string remedy = upset is var (when, fault) ? $"With {when.Case}, {Causes.OfFault(fault, _channel.Design)}" : "";
        return AtLeast("Runs that dimming and steps do not trip", Unit.Percent, share, 1, remedy) with
        {
            Occasion = upset?.When.Occasion,
        };
    }

    private Rule OpenLampIsFound()
    {
        Trial[] asked = [.. trials.All.Where(trial => trial.FoundOpenLamp is not null)];
        Trial[] missed = Array.FindAll(asked, trial => trial.FoundOpenLamp == false);
        double share = missed.Length == 0 ? 1 : 1 - ((double)missed.Length / asked.Length);
        return AtLeast(
            "Open lamps that are found", Unit.Percent, share, 1,
            missed.Length == 0 ? "" : Causes.OfMissedLamp(missed[0], index));
    }

    private Rule AdcRange()
    {
        Simulation high = trials.High.Simulation;
        double volts = high.Inverter.Channels[index].Adapter.OwnSupply.Value;
        return AtMost(
            "ADC range: the controller's supply", Unit.Volt, volts,
            _channel.Design.Mcu.HighestCalibratedSupplyVolts,
            "The ADC cannot read it. Lower highest-supply.");
    }
}
