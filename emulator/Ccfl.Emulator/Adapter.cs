using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;
using Ccfl.Adapters.Checking;
using Ccfl.Adapters.Emulation;
using Ccfl.Chips;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Hosting;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Emulator;

/// <summary>
/// All that stands in for a dead chip: the microcontroller with its firmware, seated in an adapter's netlist.
/// It faces a plant or a tester alike, and works once its <see cref="Network"/> is started.
/// </summary>
internal sealed class Adapter
{
    // A supply of the adapter's own is taken to be switched with the inverter's.
    private const double OwnSupplyOnVolts = 2;

    private readonly Network _network;
    private readonly McuFigures _mcuFigures;

    public Adapter(
        Design design, Settings settings, Specimen specimen, Network network, Dictionary<string, InputPin> inputs)
    {
        (Specimen, _network, _mcuFigures) = (specimen, network, specimen.Schematic.Mcu.Figures<McuFigures>());
        Mcu = Microcontroller.For(design.Board, settings, network.Scheduler);
        Mcu.Chip.AdcSpread = design.AdcSpread(specimen.Index);
        network.Add(specimen);
        Feed(Nets.Supply, Source.Of(Supply));
        Feed(Nets.OwnSupply, Source.Of(OwnSupply));
        EquipmentPads.Connect(specimen, network, inputs);

        StallWire = new StallWire(
            PinAt(PinRole.StallOut), [.. new[] { PinRole.StallIn, PinRole.StallIn2 }.Where(HasPin).Select(PinAt)]);
        foreach (PinRole role in Schematic.McuPins.Keys.Except([
            PinRole.StallOut, PinRole.StallIn, PinRole.StallIn2, PinRole.SerialIn, PinRole.SerialOut,
        ]))
        {
            Seat(role);
        }

        foreach (GatePad pad in Schematic.Gates)
        {
            Gates.Add(WatchGate(pad));
            LogicLines.Add(new LogicLine(pad.Name, Gates[^1]));
        }

        LogicLines.AddRange(Schematic.Traced.Select(traced => new LogicLine(traced.Key, Watch(traced.Value))));
        Gap = Watch(Schematic.NetOf(PinRole.Tracking), isActiveLow: true);
    }

    public Microcontroller Mcu { get; }

    public Specimen Specimen { get; }

    public Schematic Schematic => Specimen.Schematic;

    /// <summary>The gate pads, in the order of the stage's switches, channel after channel. High is on.</summary>
    public List<Wire> Gates { get; } = [];

    /// <summary>High between bursts.</summary>
    public Wire Gap { get; }

    public StallWire StallWire { get; }

    public Wire StallTimeout => StallWire.TimedOut;

    /// <summary>The chip's outputs that the adapter obeys.</summary>
    public Dictionary<PinRole, Pin> ObeyedPins { get; } = [];

    public List<CurrentMeter> CurrentMeters { get; } = [];

    public List<Pin> AnalogPins { get; } = [];

    /// <summary>What is worth tracing. The gates come first.</summary>
    public List<LogicLine> LogicLines { get; } = [];

    /// <summary>A fault for each channel: its lamp-current pin shows this share of rated whatever flows.</summary>
    public double?[] SenseStuckAtRated { get; } = new double?[2];

    /// <summary>A fault for each channel: its zero-detect pin stays low.</summary>
    public Wire[] ZeroDetectLost { get; } = [new(), new()];

    /// <summary>The power stage's supply.</summary>
    public DrivenSignal Supply { get; } = new();

    /// <summary>The removed chip's supply pad, where that has another.</summary>
    public DrivenSignal OwnSupply { get; } = new();

    /// <summary>The most that <see cref="Supply"/> has been.</summary>
    public double HighestSupplyVolts { get; private set; }

    /// <summary>Why no such adapter can be built for the board. None if it can.</summary>
    public IReadOnlyList<string> Problems => field ??= NetlistCheck.Problems(Schematic);

    public void SetSupply(double volts, double ownVolts)
    {
        HighestSupplyVolts = Math.Max(HighestSupplyVolts, volts);
        Supply.Set(volts);
        OwnSupply.Set(ownVolts);
        RegulatorFigures? regulator = Schematic.FirstRegulator?.Figures<RegulatorFigures>();
        Mcu.SetPower(volts >= ((Mcu.IsPowered ? regulator?.StopVolts : regulator?.StartVolts) ?? OwnSupplyOnVolts));
    }

    public bool HasPin(PinRole role) => Schematic.McuPins.ContainsKey(role);

    public Pin PinAt(PinRole role) => Mcu.Chip.GetPin(Schematic.McuPins[role]);

    /// <summary>Joins a terminal to a point of the inverter.</summary>
    public void Feed(string net, Source source) => _network.Feed(NetNamed(net), source);

    /// <summary>Joins a channel's shunt and its lamps' cold end.</summary>
    /// <param name="sense">Across the stage's sense resistor, which carries the lamps' current.</param>
    public void Sense(int channel, Probe sense, Signal shunt, params IReadOnlyList<Probe> lampCurrents)
    {
        Feed(Schematic.Shunts[channel]["1"], Source.Of(shunt));
        (CurrentFilter filter, PinRole role) = (Schematic.CurrentFilters[channel], PinRole.LampCurrent.For(channel));
        var meter = new CurrentMeter(Specimen, filter, sense, lampCurrents, LeakAmps(role), _network.Scheduler);
        foreach ((LampInput input, Source half) in filter.Inputs.Zip(meter.PositiveHalves))
            Feed(input.Positive["1"], half);
        Feed(filter.Negative["1"], meter.NegativeHalf);
        CurrentMeters.Add(meter);
        Watch(filter.Switch["ON"]).Drive(meter.Track);
        PinAt(role).AnalogSource = () =>
        {
            if (SenseStuckAtRated[channel] is not { } share)
                return meter.ReadAdcVolts();
            return Math.Min(Nets.LogicVolts, share * AdapterScale.RatedCurrentMv * 1e-3);
        };
    }

    /// <summary>A net as one of the microcontroller's inputs would read it.</summary>
    public Wire Watch(string net, bool isActiveLow = false)
    {
        var level = new Wire();
        Action<bool> pass = isActiveLow ? high => level.Set(!high) : level.Set;
        _network.OnStart(() => LevelOf(net).Drive(pass));
        return level;
    }

    /// <summary>A net's voltage now. It is for a started network, and not for the lamp current's filter.</summary>
    public double VoltsAt(string net) => _network.NodeOf(NetNamed(net)).Volts;

    // A driver's own output spares each edge a step.
    private Wire WatchGate(GatePad pad) =>
        !pad.IsActiveLow && _network.DrivenOutputAt(NetNamed(pad.Net)) is { } output
            ? output
            : Watch(pad.Net, pad.IsActiveLow);

    private Net NetNamed(string name) => Net.Of(Specimen, name);

    private Wire LevelOf(string net) =>
        _network.LevelOf(NetNamed(net), Specimen.LevelsOf(Schematic.Mcu, _mcuFigures.Levels));

    private double LeakAmps(PinRole role) => Specimen.Draw(Schematic.Mcu, $"leak {role}", _mcuFigures.LeakageAmps);

    private void Seat(PinRole role)
    {
        (Pin pin, string net) = (PinAt(role), Schematic.NetOf(role));
        switch (role.Use())
        {
            case PinUse.Output:
                pin.PullDownOhms = Schematic.PullDownOf(net) is { } pullDown ? Specimen.ValueOf(pullDown) : null;
                ObeyedPins[role] = pin;
                Feed(net, Source.Logic(pin.Wire, Specimen.LogicVolts, _mcuFigures.OutputOhms));
                break;
            case PinUse.AnalogOutput:
                var dac = new DrivenSignal();
                pin.VoltsDriven += dac.Set;
                Feed(net, Source.Of(dac));
                break;
            case PinUse.AnalogInput:
                AnalogPins.Add(pin);
                if (role is not (PinRole.LampCurrent or PinRole.LampCurrent2))
                    SeatAnalogInput(role, pin, net);
                break;
            default:
                SeatInput(role, pin, net);
                break;
        }
    }

    private void SeatAnalogInput(PinRole role, Pin pin, string net)
    {
        _network.Leak(NetNamed(net), LeakAmps(role));
        _network.OnStart(() =>
        {
            Node node = _network.NodeOf(NetNamed(net));
            pin.AnalogSource = () => node.Volts;
        });
    }

    private void SeatInput(PinRole role, Pin pin, string net)
    {
        var isPulledUp = new Wire();
        pin.HoldChanged += () => isPulledUp.Set(pin.Pull == Pull.Up);
        _network.Tie(
            NetNamed(net),
            new Tie(
                Source.Fixed(Specimen.LogicVolts),
                Specimen.Draw(Schematic.Mcu, "pull-up", _mcuFigures.PullUpOhms),
                isPulledUp));

        Wire input = pin.DriveFromOutside();
        _network.OnStart(() =>
        {
            Wire level = LevelOf(net);
            if (role is not (PinRole.ZeroDetect or PinRole.ZeroDetect2))
            {
                level.Drive(input.Set);
                return;
            }

            Wire lost = ZeroDetectLost[role - PinRole.ZeroDetect];
            lost.Changed += isLost => input.Set(level.IsHigh && !isLost);
            level.Drive(high => input.Set(high && !lost.IsHigh));
        });
    }
}
