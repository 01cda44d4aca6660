using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Ccfl.Bench.Link;
using Ccfl.Bench.Rigs;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Scenarios.Steps;

namespace Ccfl.Bench.Emulated;

/// <summary>
/// A rig's equipment, emulated at its pins and registers and wired to an emulated board behind a pseudo-terminal.
/// Time moves only while the test waits or the controller works on a request, so the host's load does not show.
/// </summary>
internal sealed class EmulatedBench : Workbench
{
    private const double SliceSeconds = 1e-3, LongestAnswerSeconds = 0.5;

    private readonly Lock _turn = new();
    private readonly PseudoTerminal _terminal = new();
    private readonly Dictionary<Sensor, Queue<Tally>> _recent = [];
    private readonly Rig _rig;
    private readonly Thread _line;
    private volatile bool _isUnplugged;

    public EmulatedBench(Board board, Rig rig, int seed = 0)
    {
        _rig = rig;
        Simulation = new Simulation(board, seed) { IsPowered = rig.Power is null };
        foreach (Adapter adapter in Simulation.Inverter.Adapters)
            adapter.Mcu.BootSeconds = rig.BootSeconds;
        foreach (Sensor sensor in rig.Sensors.Where(sensor =>
            Simulation.Meter.Readings.Count(reading => reading.Gauge == sensor.Gauge) >= sensor.Number))
        {
            Watch(sensor);
        }

        _line = new Thread(Carry) { IsBackground = true };
        _line.Start();
    }

    public Simulation Simulation { get; }

    public override string PortName => _terminal.Path;

    public override double NowSeconds
    {
        get
        {
            lock (_turn)
                return Simulation.NowSeconds;
        }
    }

    /// <summary>Pulls the serial cable.</summary>
    public void Unplug() => _isUnplugged = true;

    public override void WaitUntil(double seconds, CancellationToken cancellation)
    {
        lock (_turn)
            Simulation.RunUntil(seconds, cancellation);
    }

    public override GpioController OpenGpio() => new(new EmulatedGpio(OnPin));

    public override I2cDevice OpenI2c(I2cConnectionSettings settings) => _rig.Sensors.Find(sensor =>
        sensor.Address == settings.DeviceAddress)?.Part switch
    {
        Sensor.Ads1115 => new EmulatedAds1115(settings, input => VoltsAt(settings.DeviceAddress, input)),
        Sensor.Ina219 => new EmulatedIna219(
            settings, () => VoltsAt(settings.DeviceAddress, 0), () => VoltsAt(settings.DeviceAddress, 1)),
        _ => throw new IOException($"Nothing acknowledges address 0x{settings.DeviceAddress:X2}."),
    };

    public override SpiDevice OpenSpi(
        SpiConnectionSettings settings) => new EmulatedAd5328(settings, _rig.Dac!.ReferenceVolts, (output, volts) =>
    {
        foreach ((string name, _) in _rig.AnalogPins.Where(pin => pin.Value == output))
            SetPad(name, volts);
    });

    public override void Dispose()
    {
        Unplug();
        _line.Join();
        base.Dispose();
    }

    // The instrument's front end gives the gauge's own statistic over its response time.
    private void Watch(Sensor sensor)
    {
        Queue<Tally> frames = _recent[sensor] = new();
        Reading reading = Simulation.Meter[sensor.Gauge, sensor.Number];
        Simulation.Meter.FrameEnded += () =>
        {
            frames.Enqueue(reading.Frame);
            if (frames.Count > Math.Round(sensor.ResponseSeconds / Meter.FrameSeconds))
                frames.Dequeue();
        };
    }

    private double VoltsAt(int address, int input)
    {
        lock (_turn)
        {
            double volts = 0;
            foreach (Sensor sensor in _recent.Keys.Where(sensor => sensor.Address == address && sensor.Input == input))
            {
                Statistic statistic = sensor.Gauge.Statistic;
                Tally total = _recent[sensor].Aggregate(default(Tally), (sum, frame) => sum.Add(frame, statistic));
                volts += total.Value(statistic) / sensor.PerVolt;
            }

            return volts;
        }
    }

    private void SetPad(string name, double volts)
    {
        lock (_turn)
            Simulation.Pins.GetValueOrDefault(name)?.Volts = volts;
    }

    private void OnPin(int gpio, bool high)
    {
        foreach ((string name, Switch line) in _rig.LogicPins.Where(pin => pin.Value.Gpio == gpio))
            SetPad(name, high == line.IsActiveHigh ? InputPin.HighVolts : 0);

        lock (_turn)
        {
            if (_rig.Power?.Gpio == gpio)
                Simulation.IsPowered = high == _rig.Power.IsActiveHigh;
            if (_rig.Faults.Find(relay => relay.Switch.Gpio == gpio) is not { } relay)
                return;

            (int? lamp, int? channel) = FaultSyntax.IsOnLamp(relay.Kind)
                ? (relay.Number, (int?)null)
                : (null, relay.Number);
            if (high == relay.Switch.IsActiveHigh)
            {
                Simulation.Faults.Inject(new InjectedFault(relay.Kind)
                {
                    Lamp = lamp,
                    Channel = channel,
                    Part = relay.Part,
                });
            }
            else
            {
                Simulation.Faults.Clear(relay.Kind, lamp, relay.Part, channel);
            }
        }
    }

    private void Carry()
    {
        using PseudoTerminal terminal = _terminal;
        while (!_isUnplugged)
        {
            if (terminal.Receive(20) is not { Length: > 0 } request)
                continue;

            List<byte> reply = [];
            lock (_turn)
            {
                Simulation.Serial.Write(request);
                double end = Simulation.NowSeconds + LongestAnswerSeconds;
                for (int before = 0; Simulation.NowSeconds < end && (reply.Count == 0 || reply.Count > before);)
                {
                    before = reply.Count;
                    Simulation.Advance(SliceSeconds);
                    reply.AddRange(Simulation.Serial.Read());
                }
            }

            if (!_isUnplugged)
                terminal.Send([.. reply]);
        }
    }
}
