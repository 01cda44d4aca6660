using Ccfl.Adapters.Blocks;
using Ccfl.Adapters.Catalogue;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Families;

/// <summary>
/// A bridge's protections (UBA2074, section 7.10).
/// The microcontroller flags each rising edge, so no pulse needs stretching.
/// </summary>
internal static class BridgeAlarms
{
    public const string NotPaused = "NOT_PAUSED";

    /// <summary>
    /// The peak at VFB that is an over-voltage. The inverter's divider gives it at its over-voltage level.
    /// </summary>
    public const double OverVolts = 2.52;

    /// <summary>
    /// Hardware pauses the gates this far above that, as an unloaded tank near resonance gains kilovolts within a tick.
    /// </summary>
    public const double LimitRatio = 1.25;

    /// <summary>The data sheet's least step that counts as hard switching. A lower supply cannot make one.</summary>
    public const double HardSwitchingVolts = 30;

    /// <summary>At IFB: the rectified mean at rated current, and the peaks that raise an alarm.</summary>
    public const double RatedIfbVolts = 1.32, OverCurrentIfbVolts = 3, ArcingIfbVolts = 5;

    // An over-current must outlast an arc's spike, and the thin crest of a harmonic.
    // The pause lets the tank hand its energy back to the supply.
    private const double ArcingSeconds = 200e-9, OverCurrentSeconds = 0.9e-6, PauseSeconds = 100e-6;

    private const double PullUpOhms = 2.2e3;

    public static void Add(Builder build, BridgeBrief bridge, Dictionary<string, double> levels)
    {
        AddOverVoltage(build, bridge.Lamps, levels);
        build.Change(Sensing.TapCheck(OverVolts, bridge.OverVolts));
        AddLampAlarms(build, levels);
        AddCurrentTrip(build, levels);
        AddHardSwitching(build, bridge);
        AddFaultLine(build);
    }

    public static bool LooksForHardSwitching(Builder build, BridgeBrief bridge) =>
        bridge.DetectsHardSwitching && build.Brief.HighestSupplyVolts > HardSwitchingVolts;

    private static void AddOverVoltage(Builder build, int lamps, Dictionary<string, double> levels)
    {
        const string Level = "OVER_LEVEL", Upper = "LIMIT_HIGH", Lower = "LIMIT_LOW", NotOver = "NOT_OVER";
        const string Pause = "PAUSE";
        const double PauseFarads = 560e-12, LimitVolts = LimitRatio * OverVolts;
        (levels[Level], levels[Upper], levels[Lower]) =
            (Sensing.LiftedVolts(OverVolts), Sensing.LiftedVolts(LimitVolts), Sensing.LiftedVolts(-LimitVolts));
        build.Begin(
            "Over-voltage",
            "OverVoltage tells the firmware of a high output. "
            + "A still higher one, either way up, pauses the gates at once.");
        build.Change("Take the diodes off between the output dividers and VFB.");
        string over = build.Pin(PinRole.OverVoltage);
        for (int lamp = 0; lamp < lamps; lamp++)
        {
            string place =
                $"the tap of {(lamps > 1 ? $"lamp {lamp + 1}'s" : "the")} output divider, where the diode was";
            string lifted = Sensing.AddTap(build, Numbered(OutputTap, lamp, lamps), place, 2.5 * OverVolts);
            if (lamps == 1)
                build.CompareOpenDrain(over, lifted, Level);
            else
                build.CompareOpenDrain(NotOver, Level, lifted);
            build.CompareOpenDrain(Pause, Upper, lifted);
            build.CompareOpenDrain(Pause, lifted, Lower);
        }

        // Open drains that are wired together can only say "none", so several lamps need an inverter.
        build.Resistor(Logic, lamps == 1 ? over : NotOver, PullUpOhms);
        if (lamps > 1)
            build.Not(over, NotOver);

        build.Resistor(
            Logic, Pause, PauseSeconds / TimeConstants(0, GateLevels.RisingVolts.Typical, LogicVolts) / PauseFarads);
        build.Capacitor(Pause, Ground, PauseFarads);
        string limited = build.Not(build.Pin(PinRole.VoltageLimited), Pause);
        build.Not(NotPaused, limited);
        (build.Schematic.Traced["over-voltage"], build.Schematic.Traced["voltage-limit"]) = (over, limited);
        build.Expect(over, $"High with a tap above {Volts(OverVolts)}");
        build.Expect(
            limited,
            $"High with a tap beyond {Volts(LimitVolts)} either way, and for about {Seconds(PauseSeconds)} more");
    }

    private static void AddLampAlarms(Builder build, Dictionary<string, double> levels)
    {
        const string Peaks = "PEAKS", OverLevel = "CURRENT_LEVEL", ArcLevel = "ARC_LEVEL";
        CurrentFilter filter = LampCurrent.Add(build, 0, Peaks);
        levels[OverLevel] = PeakVolts(OverCurrentIfbVolts);
        levels[ArcLevel] = PeakVolts(ArcingIfbVolts);

        build.Begin("Lamp over-current", "Flags a lamp current whose peaks are too high for longer than a spike.");
        build.Expect(
            AddLasting(build, build.Pin(PinRole.OverCurrent), Peaks, OverLevel, OverCurrentSeconds),
            $"High with {Peaks} above {OverLevel}");
        build.Begin("Arcing", "Flags spikes in the lamp current.");
        build.Expect(
            AddLasting(build, build.Pin(PinRole.Arcing), Peaks, ArcLevel, ArcingSeconds),
            $"High with {Peaks} above {ArcLevel}");
        build.Schematic.Traced["arcing"] = build.Pin(PinRole.Arcing);

        // The chip rectifies both half cycles. Here a peak rides on the filter's first capacitor.
        double PeakVolts(double ifbVolts)
        {
            double amps = 2 * build.Brief.Channels[0].RatedMeanAmps * ifbVolts / RatedIfbVolts;
            double senseVolts = ((amps * filter.Inputs[0].Positive.Nominal) + LampCurrent.RatedVolts + SchottkyVolts)
                * filter.PassedShare(part => part.Nominal);
            return senseVolts * LampCurrent.PeakLowerOhms / (LampCurrent.PeakUpperOhms + LampCurrent.PeakLowerOhms);
        }
    }

    private static void AddCurrentTrip(Builder build, Dictionary<string, double> levels)
    {
        const string Level = "TRIP_LEVEL";
        build.Begin("Current trip", Sensing.TripPurpose(build, 0));
        (string shunt, levels[Level]) = Sensing.AddShunt(build, 0, "both low sides' sources");
        string trip = AddLasting(build, build.Pin(PinRole.Trip), shunt, Level, Sensing.BlankingSeconds);
        if (build.Has(PinRole.Trip2))
            build.Pin(PinRole.Trip2, trip);
        build.Expect(trip, Sensing.TripReading(build, 0, "Low", shunt, Level));
    }

    // The output rises only if the comparator lets go of it for long enough to charge the capacitor.
    private static string AddLasting(Builder build, string output, string signal, string level, double seconds)
    {
        const double SinkOhms = 40;
        double constants =
            TimeConstants(LogicVolts * SinkOhms / PullUpOhms, build.McuLevels.RisingVolts.Typical, LogicVolts);
        double farads = build.Capacitor(output, Ground, seconds / constants / PullUpOhms).Nominal;
        build.Resistor(Logic, output, seconds / constants / farads);
        return build.CompareOpenDrain(output, signal, level);
    }

    private static void AddHardSwitching(Builder build, BridgeBrief bridge)
    {
        const string SupplyShare = "SUPPLY_SHARE";
        const double FullScaleVolts = 3.5, StepVolts = 1.15 * HardSwitchingVolts;
        double supplyVolts = build.Brief.HighestSupplyVolts;
        if (!LooksForHardSwitching(build, bridge))
        {
            string reason = bridge.DetectsHardSwitching
                ? "This supply is too low for it"
                : "The UBA2074A does not look for it";
            build.Begin("Hard switching", $"{reason}, so the pin is grounded.");
            build.Schematic.Traced["hard-switching"] = build.Pin(PinRole.HardSwitching, Ground);
            return;
        }

        build.Begin(
            "Hard switching",
            $"Gives a pulse if a leg is still over {Volts(StepVolts)} below the supply when its high side is told "
            + "to turn on.");

        // The upper legs are as low as their heat allows, for speed, and in as many parts as their voltage needs.
        (ResistorGrade grade, double watts) = supplyVolts > 170
            ? (ResistorGrade.HighVoltage, 0.5)
            : (ResistorGrade.Large, 0.15);
        int parts = (int)Math.Ceiling(supplyVolts / 450);
        double eachOhms = PreferredValues.Resistance(Math.Max(20e3, Math.Pow(supplyVolts / parts, 2) / watts));
        double upperOhms = parts * eachOhms;
        double lowerOhms = PreferredValues.Resistance(upperOhms * FullScaleVolts / (supplyVolts + StepVolts));
        AddUpperLeg(Supply, SupplyShare);
        build.Resistor(SupplyShare, Ground, lowerOhms, ResistorGrade.Precise);
        foreach ((string leg, PinRole high) in new[] { (LegA, PinRole.HighA), (LegB, PinRole.HighB) })
        {
            // A third resistor lifts the leg's share by the step.
            // It and the lower one together equal the supply's lower one.
            List<Component> upper = AddUpperLeg(leg, $"{leg}_SHARE");
            double liftOhms = build.Resistor(Logic, $"{leg}_SHARE", upperOhms * LogicVolts / StepVolts).Nominal;
            Component lower =
                build.Resistor($"{leg}_SHARE", Ground, 1 / ((1 / lowerOhms) - (1 / liftOhms)), ResistorGrade.Precise);
            build.Schematic.LegDividers.Add([.. upper, lower]);
            build.Resistor(build.Output(high), build.CompareOpenDrain($"{leg}_HARD", SupplyShare, $"{leg}_SHARE"), 560);
        }

        string hard = build.Schematic.Traced["hard-switching"] = build.Pin(PinRole.HardSwitching);
        build.DiodeOr($"{LegA}_HARD", $"{LegB}_HARD", hard);
        build.PullDown(hard);
        build.Expect(hard, "No pulses once the lamps are lit");

        List<Component> AddUpperLeg(string from, string to)
        {
            List<Component> resistors = [];
            for (int part = 1; part <= parts; part++)
            {
                resistors.Add(build.Resistor(
                    part == 1 ? from : $"{to}_{part - 1}", part == parts ? to : $"{to}_{part}", eachOhms, grade));
            }

            return resistors;
        }
    }

    // 27 µA through the pull-up is 4.3 V, which is how the chip senses another's pull.
    // The firmware ignores External while it pulls the pad itself.
    private static void AddFaultLine(Builder build)
    {
        const string Level = "FAULT_LEVEL", Sink = "FAULT_SINK";
        const double OpenVolts = 5, TriggerVolts = 4.3, TriggerAmps = 27e-6, SinkOhms = 820;
        build.Begin(
            "Fault line",
            "The firmware pulls nonFAULT low for a fault of its own. External is high while anything does.");
        string pad = build.Pad(NonFault, "nonFAULT", OpenVolts), external = build.Pin(PinRole.External);
        build.Resistor(FiveVolts, pad, (OpenVolts - TriggerVolts) / TriggerAmps);
        build.Resistor(pad, Sink, SinkOhms);
        build.Add(
            Discretes.Mosfet,
            ("G", build.Schematic.Traced["fault-signal"] = build.Output(PinRole.SignalFault)),
            ("D", Sink),
            ("S", Ground));

        (double upperOhms, double lowerOhms) = PreferredValues.Pair((OpenVolts - TriggerVolts) / TriggerVolts, 43e3);
        build.Resistor(FiveVolts, Level, upperOhms);
        build.Resistor(Level, Ground, lowerOhms);
        build.Resistor(Logic, build.CompareOpenDrain(external, Level, pad), 10e3);
        build.Expect(
            external, $"Low, and high with {pad} below {Volts(OpenVolts * lowerOhms / (upperOhms + lowerOhms))}");
    }
}
