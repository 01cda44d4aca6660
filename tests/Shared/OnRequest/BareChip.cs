using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator;
using Ccfl.Emulator.Hosting;
using Ccfl.Hal;
using Ccfl.Hal.Esp32S3;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Testing;

/// <summary>
/// A powered chip and one family's drivers, with no firmware, adapter or stage. Its inputs are low, and its gates pulled down.
/// </summary>
internal sealed class BareChip
{
    /// <summary>In timer counts.</summary>
    public const int Period = 2000, OnTime = 800;

    private static readonly string[] AnalogRoles = ["LampCurrent", "LampCurrent2", "Supply", "Dim", "Reference"];
    private static readonly string[] InputRoles =
        ["Trip", "Trip2", "Inhibit", "Inhibit2", "ZeroDetect", "ZeroDetect2", "Clamp", "Clamp2", "LfdSync", "SyncIn", "StartB"];
    private static readonly string[] GateRoles = ["Gate", "Gate2", "PhaseA", "PhaseB", "DriverEnable", "HighA", "LowA", "HighB", "LowB"];

    private readonly Dictionary<string, int> _pinout;

    /// <param name="family">"Buck", which has two channels, "Piezo" or "Bridge".</param>
    public BareChip(string mcu, string family = "Buck")
    {
        var kind = McuKind.Named(mcu);
        _pinout = kind.Pinouts.Common.Concat(
            family switch { "Buck" => kind.Pinouts.Buck, "Piezo" => kind.Pinouts.Piezo, _ => kind.Pinouts.Bridge })
            .ToDictionary(pin => pin.Key.ToString(), pin => pin.Value);
        Scheduler = new Scheduler(kind.ClockHz);
        Chip = kind.CreateChip(Scheduler);
        Bus = new EmulatedBus(Chip, new SerialLine(Scheduler), Scheduler, 0);
        ConverterFactory drivers = kind.Number == ConverterFactory.Esp32S3 ? new Esp32Drivers(Bus) : new Stm32Drivers(Bus);
        Converter = family switch { "Buck" => drivers.CreateBuck(2), "Piezo" => drivers.CreatePiezo(), _ => drivers.CreateBridge() };

        foreach (Pin pin in Pins(AnalogRoles))
            pin.AnalogSource = () => 1.65;
        foreach (Pin pin in Pins(InputRoles))
            pin.DriveFromOutside();
        foreach (Pin pin in Pins(GateRoles))
            pin.PullDownOhms = Adapters.Blocks.Builder.PullDownOhms;
        _ = new StallWire(this["StallOut"], Pins(["StallIn", "StallIn2"]));
        Chip.PowerOn(0);
        Wait(Scheduler.ToClocks(1e-3));
    }

    public Scheduler Scheduler { get; }

    public Chip Chip { get; }

    public EmulatedBus Bus { get; }

    public Converter Converter { get; }

    public Pin this[string role] => Chip.GetPin(_pinout[role]);

    /// <summary>A list that fills with a pin's pulses as they end.</summary>
    public List<(long Start, long Length)> PulsesAt(string role)
    {
        List<(long, long)> pulses = [];
        long start = 0;
        this[role].Wire.Changed += high =>
        {
            if (high)
                start = Scheduler.Now;
            else
                pulses.Add((start, Scheduler.Now - start));
        };
        return pulses;
    }

    public void Start() => Do(() => Converter.Start(
        new ConverterSetup
        {
            PeriodCounts = Period,
            DeadTimeNs = 250,
            BurstPeriodUs = 5000,
            StallTimeoutUs = 3000,
            OpenLampLevelMv = 1750,
            ClampLevelMv = 2250,
        }));

    /// <summary>Calls the drivers, and waits until their writes have landed.</summary>
    public void Do(Action call)
    {
        call();
        Scheduler.RunUntil(Bus.ProgramTime);
    }

    /// <summary>Writes the commands, which also restarts the stall timer.</summary>
    public void Write() => Do(() => Bus.WriteList(Converter.WritePlan.Words, Converter.Commands));

    public int Read(int reading)
    {
        Bus.ReadList(Converter.ReadPlan.Words, Converter.Readings);
        return Converter.Readings[reading];
    }

    /// <summary>Sets a buck or a piezo converter going.</summary>
    public void Run()
    {
        Start();
        bool isBuck = _pinout.ContainsKey("Gate");
        (Converter.Commands[Command.Count], Converter.Commands[Command.Count + 1]) = isBuck ? (OnTime, OnTime) : (Period - 1, Period / 2);
        Write();
        Do(Converter.EnableGates);
        Wait(20 * Period);
    }

    public void Wait(long clocks) => Scheduler.RunUntil(Scheduler.Now + clocks);

    /// <summary>Waits until the next cycle has got so far.</summary>
    public void WaitForCount(long cycleStart, int count) => Wait(Period - ((Scheduler.Now - cycleStart) % Period) + count);

    private Pin[] Pins(string[] roles) => [.. roles.Where(_pinout.ContainsKey).Select(role => this[role])];
}
