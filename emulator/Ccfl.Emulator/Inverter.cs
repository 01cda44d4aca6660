using Ccfl.Adapters;
using Ccfl.Adapters.Emulation;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Chips;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Bridge;
using Ccfl.Emulator.Buck;
using Ccfl.Emulator.Hosting;
using Ccfl.Emulator.Measuring;
using Ccfl.Emulator.Piezo;
using Ccfl.Emulator.Watching;
using Ccfl.Plant;

namespace Ccfl.Emulator;

/// <summary>A board with its chips replaced, wired to the instruments. Each family adds what is its own.</summary>
internal abstract class Inverter
{
    private readonly List<Channel> _channels = [];

    protected Inverter(Board board)
    {
        Board = board;
        Scheduler = new Scheduler(McuKind.Named(board[Keys.Mcu]).DrawClockHz((int)board[Keys.AdapterSample]));
        Network = new Network(Scheduler);
        Meter = new Meter(Scheduler);
        Timeline = new Timeline(Scheduler, Meter);
        Monitors = new Monitors(Scheduler, Meter);
        HardestStepVolts = new double[board.Channels.Count];
    }

    public Board Board { get; }

    public Scheduler Scheduler { get; }

    /// <summary>All the board's adapters.</summary>
    public Network Network { get; }

    public Meter Meter { get; }

    public Timeline Timeline { get; }

    public Monitors Monitors { get; }

    public Dictionary<string, InputPin> Inputs { get; } = [];

    public IReadOnlyList<Channel> Channels => _channels;

    public IEnumerable<Adapter> Adapters => _channels.Select(channel => channel.Adapter).Distinct();

    public IReadOnlyList<Lamp> Lamps => field ??= [.. _channels.SelectMany(channel => channel.Stage.Lamps)];

    public double SupplyVolts { get; private set; }

    /// <summary>
    /// For each channel, the most across a switch as it was turned on, since this was last cleared.
    /// A buck's is not measured.
    /// </summary>
    public double[] HardestStepVolts { get; }

    /// <summary>The first lamp's voltage comes first, and the first stage's drive after the lamps'.</summary>
    public IReadOnlyList<Waveform> Waveforms => field ??=
    [
        .. Lamps.SelectMany((lamp, index) => new Waveform[]
        {
            new(Names.Numbered("wave.lamp-voltage", index), Unit.Volt, lamp.Voltage),
            new(Names.Numbered("wave.lamp-current", index), Unit.Ampere, lamp.Current),
        }),
        .. _channels.SelectMany((channel, index) => channel.Stage.TestPoints.Select(point =>
            new Waveform(
                Names.Numbered($"wave.{point.Name}", index), point.IsCurrent ? Unit.Ampere : Unit.Volt, point.Probe))),
    ];

    /// <summary>The two that say most about a cycle.</summary>
    public IReadOnlyList<string> PlottedWaveforms => [Waveforms[0].Name, Waveforms[2 * Lamps.Count].Name];

    /// <summary>The first gate comes first.</summary>
    public IReadOnlyList<LogicLine> LogicLines => field ??=
    [
        .. Adapters.SelectMany((adapter, index) => adapter.LogicLines.Concat([
            new("burst-gap", adapter.Gap), new("stall-timeout", adapter.StallTimeout),
        ])
            .Select(line => line with { Name = Names.Numbered(line.Name, index) })),
    ];

    public static Inverter Build(Board board)
    {
        Inverter inverter = Parts.Buck.Contains(board.Part) ? new BuckInverter(board)
            : Parts.Piezo.Contains(board.Part) ? new PiezoInverter(board)
            : new BridgeInverter(board);
        inverter.Network.Start();

        // Only now have the gates found their levels at rest.
        inverter._channels.ForEach(inverter.Instrument);
        inverter.AddInstruments();
        inverter.AddWaveformGauges();
        inverter.AddEfficiency();
        return inverter;
    }

    public virtual void SetSupply(double volts)
    {
        SupplyVolts = volts;
        foreach (Channel channel in _channels)
        {
            channel.Stage.SetSupply(volts);
            channel.Adapter.SetSupply(volts, ControllerSupply(volts));
        }
    }

    /// <summary>What a repairer should know about how the run stands, beyond what holds for every family.</summary>
    public abstract IEnumerable<string> Explain();

    protected virtual double ControllerSupply(double supplyVolts) => supplyVolts;

    /// <summary>The family's own gauges and monitors.</summary>
    protected abstract void AddInstruments();

    /// <summary>Makes an adapter's next stage, and joins its shunt and its lamps' cold end.</summary>
    protected PowerStage AddStage(Design design, Adapter adapter)
    {
        int index = _channels.Count(other => other.Adapter == adapter);
        PowerStage stage = design.CreateStage(Scheduler, adapter.Specimen, index);
        adapter.Sense(index, stage.SenseVoltage, stage.ShuntVoltage, (stage as BuckRoyerStage)?.LampCurrents ?? []);
        _channels.Add(new Channel(design, stage, adapter, index));
        return stage;
    }

    /// <summary>Call it before the stage listens to the gate, so that the switch has not answered yet.</summary>
    /// <param name="negated">Minus the voltage across the switch.</param>
    protected void MeasureSteps(int channel, Wire gate, Probe negated) => gate.Changed += high =>
    {
        if (high)
            HardestStepVolts[channel] = Math.Max(HardestStepVolts[channel], -negated.Value);
    };

    private void Instrument(Channel channel)
    {
        (Design design, PowerStage stage, Adapter adapter, _) = channel;
        foreach ((int index, Wire gate) in channel.Gates.Index())
            gate.Drive(stage.GateOf(index));
        if (ReferenceEquals(channel, _channels[0]))
            ConnectSupplyGauges();
        if (channel.Index == 0)
            ConnectController(adapter);

        Board board = design.Board.Actual;
        var driveTime = new HighTime(channel.Gates[^1], Scheduler);
        Dictionary<Probe, Func<double>> peaks = [];
        foreach (Lamp lamp in stage.Lamps)
        {
            Monitors.WatchLamp(
                Meter.AddTotal(Gauge.LampCurrent, () => lamp.SquareAmpsIntegral), lamp.Rating.RmsAmps, driveTime);
            Meter.AddTotal(Gauge.LampVoltage, () => lamp.Voltage.SquareIntegral);
            Reading peak = Meter.AddSpot(Gauge.LampPeakVoltage, lamp.TakePeakVolts);
            peaks[lamp.Voltage] = () => peak.FrameValue;
            Meter.AddTotal(Gauge.Light, () => lamp.LightIntegral);
            Timeline.Watch(lamp, Board.Lamps.Count > 1);
        }

        Monitors.WatchRating(
            ViolationKind.TransformerOverVoltage,
            "the transformer",
            AddPeak(Gauge.TransformerVoltage, stage.TransformerVoltages),
            board[Keys.TransformerRating]);
        if (stage.SwitchStresses.Count > 0)
        {
            Monitors.WatchRating(
                ViolationKind.SwitchOverVoltage,
                "a switch",
                AddPeak(Gauge.SwitchVoltage, stage.SwitchStresses),
                board[Keys.SwitchRating]);
        }

        Meter.AddTotal(Gauge.Frequency, () => stage.Cycles, () => Scheduler.ToSeconds(stage.CycleClocks));
        Meter.AddSpot(Gauge.FirmwareLampCurrent, () => adapter.Mcu.LampCurrentUa(channel.Index) * 1e-6);
        Monitors.WatchShootThrough(
            stage.ShuntVoltage,
            adapter.Specimen.ValueOf(adapter.Schematic.Shunts[channel.Index]),
            2 * design.CurrentLimitAmps);

        // A probe gives its peak only once, so one that a lamp's gauge has taken is read from there.
        Reading AddPeak(Gauge gauge, List<Probe> probes)
        {
            Func<double>[] sources = [.. probes.Select(probe => peaks.GetValueOrDefault(probe, probe.TakePeak))];
            return Meter.AddSpot(gauge, () =>
            {
                double highest = 0;
                foreach (Func<double> source in sources)
                    highest = Math.Max(highest, source());
                return highest;
            });
        }
    }

    private void AddWaveformGauges()
    {
        foreach ((int index, Lamp lamp) in Lamps.Index())
        {
            Reading current = Meter[Gauge.LampCurrent, index + 1];
            Peaks peaks = default;
            Meter.AddSpot(Gauge.LampPeakCurrent, () =>
            {
                peaks = lamp.TakePeakAmps();
                return peaks.Larger;
            });
            Meter.Add(Gauge.CrestFactor, () => current.Frame with { Peaks = peaks });
            Meter.Add(Gauge.Unbalance, () => current.Frame with { Peaks = peaks });
        }
    }

    private void AddEfficiency()
    {
        Reading input = Meter[Gauge.InputCurrent];
        Lamp[] lamps = [.. Lamps];
        double inputWatts = 0;
        Meter.AddTotal(Gauge.Efficiency, LampWatts, () => inputWatts += SupplyVolts * input.Frame.Sum);

        double LampWatts()
        {
            double sum = 0;
            foreach (Lamp lamp in lamps)
                sum += lamp.WattsIntegral;
            return sum;
        }
    }

    private void ConnectSupplyGauges()
    {
        Meter.AddSpot(Gauge.SupplyVoltage, () => SupplyVolts);
        Meter.AddTotal(Gauge.InputCurrent, () =>
        {
            double sum = 0;
            foreach (Channel channel in _channels)
                sum += channel.Stage.Circuit.MeteredIntegral;
            return sum;
        });
    }

    private void ConnectController(Adapter adapter)
    {
        Microcontroller mcu = adapter.Mcu;
        mcu.BootSeconds += Board.BootSeconds;
        Meter.AddSpot(Gauge.FirmwareSupply, () => mcu.SupplyMv * 1e-3);
        Timeline.Watch(mcu, adapter.StallTimeout, Board.Has(Keys.Inverters) && Board.Channels.Count > 1);
        Monitors.WatchTicks(mcu, adapter.StallTimeout);
        Monitors.WatchGates(adapter.Gates, mcu, adapter.StallTimeout);
        foreach ((PinRole role, Pin pin) in adapter.ObeyedPins)
            Monitors.WatchHold(pin, role.ToString());
        foreach (Pin pin in adapter.AnalogPins)
            Monitors.WatchPin(pin, mcu.Chip.PinRatingVolts);
    }
}
