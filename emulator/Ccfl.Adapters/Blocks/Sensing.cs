using Ccfl.Adapters.Catalogue;
using Ccfl.Boards.Input;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Blocks;

/// <summary>The small blocks that every family has.</summary>
internal static class Sensing
{
    /// <summary>Longer than the spike of a switch that turns on hard.</summary>
    public const double BlankingSeconds = 250e-9;

    /// <summary>
    /// The resistors that lift the output divider's tap, which swings both ways, to half the logic rail.
    /// </summary>
    public const double TapOhms = 10e3;

    // Ten times the comparator's worst offset.
    private const double LeastShuntVolts = 0.1;

    private const double LadderOhms = 10e3;

    /// <summary>The supply at a tenth, and a reference for a chip that cannot check its ADC by itself.</summary>
    public static void AddSupply(Builder build, string supply)
    {
        build.Begin("Supply voltage", "Lets the firmware lock out a low supply.");
        string adc = build.Pin(PinRole.Supply, "SUPPLY_TENTH");
        double mostVolts = build.Schematic.Terminals.First(wire => wire.Net == supply).MostVolts;
        ResistorGrade grade = mostVolts switch
        {
            <= 75 => ResistorGrade.Plain,
            <= 200 => ResistorGrade.Large,
            _ => ResistorGrade.HighVoltage,
        };
        (Component upper, Component lower) =
            (build.Resistor(supply, adc, 180e3, grade), build.Resistor(adc, Ground, 20e3));
        build.Capacitor(adc, Ground, 1e-9);
        if (mostVolts * lower.Nominal / (upper.Nominal + lower.Nominal) > LogicVolts)
            build.Diode(adc, Logic);
        build.Expect(adc, $"{supply} divided by {1 + (upper.Nominal / lower.Nominal)}");
        if (!build.Has(PinRole.Reference))
            return;

        build.Begin("ADC check", "A known voltage, by which the firmware tells that the ADC works.");
        string reference = build.Pin(PinRole.Reference);
        build.Resistor(Logic, reference, 4.7e3);
        build.Expect(
            reference,
            Volts(build.Add(Ics.Reference, ("K", reference), ("A", Ground)).Figures<ShuntFigures>().Volts.Typical));
    }

    /// <summary>A control voltage at a half, smoothed so that a stream of pulses gives its mean.</summary>
    public static void AddDimming(Builder build, Terminal input, double farads = 680e-9)
    {
        build.Begin("Dimming voltage", "Brings the equipment's brightness control to the ADC.");
        string adc = build.Pin(PinRole.Dim), net = build.Wire(input);
        (Component upper, Component lower) = (build.Resistor(net, adc, 22e3), build.Resistor(adc, Ground, 22e3));
        build.Capacitor(adc, Ground, farads);
        build.Expect(adc, $"{net} divided by {1 + (upper.Nominal / lower.Nominal)}");
    }

    /// <summary>A channel's shunt, and the voltage across it at the current limit.</summary>
    public static (string Net, double LimitVolts) AddShunt(Builder build, int channel, string switches)
    {
        double amps = build.Brief.Channels[channel].CurrentLimitAmps;
        string net = Numbered(Shunt, channel, build.Brief.Channels.Count);
        Component shunt = build.Between(Passives.Shunt(LeastShuntVolts / amps), net, Ground);
        build.Schematic.Shunts.Add(shunt);
        build.Change(
            $"Cut the track from {switches} to ground. The shunt {shunt.Ref} takes its place, by short, thick wires.");
        string group = $"{Connections.ShuntGroup}{channel}";
        build.Wire(new Terminal(net, switches, -ShuntVolts(amps), ShuntVolts(amps)) { Group = group });
        build.Wire(new Terminal(Ground, "the ground side of the track that you cut there", 0, 0) { Group = group });
        return (net, ShuntVolts(amps));

        double ShuntVolts(double current) => current * shunt.Nominal;
    }

    public static string TripPurpose(Builder build, int channel) =>
        $"Turns the gates off above {Unit.Ampere.Format(build.Brief.Channels[channel].CurrentLimitAmps, 3)} in the "
        + "switches. It ignores the spike as one turns on.";

    public static string TripReading(Builder build, int channel, string atRest, string shunt, string level) =>
        $"{atRest}, and high with {shunt} above {level}, which is "
        + $"{Unit.Ampere.Format(build.Brief.Channels[channel].CurrentLimitAmps, 3)}";

    /// <summary>
    /// The inverter's own divider from a lamp's hot end, lifted so that both half cycles lie above ground.
    /// </summary>
    /// <param name="mostVolts">The highest peak at the tap.</param>
    public static string AddTap(
        Builder build, string tap, string place, double mostVolts, ResistorGrade grade = ResistorGrade.Plain)
    {
        string lifted = $"{tap}_LIFTED";
        build.Resistor(build.Wire(new Terminal(tap, place, -mostVolts, mostVolts)), lifted, TapOhms, grade);
        build.Resistor(Logic, lifted, TapOhms, grade);
        return lifted;
    }

    /// <summary>
    /// The adapter takes the inverter's dividers as they are, so the builder must see that they give what the
    /// board file says.
    /// </summary>
    public static string TapCheck(double tapVolts, double outputVolts) =>
        $"With the adapter's {Unit.Ohm.Format(2 * TapOhms)} on it, a tap must peak at {Volts(tapVolts)} when its "
        + $"output peaks at {Volts(outputVolts)}. Trim the divider's lower leg if not.";

    public static double LiftedVolts(double tapVolts) => (tapVolts + LogicVolts) / 2;

    /// <summary>One chain of resistors from the logic rail, with a tap for each level.</summary>
    public static void AddLevels(Builder build, ResistorGrade grade, IEnumerable<(string Net, double Volts)> levels)
    {
        build.Begin("Levels", "What the comparators compare with.");
        IEnumerable<(string Net, double Volts)> reachable =
            levels.Select(level => (level.Net, Reachable(build, level.Net, level.Volts)));
        List<(string Net, double OhmsBelow)> taps = [];
        (string below, double ohms, double leastOhms) = (Ground, 0, grade == ResistorGrade.Precise ? 10 : 1);
        foreach ((string net, double volts) in reachable.OrderBy(level => level.Volts).Append((Logic, LogicVolts)))
        {
            // Each step makes up for the rounding of those below it.
            // Levels that coincide are the smallest resistor apart.
            ohms += build.Resistor(
                net, below, Math.Max(leastOhms, (LadderOhms * volts / LogicVolts) - ohms), grade).Nominal;
            taps.Add((below = net, ohms));
        }

        foreach ((string net, double ohmsBelow) in taps.SkipLast(1))
            build.Expect(net, Volts(LogicVolts * ohmsBelow / ohms));
    }

    /// <summary>
    /// The level itself if the logic rail can give it.
    /// A higher one is a misfit, and is cut down so that it spoils no other.
    /// </summary>
    public static double Reachable(Builder build, string net, double volts)
    {
        const double HighestVolts = 0.99 * LogicVolts;
        if (volts > HighestVolts)
        {
            build.Schematic.Misfits.Add(
                $"The comparator's level {net} would have to be {Volts(volts)}, "
                + $"and the {Volts(LogicVolts)} rail gives at most {Volts(HighestVolts)}.");
        }

        return Math.Min(volts, HighestVolts);
    }

    /// <summary>
    /// A signal from the equipment, on its way to an input. The resistor and the diodes take what is beyond the rails.
    /// </summary>
    public static string AddProtectedInput(Builder build, string pad, string input, string idleRail)
    {
        build.Resistor(pad, idleRail, 100e3);
        build.Resistor(pad, input, 10e3);
        build.Clamp(input);
        return input;
    }
}
