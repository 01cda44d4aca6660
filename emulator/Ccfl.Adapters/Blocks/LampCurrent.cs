using Ccfl.Adapters.Catalogue;
using Ccfl.Boards.Input;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Blocks;

/// <summary>
/// The lamp is a source of current, so a rectifier's drop makes no error. All its positive half cycles go into a capacitor,
/// which a resistor drains only during bursts. So the voltage is the bursts' charge over their length, however short they are.
/// A second capacitor follows it during bursts, and holds the reading between them.
/// </summary>
internal static class LampCurrent
{
    /// <summary>At the ADC, at rated current. It is what the firmware regulates to.</summary>
    public const double RatedVolts = 1.5;

    /// <summary>The divider to a comparator that watches the current's positive peaks.</summary>
    public const double PeakUpperOhms = 39e3, PeakLowerOhms = 6.8e3;

    // Each pole is three times the light that comes after a burst has ended, so that raises the first capacitor by a third at most.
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
        double senseOhms = PreferredValues.Resistance(Math.Clamp(brief.BoardSenseOhms, LeastExcess * voltsPerAmp, mostOhms));

        // The peaks' divider takes a share of the current, and drains the capacitor a little while the rectifier conducts.
        double loadOhms = peakNet is null ? double.PositiveInfinity : PeakUpperOhms + PeakLowerOhms;
        double drainOhms = 1 / ((1 / (voltsPerAmp * (1 + (senseOhms / loadOhms)))) - (0.5 / (loadOhms + senseOhms)));
        double mainOhms = PreferredValues.Resistance(1.1 * drainOhms);
        double poleSeconds = Math.Max(LeastPoleSeconds, PolePerTail * brief.TailSeconds);

        build.Begin(Name("Lamp current "), $"Gives the ADC {Volts(RatedVolts)} at rated current, and holds that between bursts.");
        string coldEnd = build.Brief.Channels.Count > 1 ? $"the cold end of channel {channel + 1}'s lamp" : "the cold end of each lamp";
        build.Change($"Take the sense resistor and its diodes off {coldEnd}.");
        string lamp = build.Wire(new Terminal(Name(LampReturn), coldEnd, -Peak(), Peak()));
        (string positive, string negative, string charging) = (Name("SENSE_P"), Name("SENSE_N"), Name("CHARGING"));
        (string smoothed, string drained, string switched) = (Name("SMOOTHED"), Name("DRAINED"), Name("SWITCHED"));
        (string adc, string tracking) = (build.Pin(PinRole.LampCurrent.For(channel)), build.Pin(PinRole.Tracking));
        var filter = new CurrentFilter
        {
            Rectifier = build.Add(Discretes.Rectifier, ("COM", lamp), ("K", positive), ("A", negative)),
            Negative = build.Resistor(negative, Ground, senseOhms, ResistorGrade.Large),
            Positive = build.Resistor(positive, charging, senseOhms, ResistorGrade.Large),
            Load = peakNet is null ? [] : [build.Resistor(positive, peakNet, PeakUpperOhms), build.Resistor(peakNet, Ground, PeakLowerOhms)],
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
            build.Schematic.Misfits.Add($"The lamp current is too small to measure: its mean must be {Unit.Ampere.Format(LeastMeanAmps)}, or the diodes' leakage would count.");
        build.Expect(adc, $"{Volts(ratedVolts)} with the lamp lit, or with {Unit.Ampere.Format(brief.RatedMeanAmps, 3)} of direct current fed into {lamp}");
        return filter;

        string Name(string name) => NameFor(build, name, channel);

        // A rated sine's, with the diodes' drop.
        double Peak() => 1 + RatedVolts + (Math.PI * brief.RatedMeanAmps * senseOhms);
    }

    /// <summary>A node that goes below ground while a negative peak of the lamp current is over its limit. It is for one comparator.</summary>
    public static string AddLimit(Builder build, int channel)
    {
        CurrentFilter filter = build.Schematic.CurrentFilters[channel];
        string node = NameFor(build, "HEADROOM", channel);
        double senseOhms = filter.Negative.Nominal, limitVolts = build.Brief.Channels[channel].LampLimitAmps * senseOhms;

        // At the limit, the current from the rail flows through the sense resistor as well.
        (double lowerOhms, double liftOhms) = PreferredValues.Pair((limitVolts / LogicVolts) - (senseOhms / LiftOhms), LiftOhms, spanSteps: 4);
        build.Resistor(filter.Negative["1"], node, lowerOhms);
        filter.Lift = build.Resistor(Logic, node, liftOhms);
        return node;
    }

    /// <summary>When the comparator on <see cref="AddLimit"/>'s node answers, for the bench.</summary>
    public static string LimitReading(Builder build, int channel) =>
        $"over {Unit.Ampere.Format(build.Brief.Channels[channel].LampLimitAmps, 3)} drawn out of {NameFor(build, LampReturn, channel)}";

    private static string NameFor(Builder build, string name, int channel) => Numbered(name, channel, build.Brief.Channels.Count).Trim();
}
