using Ccfl.Adapters.Blocks;
using Ccfl.Adapters.Catalogue;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Families;

/// <summary>In place of a UCC3975, UCC3976 or UCC3977.</summary>
internal sealed class PiezoFamily
{
    /// <summary>OPEN/SD's levels. The inverter's divider gives the first at its open-lamp voltage.</summary>
    public const double OpenLampVolts = 1.5, ShutdownVolts = 2.5, RestartVolts = 0.5;

    private const string PadShare = "OPEN_SD_HALF", PadLevel = "PAD_LEVEL", TapUpper = "OPEN_HIGH";
    private const string TapLower = "OPEN_LOW", TripLevel = "TRIP_LEVEL";
    private const string Running = nameof(PinRole.Tracking);

    // A glitch on OPEN/SD must make a whole stop, and not a hole in a push-pull's overlap.
    private const double ShortestStopSeconds = 12e-6;

    // Longer than an edge takes to pass through the open-lamp level on its way to shutdown.
    private const double OpenLampPadSeconds = 50e-6;

    // A cold lamp is held within a twentieth of the trip, which 1 % resistors could use up.
    private const ResistorGrade TapGrade = ResistorGrade.Precise;

    // As shares of the open-lamp level: where the sweep slows down, and where it stops.
    private static readonly (PinRole Role, string Level, double Share)[] StrikeLevels =
        [(PinRole.NearStrike, "NEAR_LEVEL", 0.72), (PinRole.AtStrike, "STRIKE_LEVEL", 0.945)];

    private readonly Builder _build;
    private readonly PiezoDrive _drive;

    private PiezoFamily(AdapterBrief brief, PiezoDrive drive) => (_build, _drive) = (new Builder(brief), drive);

    /// <param name="outputLimitVolts">The peak at the ceramic's output that counts as an open lamp.</param>
    public static Schematic Design(AdapterBrief brief, double outputLimitVolts, PiezoDrive drive) =>
        new PiezoFamily(brief, drive).Design(outputLimitVolts);

    private Schematic Design(double outputLimitVolts)
    {
        Power.AddFiveVolts(
            _build, ("VDD", "GND"), PowerModules.LowBuckBoost5V, PowerModules.BuckBoost5V, PowerModules.WideBuck5V);
        Power.AddGateRail(_build, mayBeLimited: _drive != PiezoDrive.HalfBridge);
        Sensing.AddSupply(_build, Supply);
        Sensing.AddDimming(
            _build, new Terminal(Control, "the control voltage, from before RCNT; ground if there is none", 0, 5.5));
        AddShutdown();
        AddBursts();
        LampCurrent.Add(_build, 0);
        AddCurrentLimit();
        string tap = AddOpenLamp();
        _build.Change(Sensing.TapCheck(OpenLampVolts, outputLimitVolts));
        AddStrikeLevels(tap);
        double tripVolts = AddTrip();
        Sensing.AddLevels(
            _build,
            TapGrade,
            [
                (TripLevel, tripVolts),
                (PadLevel, OpenLampVolts / 2),
                (TapUpper, Sensing.LiftedVolts(OpenLampVolts)),
                (TapLower, Sensing.LiftedVolts(-OpenLampVolts)),
                .. StrikeLevels.Select(each => (each.Level, Sensing.LiftedVolts(each.Share * OpenLampVolts))),
            ]);
        AddGates();
        Connections.AddStallWire(_build, hasSecondTimer: false);
        return _build.Finish();
    }

    private void AddShutdown()
    {
        const string Level = "SHUTDOWN_LEVEL";
        const double FeedbackOhms = 33e3;
        _build.Begin(
            "Shutdown",
            $"Enabled falls as OPEN/SD passes {Volts(ShutdownVolts)}, and rises again below {Volts(RestartVolts)}.");
        _build.Resistor(_build.Pad(OpenSd, "OPEN/SD"), PadShare, 100e3);
        _build.Resistor(PadShare, Ground, 100e3);
        string enabled = _build.Compare(_build.Pin(PinRole.Enabled), Level, PadShare);

        // Each resistor's share of the three's conductance is its share of the level. The pad is compared at a half.
        double feedbackShare = (ShutdownVolts - RestartVolts) / 2 / LogicVolts;
        double railShare = RestartVolts / 2 / LogicVolts;
        _build.Resistor(enabled, Level, FeedbackOhms);
        _build.Resistor(Logic, Level, FeedbackOhms * feedbackShare / railShare);
        _build.Resistor(Level, Ground, FeedbackOhms * feedbackShare / (1 - feedbackShare - railShare));
        _build.Expect(enabled, $"High with {OpenSd} grounded, and low with it at {Logic}");
    }

    private void AddBursts()
    {
        const string MayRun = "MAY_RUN";
        _build.Begin(
            "Bursts",
            $"{Running} is low when the firmware's timer asks for a gap, and in a shutdown. "
            + "The firmware rides through bursts on OPEN/SD until the lamp is lit.");
        _build.DiodeOr(_build.Pin(PinRole.Enabled), _build.Output(PinRole.IgnoreShutdown), MayRun);
        _build.PullDown(MayRun);
        _build.And(_build.Pin(PinRole.Tracking), _build.Not("NO_OWN_GAP", _build.Output(PinRole.BurstGap)), MayRun);
        _build.Expect(Running, "High at full brightness, and pulses when dimmed by bursts");
    }

    private string AddOpenLamp()
    {
        const string TapHigh = "TAP_HIGH", TapLow = "TAP_LOW", PadLow = "PAD_LOW", PadWait = "PAD_WAIT";
        const string PadHigh = "PAD_HIGH";
        const double WaitFarads = 1e-9;
        _build.Begin(
            "Open lamp",
            "OpenLamp is high while the output is over its limit either way up, "
            + "or OPEN/SD stays between its open-lamp and shutdown levels.");
        _build.Change("Take the peak detector's diode and capacitor off OPEN/SD. The divider before them stays.");

        // A lamp that breaks lets the output rise by a third in half a cycle, so both halves are watched.
        string lifted = Sensing.AddTap(
            _build, OutputTap, "the output divider's tap, where the diode was", 2 * OpenLampVolts, TapGrade);
        _build.Compare(TapHigh, lifted, TapUpper);
        _build.Compare(TapLow, TapLower, lifted);

        // A shutdown keeps the wait from running out.
        double constants = TimeConstants(LogicVolts, GateLevels.FallingVolts.Typical, 0);
        _build.Resistor(
            _build.Compare(PadLow, PadLevel, PadShare), PadWait, OpenLampPadSeconds / constants / WaitFarads);
        _build.Capacitor(PadWait, Ground, WaitFarads);
        _build.Diode(_build.Not("SHUTDOWN", _build.Pin(PinRole.Enabled)), PadWait);

        string openLamp = _build.Schematic.Traced["open-lamp"] = _build.Pin(PinRole.OpenLamp);
        _build.DiodeOr(TapHigh, TapLow, openLamp);
        _build.Diode(_build.Not(PadHigh, PadWait), openLamp);
        _build.Resistor(openLamp, Ground, 10e3);
        _build.Expect(openLamp, $"Low, and high with {OutputTap} or {OpenSd} at 2 V");
        return lifted;
    }

    private void AddStrikeLevels(string tap)
    {
        _build.Begin(
            "Strike",
            "These tell the firmware how near the output is to its limit, so that it can hold a cold lamp just below.");
        foreach ((PinRole role, string level, double share) in StrikeLevels)
        {
            _build.Expect(
                _build.Compare(_build.Pin(role), tap, level),
                $"High with {OutputTap} above {Volts(share * OpenLampVolts)}");
        }
    }

    private void AddCurrentLimit()
    {
        _build.Begin(
            "Lamp current limit",
            "Unlimited is low while a peak of the lamp current is too high. "
            + "That pauses the drive, and tells the firmware.");
        string unlimited = _build.Compare(_build.Pin(PinRole.Unlimited), LampCurrent.AddLimit(_build, 0), Ground);
        _build.Expect(unlimited, $"High, and low with {LampCurrent.LimitReading(_build, 0)}");
    }

    private double AddTrip()
    {
        const string Over = "OVER_LIMIT", Delayed = "OVER_LIMIT_SLOW";
        const double SeriesOhms = 560;
        _build.Begin("Trip", $"{Sensing.TripPurpose(_build, 0)} An open lamp does so at once.");
        (string shunt, double limitVolts) = Sensing.AddShunt(_build, 0, _drive switch
        {
            PiezoDrive.Flyback => "the MOSFET's source",
            PiezoDrive.HalfBridge => "the N-channel MOSFET's source",
            _ => "both MOSFETs' sources",
        });
        string trip = _build.Pin(PinRole.Trip);
        _build.Resistor(_build.Compare(Over, shunt, TripLevel), Delayed, SeriesOhms);
        _build.DiodeOr(_build.Pin(PinRole.OpenLamp), Delayed, trip);

        // The pin's own pull-up works against the resistor, and gives the capacitor a start.
        double ohms = _build.Resistor(trip, Ground, Builder.PullDownOhms).Nominal;
        double restVolts = LogicVolts * ohms / (ohms + _build.McuPullUpOhms);
        double finalVolts = ChargedVolts * ohms / (ohms + SeriesOhms);
        double constants = TimeConstants(restVolts, _build.McuLevels.RisingVolts.Typical, finalVolts);
        _build.Capacitor(trip, Ground, Sensing.BlankingSeconds / constants / Parallel(SeriesOhms, ohms));
        _build.Expect(trip, Sensing.TripReading(_build, 0, "Under 0.5 V", shunt, TripLevel));
        return limitVolts;
    }

    // Bursts go through the AND gates, which can neither shorten the dead time nor re-arm a trip.
    private void AddGates()
    {
        const string Allowed = "ALLOWED", Drive = "DRIVE";
        const double DelayFarads = 220e-12;
        _build.Begin("Gate logic", "Both switches are off unless DriverEnable has been high for a moment, "
            + "with no gap and no limit."
            + (_drive == PiezoDrive.PushPull
                ? " The phases are inverted, so that their dead time becomes an overlap."
                : ""));
        _build.And(Allowed, Running, _build.Output(PinRole.DriverEnable));
        _build.Resistor(
            Allowed, Drive,
            ShortestStopSeconds / TimeConstants(SchottkyVolts, GateLevels.RisingVolts.Typical, LogicVolts)
            / DelayFarads);
        _build.Capacitor(Drive, Ground, DelayFarads);
        _build.Diode(Drive, Allowed);
        _build.Diode(Drive, _build.Pin(PinRole.Unlimited));

        (string Name, string Pad, PinRole Phase)[] gates = _drive switch
        {
            PiezoDrive.Flyback => [("gate", "OUTN", PinRole.PhaseA)],
            PiezoDrive.HalfBridge => [("gate-high", "OUTP", PinRole.PhaseA), ("gate-low", "OUTN", PinRole.PhaseB)],
            _ => [("gate-1", "OUT1", PinRole.PhaseA), ("gate-2", "OUT2", PinRole.PhaseB)],
        };
        foreach ((_, string pad, PinRole role) in gates)
        {
            string phase = _build.Output(role);
            _build.And($"{pad}_ON", Drive, _drive == PiezoDrive.PushPull ? _build.Not($"{role}_LOW", phase) : phase);
        }

        AddDriver([.. gates.Select(gate => new GatePad(gate.Name, gate.Pad, IsActiveLow: gate.Pad == "OUTP"))]);
    }

    private void AddDriver(GatePad[] gates)
    {
        _build.Begin("Gate drive", "The resistors keep the MOSFETs off while the logic or the driver has no supply.");
        List<(string, string)> pins = gates.Length > 1 ? [] : [("INB", Ground)];
        foreach ((int index, GatePad gate) in gates.Index())
        {
            string pad = _build.Pad(gate.Net, gate.Net, _build.Schematic.Rails[GateRail]);
            pins.AddRange([($"IN{"AB"[index]}", $"{pad}_ON"), ($"OUT{"AB"[index]}", pad)]);
            _build.Resistor($"{pad}_ON", Ground, 10e3);
            _build.Resistor(pad, gate.IsActiveLow ? Supply : Ground, 10e3);
            _build.Expect(
                pad,
                $"{(gate.IsActiveLow ? "High" : "Low")} through reset and boot. Then a square wave up to {GateRail}");
        }

        _build.Ic(gates[0].IsActiveLow ? Ics.ComplementaryDriver : Ics.Driver, GateRail, [.. pins]);
        _build.Schematic.Gates.AddRange(gates);
    }
}
