using Ccfl.Adapters.Catalogue;
using Ccfl.Boards.Input;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Blocks;

/// <summary>
/// The lamp is a source of current, so a rectifier's drop makes no error. All its positive half cycles go into a
/// capacitor, which a resistor drains only during bursts.
/// So the voltage is the bursts' charge over their length, however short they are.
/// A second capacitor follows it during bursts, and holds the reading between them.
/// </summary>
internal static class LampCurrent
{
    /// <summary>At the ADC, at rated current. It is what the firmware regulates to.</summary>
    public const double RatedVolts = 1.5;

    /// <summary>The divider to a comparator that watches the current's positive peaks.</summary>
    public const double PeakUpperOhms = 39e3, PeakLowerOhms = 6.8e3;

    // Each pole is three times the light that comes after a burst has ended,
    // so that raises the first capacitor by a third at most.
    private const double PolePerTail = 3, LeastPoleSeconds = 150e-6;

    // With more, the analog switch's leakage would count at 1 % brightness.
    private const double SecondOhms = 2.2e3;

    // The sense resistors are from this to that many times the drain.
    private const double LeastExcess = 1.1, MostExcess = 3, MostExcessWithPeaks = 1.5;

    private const double LiftOhms = 10e3, LeastMeanAmps = 200e-6;

    /// <param name="peakNet">A net to give the divided positive peaks to, if any.</param>
    public static CurrentFilter Add(Builder build, int channel, string? peakNet = null)
    {
        ChannelBrief brief = build.Brief.Channels[channel];
        double voltsPerAmp = RatedVolts / brief.RatedMeanAmps;
        double mostOhms = (peakNet is null ? MostExcess : MostExcessWithPeaks) * voltsPerAmp;
        double senseOhms =
            PreferredValues.Resistance(Math.Clamp(brief.BoardSenseOhms, LeastExcess * voltsPerAmp, mostOhms));

        // The peaks' dividers take a share of the current, and drain the capacitor a little while the
        // rectifier conducts.
        InputPlan[] inputs = PlanInputs(build, channel, senseOhms, peakNet);
        double passedShare = inputs.Average(input => 1 / (1 + (input.PositiveOhms / input.LoadOhms)));
        double drainOhms =
            1 / ((passedShare / voltsPerAmp) - inputs.Sum(input => 0.5 / (input.LoadOhms + input.PositiveOhms)));
        double mainOhms = PreferredValues.Resistance(1.1 * drainOhms);
        double poleSeconds = Math.Max(LeastPoleSeconds, PolePerTail * brief.TailSeconds);

        build.Begin(
            Name("Lamp current "),
            $"Gives the ADC {Volts(RatedVolts)} at rated current, and holds that between bursts.");
        string whose = build.Brief.Channels.Count > 1 ? $"channel {channel + 1}'s" : "the";
        build.Change(inputs.Length > 1
            ? $"Part the cold ends of {whose} lamps, and take the sense resistor and its diodes off them."
            : $"Take the sense resistor and its diodes off {inputs[0].Place}.");
        (string negative, string charging, string lamp) = (Name("SENSE_N"), Name("CHARGING"), inputs[0].Net);
        (string smoothed, string drained, string switched) = (Name("SMOOTHED"), Name("DRAINED"), Name("SWITCHED"));
        (string adc, string tracking) = (build.Pin(PinRole.LampCurrent.For(channel)), build.Pin(PinRole.Tracking));
        var filter = new CurrentFilter
        {
            Inputs = [.. inputs.Select(AddInput)],
            Negative = build.Resistor(negative, Ground, senseOhms, ResistorGrade.Large),
            Diodes = build.Add(Discretes.SchottkyFork, ("A", charging), ("K1", smoothed), ("K2", Logic)),
            FirstCapacitor = build.Capacitor(smoothed, Ground, poleSeconds / drainOhms),
            Drain = build.Resistor(smoothed, drained, mainOhms, ResistorGrade.Large),
            Trim = build.Resistor(smoothed, drained, 1 / ((1 / drainOhms) - (1 / mainOhms))),
            DrainSwitch = build.Add(Discretes.LowResistanceMosfet, ("G", tracking), ("D", drained), ("S", Ground)),
            Switch = build.Ic(Ics.AnalogSwitch, Logic, ("A", smoothed), ("B", switched), ("ON", tracking)),
            Second = build.Resistor(switched, adc, SecondOhms),
            HoldCapacitor = build.Capacitor(adc, Ground, poleSeconds / SecondOhms),
        };
        build.Schematic.CurrentFilters.Add(filter);
        double ratedVolts = filter.VoltsPerAmp(part => part.Nominal, 0) * brief.RatedMeanAmps;
        if (brief.RatedMeanAmps < LeastMeanAmps)
        {
            build.Schematic.Misfits.Add(
                $"The lamp current is too small to measure: its mean must be {Unit.Ampere.Format(LeastMeanAmps)}, "
                + "or the diodes' leakage would count.");
        }

        build.Expect(
            adc,
            $"{Volts(ratedVolts)} with the lamp lit, or with {Unit.Ampere.Format(brief.RatedMeanAmps, 3)} of direct "
            + $"current fed into {lamp}");
        return filter;

        string Name(string name) => NameFor(build, name, channel);

        LampInput AddInput(InputPlan input)
        {
            // A rated sine's, with the diodes' drop.
            double peakVolts = 1 + RatedVolts
                + (Math.PI * brief.RatedMeanAmps * Math.Max(senseOhms, input.PositiveOhms / inputs.Length));
            string wire = build.Wire(new Terminal(input.Net, input.Place, -peakVolts, peakVolts));
            return new LampInput(
                build.Add(Discretes.Rectifier, ("COM", wire), ("K", input.PositiveNet), ("A", negative)),
                build.Resistor(input.PositiveNet, charging, input.PositiveOhms, ResistorGrade.Large),
                input.Peaks is var (net, upperOhms, lowerOhms)
                    ? [build.Resistor(input.PositiveNet, net, upperOhms), build.Resistor(net, Ground, lowerOhms)]
                    : []);
        }
    }

    /// <summary>
    /// A node that goes below ground while a negative peak of the lamp current is over its limit.
    /// It is for one comparator.
    /// </summary>
    public static string AddLimit(Builder build, int channel)
    {
        CurrentFilter filter = build.Schematic.CurrentFilters[channel];
        string node = NameFor(build, "HEADROOM", channel);
        double senseOhms = filter.Negative.Nominal;
        double limitVolts = build.Brief.Channels[channel].LampLimitAmps * senseOhms;

        // At the limit, the current from the rail flows through the sense resistor as well.
        (double lowerOhms, double liftOhms) =
            PreferredValues.Pair((limitVolts / LogicVolts) - (senseOhms / LiftOhms), LiftOhms, spanSteps: 4);
        build.Resistor(filter.Negative["1"], node, lowerOhms);
        filter.Lift = build.Resistor(Logic, node, liftOhms);
        return node;
    }

    /// <summary>When the comparator on <see cref="AddLimit"/>'s node answers, for the bench.</summary>
    public static string LimitReading(Builder build, int channel) =>
        $"over {Unit.Ampere.Format(build.Brief.Channels[channel].LampLimitAmps, 3)} drawn out of "
        + $"{build.Schematic.CurrentFilters[channel].Inputs[0].Rectifier["COM"]}";

    private static string NameFor(Builder build, string name, int channel) =>
        Numbered(name, channel, build.Brief.Channels.Count).Trim();

    private static InputPlan[] PlanInputs(Builder build, int channel, double senseOhms, string? peakNet)
    {
        IReadOnlyList<double> watchedAmps = build.Brief.Channels[channel].WatchedLampAmps;
        if (watchedAmps.Count == 0)
        {
            string place = build.Brief.Channels.Count > 1
                ? $"the cold end of channel {channel + 1}'s lamp"
                : "the cold end of each lamp";
            (string, double, double)? peaks = peakNet is null ? null : (peakNet, PeakUpperOhms, PeakLowerOhms);
            return
            [
                new(NameFor(build, LampReturn, channel), place, NameFor(build, "SENSE_P", channel), senseOhms, peaks),
            ];
        }

        return [.. watchedAmps.Select((amps, index) =>
        {
            int number = LampWatch.NumberOf(build, channel, index);
            return new InputPlan(
                $"{LampReturn}{number}",
                $"the cold end of lamp {number}",
                $"SENSE_P{number}",
                LampWatch.SenseOhms(amps),
                LampWatch.Divider(number));
        })];
    }

    /// <param name="Peaks">A divider for a comparator, if there is one.</param>
    private sealed record InputPlan(
        string Net,
        string Place,
        string PositiveNet,
        double PositiveOhms,
        (string Net, double UpperOhms, double LowerOhms)? Peaks)
    {
        public double LoadOhms =>
            Peaks is var (_, upperOhms, lowerOhms) ? upperOhms + lowerOhms : double.PositiveInfinity;
    }
}
