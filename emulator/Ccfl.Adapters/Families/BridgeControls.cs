using Ccfl.Adapters.Blocks;
using Ccfl.Adapters.Catalogue;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Families;

/// <summary>A bridge's enable, dimming and synchronisation (UBA2074, sections 7.7 and 7.8).</summary>
internal static class BridgeControls
{
    private const string LogicLevel = "LOGIC_LEVEL", Ramp = "RAMP";

    // The middle of what the data sheet allows for EN and PWMd.
    private const double LogicLevelVolts = 1.3, SyncPulseSeconds = 440e-9;

    // PWMa takes a steady voltage, so it needs less smoothing than an input that may carry pulses.
    private const double DimFarads = 470e-9;

    // The sawtooth's time constant, in periods. It is at 92 % at 180°.
    private const double SawtoothPeriods = 0.2;

    // The ramp's time constant while the lamp current is over its limit, in periods.
    private const double LimitPeriods = 0.3;

    // A ramp that fell as fast as it rose would take more light off the start of a burst than it leaves after the end.
    private const double FallPerRise = 1.2;

    // The shortest burst, as a share of the whole sweep. It gets to the phase at which most boards run.
    private const double ShortestBurstShare = 0.5;

    // A master's own bursts can be as short as that, and a slow RC must not lengthen them.
    private const double ShortestMasterBurstShare = 0.38;

    public static void Add(Builder build, BridgeBrief bridge, Dictionary<string, double> levels)
    {
        levels[LogicLevel] = LogicLevelVolts;
        AddEnable(build, bridge);
        if (bridge.IsPwmMaster)
        {
            Sensing.AddDimming(build, new Terminal(Pwma, "PWMa", 0, 5) { Pad = "PWMa" }, DimFarads);
        }
        else
        {
            build.Begin("Dimming voltage", "A slave has none, so the pin is tied high.");
            build.Pin(PinRole.Dim, Logic);
        }

        AddBursts(build, bridge);
        AddPhaseSweep(build, bridge);
        AddSync(build);
    }

    private static void AddEnable(Builder build, BridgeBrief bridge)
    {
        const string Input = $"{Enable}_IN", Low = $"{Enable}_LOW";
        build.Begin("Enable", "The equipment stops the bridge, and clears a fault, by pulling EN low.");
        build.Change($"If nothing drives EN, or VDD did, join it to {Logic}.");
        (string pad, string enabled) = (build.Pad(Enable, "EN", 15), build.Pin(PinRole.Enabled));
        build.Expect(enabled, $"High with {Enable} above about {Volts(LogicLevelVolts)}");
        if (BridgeFamily.IsCrowded(build, bridge))
        {
            // No comparator is left, and the MOSFET's threshold is near enough.
            build.Resistor(pad, Input, 10e3);
            build.Add(Discretes.Mosfet, ("G", Input), ("D", Low), ("S", Ground));
            build.Resistor(Logic, Low, 4.7e3);
            build.Not(enabled, Low);
            return;
        }

        // The comparator has no diode of its own to its supply.
        AddInput(build, pad, enabled);
        build.Diode(Input, FiveVolts);
    }

    // A comparator with a little hysteresis.
    private static string AddInput(Builder build, string pad, string output)
    {
        string input = $"{pad}_IN";
        build.Resistor(pad, input, 47e3);
        build.Resistor(output, input, 1e6);
        build.Resistor(Logic, output, 4.7e3);
        return build.CompareOpenDrain(output, input, LogicLevel);
    }

    private static void AddBursts(Builder build, BridgeBrief bridge)
    {
        const string PwmdHigh = "PWMd_HIGH", MayStop = "MAY_STOP", Stop = "STOP", Timer = "BURST_OUT";
        const double HoldFarads = 1e-9;
        build.Begin(
            "Bursts",
            $"{Gap} is high while PWMd is, if the firmware allows it. "
            + "Once it has fallen, it stays low until the phase has swept up.");
        string pad = build.Pad(Pwmd, "PWMd", 5);
        if (bridge.IsPwmMaster)
        {
            build.Resistor(build.Output(PinRole.BurstGap), pad, 330);
        }
        else if (bridge.DrivesPwmd)
        {
            build.Change(
                "Put a diode in series with whatever drives PWMd, cathode to the pad, "
                + "so that the firmware can dim too.");
            build.Resistor(build.Output(PinRole.BurstGap), Timer, 330);
            build.Diode(Timer, pad);
            build.Resistor(pad, Ground, 10e3);
        }

        build.Schematic.Traced["pwmd"] = AddInput(build, pad, PwmdHigh);

        // As the gate's output falls, the capacitor pulls its own input low, until the resistor has charged it again.
        double constants = TimeConstants(0, GateLevels.RisingVolts.Typical, LogicVolts);
        build.Capacitor(build.And(Stop, PwmdHigh, MayStop), MayStop, HoldFarads);
        double shortestShare = bridge.IsPwmMaster ? ShortestMasterBurstShare : ShortestBurstShare;
        build.Resistor(Logic, MayStop, shortestShare * bridge.SweepSeconds / constants / HoldFarads);
        build.Diode(MayStop, Logic);
        build.Expect(
            build.And(Gap, Stop, build.Output(PinRole.FollowDimming)), $"Follows {Pwmd} once the lamps are lit");
        build.Expect(build.Not(build.Pin(PinRole.Tracking), Gap), $"The opposite of {Gap}");
    }

    // The sawtooth and the ramp bend alike, so the phase rises along a straight line.
    private static void AddPhaseSweep(Builder build, BridgeBrief bridge)
    {
        const string Sawtooth = "SAWTOOTH", RampFeed = "RAMP_FEED", RampSink = "RAMP_SINK", Crossed = "CROSSED";
        const string BeforeA = "BEFORE_A";
        const double SawtoothFarads = 1e-9, RampOhms = 10e3;
        build.Begin(
            "Phase sweep",
            "This stands in for CSWP. Leg B starts when a sawtooth that began with leg A meets a ramp, "
            + "or on the firmware's mark if that is first.");
        string markA = build.Output(PinRole.MarkA), startB = build.Pin(PinRole.StartB);
        if (build.Has(PinRole.StartA))
            build.Pin(PinRole.StartA, markA);

        double sawtoothSeconds = SawtoothFarads
            * build.Resistor(Logic, Sawtooth, SawtoothPeriods / bridge.RunningHz / SawtoothFarads).Nominal;
        build.Capacitor(Sawtooth, Ground, SawtoothFarads);
        build.Add(Discretes.Mosfet, ("G", build.Not(BeforeA, markA)), ("D", Sawtooth), ("S", Ground));

        // Where there is a least phase, a divider keeps the ramp up at that,
        // less the time that the parts on the way take.
        double rampSeconds = sawtoothSeconds * bridge.SweepSeconds * 2 * bridge.RunningHz;
        double farads = build.Capacitor(Ramp, Ground, rampSeconds / RampOhms).Nominal;
        double delaySeconds = ((ComparatorFigures)Ics.OpenDrainComparator.Figures!).DelaySeconds.Typical
            + ((GateFigures)Ics.Inverter.Figures!).DelaySeconds.Typical;
        double leastShare =
            1 - Math.Exp((delaySeconds - (bridge.LeastPhaseDegrees / 360 / bridge.RunningHz)) / sawtoothSeconds);
        if (leastShare > 0)
        {
            (double upperOhms, double lowerOhms) = PreferredValues.Pair(
                (1 - leastShare) / leastShare, rampSeconds / farads * leastShare / (1 - leastShare));
            build.Resistor(Logic, Ramp, upperOhms);
            build.Resistor(Ramp, RampSink, lowerOhms);
            build.Add(Discretes.Mosfet, ("G", Gap), ("D", RampSink), ("S", Ground));
        }
        else
        {
            double fallOhms =
                build.Resistor(build.Pin(PinRole.Tracking), Ramp, FallPerRise * rampSeconds / farads).Nominal;
            build.Diode(build.Pin(PinRole.Tracking), RampFeed);
            build.Resistor(RampFeed, Ramp, fallOhms / (FallPerRise - 1));
        }

        // Pulled up by MarkA, the comparator's output falls with it.
        build.Resistor(markA, build.CompareOpenDrain(Crossed, Sawtooth, Ramp), 1e3);
        build.DiodeOr(Crossed, build.Output(PinRole.MarkB), startB);
        build.Resistor(startB, Ground, 10e3);
        build.Expect(
            Ramp,
            $"At {Logic} with the lamps on. It falls to {Volts(LogicVolts * Math.Max(0, leastShare))} between bursts");
    }

    /// <summary>The longer a peak of the lamp current is over its limit, the more it takes off the phase.</summary>
    public static void AddCurrentLimit(Builder build, BridgeBrief bridge)
    {
        build.Begin(
            "Lamp current limit",
            $"A comparator pulls {Ramp} down while a peak of the lamp current is too high. "
            + "The firmware sees that too.");
        double rampFarads = build.Schematic.Components.Single(part =>
            part.Part.Figures is CapacitorFigures && part["1"] == Ramp).Nominal;
        string unlimited = build.CompareOpenDrain(build.Pin(PinRole.Unlimited), LampCurrent.AddLimit(build, 0), Ground);
        build.Resistor(Ramp, unlimited, LimitPeriods / bridge.RunningHz / rampFarads);
        build.Expect(unlimited, $"Follows {Ramp}, and is low with {LampCurrent.LimitReading(build, 0)}");
    }

    private static void AddSync(Builder build)
    {
        const string Closed = "WINDOW_CLOSED", WasOpen = "WINDOW_WAS_OPEN", Pulse = "SYNC_OUT", Heard = "SYNC_HEARD";
        const double Farads = 100e-12;
        build.Begin(
            "Sync",
            "A pulse goes out as SyncWindow closes, which is the end of a cycle. One comes in only while it is open.");
        string window = build.Output(PinRole.SyncWindow), pad = build.Pad(Sync, "SYNC", 5);
        build.Resistor(
            window, WasOpen, SyncPulseSeconds / TimeConstants(LogicVolts, GateLevels.FallingVolts.Typical, 0) / Farads);
        build.Capacitor(WasOpen, Ground, Farads);
        build.Diode(build.And(Pulse, build.Not(Closed, window), WasOpen), pad);
        build.Resistor(pad, Ground, 2.2e3);
        build.Resistor(pad, Heard, 1e3);
        build.And(build.Pin(PinRole.SyncIn), Heard, window);
        build.Schematic.Traced["sync"] = pad;
        build.Expect(pad, $"A pulse of about {Seconds(SyncPulseSeconds)} in each cycle, once the lamps are lit");
    }
}
