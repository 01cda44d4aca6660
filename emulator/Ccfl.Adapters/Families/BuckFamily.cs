using Ccfl.Adapters.Blocks;
using Ccfl.Adapters.Catalogue;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Families;

/// <summary>In place of a UCC3972 or UCC3973, with one tank, or of a UCC3974, with two.</summary>
internal sealed class BuckFamily
{
    private const string OpenLampLevel = "OPEN_LEVEL", ClampLevel = "CLAMP_LEVEL", RunLevel = "RUN_LEVEL";
    private const string ArmedLevel = "ARMED_LEVEL";

    // Up to this supply, or the board's if that is higher, the amplifier's inputs stay below its rail.
    // It is all that the ADC reads.
    private const double HighestSupplyVolts = 33, HighestInputVolts = 3;

    private const double TankOhms = 49.9e3, ZeroHysteresisVolts = 0.025;

    // Enough to leave the other levels of the chain alone.
    private const double LoweringOhms = 470e3;

    private readonly Builder _build;
    private readonly IReadOnlyList<TankBrief> _tanks;
    private readonly Dictionary<string, double> _levels = [];

    private BuckFamily(AdapterBrief brief, IReadOnlyList<TankBrief> tanks) =>
        (_build, _tanks) = (new Builder(brief), tanks);

    private bool IsDual => _tanks.Count > 1;

    public static Schematic Design(AdapterBrief brief, IReadOnlyList<TankBrief> tanks) =>
        new BuckFamily(brief, tanks).Design();

    private Schematic Design()
    {
        Power.AddFiveVolts(_build, (IsDual ? "VIN" : "VBAT", "GND"), PowerModules.BuckBoost5V, PowerModules.WideBuck5V);
        Power.AddGateRail(_build, mayBeLimited: true);
        Sensing.AddSupply(_build, Supply);

        // Two channels would otherwise take over a hundred small parts.
        if (IsDual)
            _build.SharePullDowns();
        AddMode();
        AddDimming();
        AddBursts();
        for (int channel = 0; channel < _tanks.Count; channel++)
        {
            string tank = AddTankAmplifier(channel);
            AddZeroDetect(channel, tank);
            AddOpenLamp(channel, tank);
            LampCurrent.Add(_build, channel);
            AddLimits(channel, tank);
            AddCurrentTrip(channel);
        }

        Sensing.AddLevels(_build, ResistorGrade.Plain, _levels.Select(level => (level.Key, level.Value)));
        AddGates();
        Connections.AddStallWire(_build, hasSecondTimer: IsDual);
        return _build.Finish();
    }

    private string Name(string name, int channel) => Numbered(name, channel, _tanks.Count).Trim();

    private void Trace(string name, int channel, string net) =>
        _build.Schematic.Traced[channel == 0 ? name : $"{name}.2"] = net;

    private void AddMode()
    {
        (_levels[RunLevel], _levels[ArmedLevel]) = (1, 3);
        _build.Begin(
            "Enable",
            "The equipment stops the lamp by pulling MODE below 1 V, and keeps an open lamp from tripping by holding "
            + "it below 3 V.");
        _build.Change("Take the MODE capacitor off. The firmware keeps its time.");
        string mode = Sensing.AddProtectedInput(_build, _build.Pad(Mode, "MODE"), "MODE_IN", Logic);
        _build.Expect(
            _build.Compare(_build.Pin(PinRole.Enabled), mode, RunLevel), $"High, and low with {Mode} grounded");
        _build.Expect(
            _build.Compare(_build.Pin(PinRole.ModeHigh), mode, ArmedLevel), $"High, and low with {Mode} at 2 V");
    }

    private void AddDimming()
    {
        var summed = new Terminal(
            Dim, "the dimming voltage, from before the resistor that sums it into FB; ground if there is none", 0, 5.5);
        Sensing.AddDimming(_build, IsDual ? summed with { Place = "DIM", Pad = "DIM" } : summed);
        if (IsDual)
            _build.Change($"If nothing drives DIM, join {Dim} to {Logic}.");

        _build.Begin(
            "Dimming sync",
            IsDual ? "Pulses on LFDSYNC set the rate of bursts." : "This part has none, so the pin is grounded.");
        if (IsDual)
            Sensing.AddProtectedInput(_build, _build.Pad(LfdSync, "LFDSYNC"), _build.Pin(PinRole.LfdSync), Ground);
        else
            _build.Pin(PinRole.LfdSync, Ground);
    }

    private void AddBursts()
    {
        const string Input = "BURST_IN", NoOwnGap = "NO_OWN_GAP", NoOutsideGap = "NO_OUTSIDE_GAP";
        _build.Begin(
            "Bursts",
            $"{Gap} is high when the firmware's timer asks for one, or the equipment does and the firmware allows it.");

        // The UCC3974's DIM is high for on. The others' LFD signal is high for off.
        string signal = IsDual
            ? Dim
            : _build.Wire(new Terminal(
                Lfd, "the low-frequency dimming signal, from before its diode; ground if there is none", 0, 5.5));
        _build.Resistor(signal, Input, 10e3);
        if (!IsDual)
            _build.Resistor(signal, Ground, 100e3);
        string wantsGap = IsDual ? _build.Nand("DIM_LOW", Input, Input) : Input;

        string ownGap = _build.Output(PinRole.BurstGap);
        _build.Nand(
            Gap,
            _build.Nand(NoOwnGap, ownGap, ownGap),
            _build.Nand(NoOutsideGap, wantsGap, _build.Output(PinRole.FollowDimming)));
        _build.Expect(Gap, "Low at full brightness, and pulses when dimmed by bursts");
        _build.Expect(_build.Nand(_build.Pin(PinRole.Tracking), Gap, Gap), $"The opposite of {Gap}");
    }

    // With 1 % resistors, the supply alone would put an error on it that is near the zero-detect level.
    private string AddTankAmplifier(int channel)
    {
        (string plus, string minus, string tank) =
            (Name("TANK_P", channel), Name("TANK_N", channel), Name("TANK", channel));
        (double inputOhms, double feedbackOhms) =
            PreferredValues.Pair(_tanks[channel].Divider, TankOhms / _tanks[channel].Divider);
        _build.Begin(
            Name("Tank voltage ", channel),
            "A difference amplifier gives the supply minus BUCK, which is the tank's voltage rectified. "
            + "Its resistors must be 0.1 %.");
        _build.Change(
            $"If a divider feeds the {Name(Buck, channel)} pad, take off its resistor to the supply and put a link in "
            + "place of the other. The data sheet calls them R10 and R11.");
        double supplyVolts = _build.Brief.HighestSupplyVolts, swingVolts = LogicVolts * _tanks[channel].Divider;
        string buck = _build.Wire(new Terminal(
            Name(Buck, channel), Name(Buck, channel), -swingVolts, supplyVolts + 1)
        { Pad = Name(Buck, channel) });

        _build.Resistor(Supply, plus, inputOhms, ResistorGrade.Precise);
        _build.Resistor(plus, Ground, feedbackOhms, ResistorGrade.Precise);
        _build.Resistor(buck, minus, inputOhms, ResistorGrade.Precise);
        _build.Resistor(minus, tank, feedbackOhms, ResistorGrade.Precise);

        // An equal load on both inputs brings them within the rail, and leaves the gain alone.
        double loadSiemens =
            (((Math.Max(HighestSupplyVolts, supplyVolts) / HighestInputVolts) - 1) / inputOhms) - (1 / feedbackOhms);
        foreach (string input in loadSiemens > 0.1 / inputOhms ? [plus, minus] : Array.Empty<string>())
            _build.Resistor(input, Ground, 1 / loadSiemens, ResistorGrade.Precise);
        _build.Section(IsDual ? Ics.DualAmplifier : Ics.Amplifier, Logic, tank, plus, minus);
        _build.Expect(
            tank,
            $"Under 30 mV with {buck} joined to {Supply}. "
            + $"It rises by {Volts(feedbackOhms / inputOhms)} for each volt that {buck} is lower");
        return tank;
    }

    private void AddZeroDetect(int channel, string tank)
    {
        const double SourceOhms = 1e3;
        string level = Name("ZERO_LEVEL", channel);
        _build.Begin(Name("Zero detect ", channel), "Starts a pulse each time that the tank passes through zero.");
        string output = _build.Compare(_build.Pin(PinRole.ZeroDetect.For(channel)), level, tank);

        // The output is low as the tank falls towards the level, and raises it once high.
        double feedbackOhms = _build.Resistor(output, level, SourceOhms * LogicVolts / ZeroHysteresisVolts).Nominal;
        double share = _tanks[channel].ZeroDetectVolts / _tanks[channel].Divider / LogicVolts;
        double upperOhms = _build.Resistor(Logic, level, SourceOhms / share).Nominal;
        double lowerOhms = Parallel(
            feedbackOhms,
            _build.Resistor(level, Ground, 1 / (((1 - share) / (share * upperOhms)) - (1 / feedbackOhms))).Nominal);
        _build.Expect(output, $"Rises as {tank} falls below {Volts(LogicVolts * lowerOhms / (lowerOhms + upperOhms))}");
        Trace("zero-detect", channel, output);
    }

    private void AddOpenLamp(int channel, string tank)
    {
        string input = Name("OPEN_IN", channel);
        _build.Begin(
            Name("Open lamp ", channel),
            "Gives a pulse for each half cycle that passes the open-lamp level, for the firmware to count.");
        double volts = _tanks[channel].OpenLampVolts / _tanks[channel].Divider;
        bool watchesLamps = _build.Brief.Channels[channel].WatchedLampAmps.Count > 0;
        string level = Level(PinRole.OpenLampLevel, OpenLampLevel, volts), lowered = Name("OPEN_LOWERED", channel);
        string output =
            _build.Compare(_build.Pin(PinRole.OpenLamp.For(channel)), input, watchesLamps ? lowered : level);

        // Without hysteresis, noise would make several pulses of one.
        _build.Resistor(tank, input, 1e3);
        _build.Resistor(output, input, 330e3);
        Trace("open-lamp", channel, output);
        if (!watchesLamps)
        {
            _build.Expect(output, $"High with {tank} above {Volts(volts)}");
            return;
        }

        double share = _tanks[channel].LostLampVolts / _tanks[channel].OpenLampVolts;
        string allLit = Name("ALL_LIT", channel);
        _build.Resistor(level, lowered, LoweringOhms * (1 - share));
        _build.Resistor(lowered, allLit, LoweringOhms * share);
        _build.Expect(
            output, $"High with {tank} above {Volts(volts)}, or above {Volts(share * volts)} while a lamp is dark");
        _levels[LampWatch.Level] = LampWatch.LevelVolts;
        LampWatch.Add(_build, channel, allLit);
    }

    private void AddLimits(int channel, string tank)
    {
        const double HoldFarads = 1e-9;
        TankBrief brief = _tanks[channel];
        (string lampLow, string tankLow, string free) =
            (Name("LAMP_LOW", channel), Name("TANK_LOW", channel), Name("NOT_HELD", channel));
        _build.Begin(
            Name("Limits ", channel),
            "Clamp is high for a moment after the lamp current has passed its "
            + $"limit{(brief.ClampVolts is null ? "" : ", or the tank its clamp level")}. "
            + "Inhibit blocks pulses meanwhile, and between bursts.");
        _build.Compare(lampLow, LampCurrent.AddLimit(_build, channel), Ground);
        _build.Expect(lampLow, $"High, and low with {LampCurrent.LimitReading(_build, channel)}");
        if (brief.ClampVolts / brief.Divider is { } volts)
        {
            _build.Compare(tankLow, Level(PinRole.ClampLevel, ClampLevel, volts), tank);
            _build.Expect(tankLow, $"High, and low with {tank} above {Volts(volts)}");
            _build.Add(Discretes.SchottkyFork, ("A", free), ("K1", lampLow), ("K2", tankLow));
        }
        else
        {
            _build.Diode(free, lampLow);
        }

        // One tank leaves a comparator spare, and two leave gates.
        string clamp = _build.Pin(PinRole.Clamp.For(channel)), inhibit = _build.Pin(PinRole.Inhibit.For(channel));
        Trace("clamp", channel, IsDual ? _build.Nand(clamp, free, free) : _build.Compare(clamp, RunLevel, free));
        double constants =
            TimeConstants(SchottkyVolts, IsDual ? GateLevels.RisingVolts.Typical : _levels[RunLevel], LogicVolts);
        _build.Resistor(Logic, free, brief.ClampHoldSeconds / constants / HoldFarads);
        _build.Capacitor(free, Ground, HoldFarads);
        _build.DiodeOr(clamp, Gap, inhibit);
        _build.PullDown(inhibit);
    }

    // From the DAC where the chip has one, and from the chain of levels where not.
    private string Level(PinRole dac, string net, double volts)
    {
        volts = Sensing.Reachable(_build, net, volts);
        if (_build.Has(dac))
            return _build.Pin(dac);

        _levels[net] = volts;
        return net;
    }

    private void AddCurrentTrip(int channel)
    {
        const double Farads = 330e-12;
        (string level, string over) = (Name("TRIP_LEVEL", channel), Name("OVER_LIMIT", channel));
        _build.Begin(Name("Current trip ", channel), Sensing.TripPurpose(_build, channel));
        (string shunt, double volts) = Sensing.AddShunt(
            _build, channel, IsDual ? $"the source of channel {channel + 1}'s MOSFET" : "the MOSFET's source");

        // Channels with the same limit share a level.
        level = _levels.FirstOrDefault(each => each.Value == volts).Key ?? level;
        _levels[level] = volts;
        string trip = _build.Pin(PinRole.Trip.For(channel));
        double constants = TimeConstants(0, _build.McuLevels.RisingVolts.Typical, LogicVolts);
        _build.Resistor(_build.Compare(over, shunt, level), trip, Sensing.BlankingSeconds / constants / Farads);
        _build.Capacitor(trip, Ground, Farads);
        _build.Expect(trip, Sensing.TripReading(_build, channel, "Low", shunt, level));
    }

    private void AddGates()
    {
        _build.Begin(
            "Gate drive", "Each output also has a resistor that keeps its MOSFET off while the driver has no supply.");
        List<(string, string)> pins = IsDual ? [] : [("INB", Ground)];
        for (int channel = 0; channel < _tanks.Count; channel++)
        {
            string pad = _build.Pad(Name("OUT", channel), Name("OUT", channel), _build.Schematic.Rails[GateRail]);
            pins.AddRange([
                ($"IN{"AB"[channel]}", _build.Output(PinRole.Gate.For(channel))),
                ($"OUT{"AB"[channel]}", pad),
            ]);
            _build.Resistor(pad, Ground, 10e3);
            _build.Schematic.Gates.Add(new GatePad(channel == 0 ? "gate" : "gate.2", pad));
            _build.Expect(pad, $"Low through reset and boot. Then pulses up to {GateRail}");
        }

        _build.Ic(Ics.Driver, GateRail, [.. pins]);
    }
}
