using System.Diagnostics;
using Ccfl.Boards;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;

namespace Ccfl.Emulator;

/// <summary>
/// A board, its replacement controller and the real firmware, from power-up. The same seed gives the same run.
/// </summary>
public sealed class Simulation
{
    private readonly Stopwatch _wall = new();
    private readonly Dictionary<string, Disturbance> _disturbances = [];
    private readonly Random _noise;
    private double _addedSupplyVolts;

    /// <exception cref="Boards.Input.InputException">The adapter cannot be built for this board.</exception>
    public Simulation(Board board, int seed = 0)
    {
        Board = board;
        _noise = new Random(seed);
        Inverter = Inverter.Build(board);
        Faults = new FaultInjector(this, seed);
        SupplyVolts = board.Actual[Keys.Supply];
        Celsius = board.Actual[Keys.Temperature];
        Brightness = board[Keys.Brightness];
    }

    public Board Board { get; }

    public Meter Meter => Inverter.Meter;

    public FaultInjector Faults { get; }

    public double NowSeconds => Inverter.Scheduler.NowSeconds;

    public ControllerState State => Inverter.Timeline.State;

    public Fault Fault => Inverter.Timeline.Fault;

    public Fault Warning => Inverter.Timeline.Warning;

    /// <summary>The supply while <see cref="IsPowered"/>.</summary>
    public double SupplyVolts
    {
        get;
        set
        {
            field = Within(Keys.Supply, value);
            ApplySupply();
        }
    }

    public bool IsPowered
    {
        get;
        set
        {
            field = value;
            ApplySupply();
        }
    } = true;

    /// <summary>The commanded brightness, from 0 to 1.</summary>
    public double Brightness
    {
        get;
        set
        {
            field = Within(Keys.Brightness, value);
            foreach (Adapter adapter in Inverter.Adapters)
                adapter.Mcu.Command(Design.ToPermille(value));
        }
    }

    public double Celsius
    {
        get;
        set
        {
            field = Within(Keys.Temperature, value);
            Faults.Apply();
        }
    }

    /// <summary>The pads of the removed chip that the equipment can drive, by name.</summary>
    public IReadOnlyDictionary<string, InputPin> Pins => Inverter.Inputs;

    /// <summary>The first controller's serial line.</summary>
    public Hosting.SerialLine Serial => Mcu.Serial;

    internal Hosting.Microcontroller Mcu => Inverter.Channels[0].Adapter.Mcu;

    internal Inverter Inverter { get; }

    private int WorstTickUnits => Inverter.Adapters.Max(adapter => adapter.Mcu.WorstTickUnits);

    /// <summary>Does something at an exact time, even in the middle of a tick.</summary>
    public void At(double seconds, Action action) => Inverter.Scheduler.At(ToClocks(seconds), action);

    /// <summary>Runs on to a time, and tells how things stood then.</summary>
    public RunResult RunUntil(double seconds, CancellationToken cancellation = default)
    {
        // One clock later, so that all that is due at the time itself has happened.
        long end = Math.Max(ToClocks(seconds), Inverter.Scheduler.Now) + 1;
        double reached = Math.Max(seconds, NowSeconds);
        long slice = Inverter.Scheduler.ToClocks(0.01);
        RunResult? result = null;
        Inverter.Scheduler.At(end, () => result = Snapshot(reached));
        _wall.Start();
        try
        {
            while (result is null)
            {
                cancellation.ThrowIfCancellationRequested();
                Inverter.Scheduler.RunUntil(Math.Min(end, Inverter.Scheduler.Now + slice));
            }
        }
        finally
        {
            _wall.Stop();
        }

        return result;
    }

    /// <summary>Runs through the start-up, until a sound board has long been steady.</summary>
    internal RunResult Settle(CancellationToken cancellation) => RunUntil(Board.SettledSeconds, cancellation);

    /// <summary>Runs on for a short while, without the cost of a result.</summary>
    internal void Advance(double seconds) =>
        Inverter.Scheduler.RunUntil(Inverter.Scheduler.Now + Inverter.Scheduler.ToClocks(seconds));

    /// <summary>
    /// Before time starts, on the native runtime: every controller gets this program, and the first its settings too.
    /// </summary>
    internal void Flash(Hosting.NativeImage image)
    {
        foreach (Adapter adapter in Inverter.Adapters)
            ((Hosting.NativeMicrocontroller)adapter.Mcu).Image = image;
        Mcu.SettingsText = image.SettingsText;
        if (SettingsText.Read(image.SettingsText) is { } settings)
            Brightness = Math.Clamp(settings[Setting.BrightnessPermille] / (double)Controller.FullBrightness, 0, 1);
    }

    internal void ApplySupply() =>
        Inverter.SetSupply(
            IsPowered ? Math.Max(0, Math.Min(SupplyVolts, Faults.SupplyCeilingVolts) + _addedSupplyVolts) : 0);

    /// <summary>The ripple and noise on a pad, or with no name on the supply.</summary>
    internal Disturbance DisturbanceOn(string? pin)
    {
        string name = pin ?? Keys.Supply.Name;
        if (!_disturbances.TryGetValue(name, out Disturbance? disturbance))
            _disturbances[name] = disturbance = new Disturbance(Inverter.Scheduler, _noise, Apply);
        return disturbance;

        void Apply()
        {
            double volts = _disturbances[name].Volts;
            if (pin is not null)
            {
                Pins[pin].AddedVolts = volts;
                return;
            }

            _addedSupplyVolts = volts;
            ApplySupply();
        }
    }

    private static double Within(QuantityKey key, double value) => value >= key.Least && value <= key.Most
        ? value
        : throw new ArgumentOutOfRangeException(
            nameof(value), value, $"The {key.Name} must be from {key.Least} to {key.Most}.");

    // Far beyond any run, and far within the clock's range.
    private long ToClocks(double seconds) => seconds is >= 0 and <= 1e9
        ? Inverter.Scheduler.ToClocks(seconds)
        : throw new ArgumentOutOfRangeException(
            nameof(seconds), seconds, "A time must be finite, and not before power-up.");

    private RunResult Snapshot(double seconds) => new()
    {
        Board = Board.Name,
        Mcu = Board[Keys.Mcu],
        SimulatedSeconds = seconds,
        WallSeconds = _wall.Elapsed.TotalSeconds,
        State = State,
        Fault = Fault,
        Warning = Warning,
        SupplyVolts = Meter[Gauge.SupplyVoltage].Steady,
        FirmwareSupplyVolts = Meter[Gauge.FirmwareSupply].Steady,
        WorstTickUnits = Board.IsNative ? 0 : WorstTickUnits,
        WorstTickCycles = Board.IsNative ? WorstTickUnits : 0,
        WorstTickSeconds = WorstTickUnits * Mcu.SecondsPerUnit,
        TickSeconds = SettingsText.Read(Mcu.SettingsText)?[Setting.TickUs] * 1e-6 ?? Board[Keys.Tick],
        InputAmps = Meter[Gauge.InputCurrent].Steady,
        Efficiency = Meter[Gauge.Efficiency].Steady,
        Channels = [.. Inverter.Channels.Select(Describe)],
        Events = [.. Inverter.Timeline.Events],
        Violations = [.. Inverter.Monitors.Violations],
        Notes = [.. Emulator.Notes.Write(Inverter)],
    };

    private ChannelResult Describe(Channel channel, int index)
    {
        int firstLamp = (index * channel.Stage.Lamps.Count) + 1;
        return new ChannelResult(
            Steady(Gauge.Frequency),
            Meter.Has(Gauge.Duty) ? Steady(Gauge.Duty) : null,
            Meter.Has(Gauge.Phase) ? Steady(Gauge.Phase) : null,
            Meter[Gauge.TransformerVoltage, index + 1].WholeRun,
            Steady(Gauge.FirmwareLampCurrent),
            [.. channel.Stage.Lamps.Select((lamp, place) => Describe(lamp, firstLamp + place))]);

        double Steady(Gauge gauge) => Meter[gauge, index + 1].Steady;
    }

    private LampResult Describe(Lamp lamp, int number) => new(
        lamp.IsLit || (Inverter.Timeline.IsShining(lamp) && State == ControllerState.Running),
        Meter[Gauge.LampCurrent, number].Steady,
        Meter[Gauge.LampVoltage, number].Steady,
        Meter[Gauge.LampPeakVoltage, number].WholeRun,
        Meter[Gauge.Light, number].Steady)
    {
        CurrentPeakAmps = Meter[Gauge.LampPeakCurrent, number].Steady,
        CrestFactor = Meter[Gauge.CrestFactor, number].Steady,
        Unbalance = Meter[Gauge.Unbalance, number].Steady,
    };
}
