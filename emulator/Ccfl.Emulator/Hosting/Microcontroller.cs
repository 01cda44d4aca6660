using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;
using Ccfl.Hal;

namespace Ccfl.Emulator.Hosting;

/// <summary>A chip and the firmware on it: power, boot and ticks.</summary>
internal sealed class Microcontroller(Chip chip, Scheduler scheduler, int tickUs, Func<RegisterBus, Controller> createController)
{
    // The adapter's regulator holds the chip up down to this supply, well below any controller's lock-out.
    private const double LeastSupplyVolts = 3.0;

    // How soon a change of power is noticed while no program is running.
    private const double IdleSeconds = 100e-6;

    private EmulatedBus? _bus;
    private MainLoop? _loop;
    private bool _isPowered;

    /// <summary>Raised after each tick, and when power is lost.</summary>
    public event Action? StatusChanged;

    public event Action<long>? TicksMissed;

    public Chip Chip => chip;

    /// <summary>Null without power.</summary>
    public Controller? Controller { get; private set; }

    /// <summary>The program makes no progress, as at a breakpoint. The peripherals run on.</summary>
    public bool IsFrozen { get; set; }

    /// <summary>Makes every tick this much longer.</summary>
    public double LatenessSeconds { get; set; }

    /// <summary>The brightness that the host equipment asks for, which it repeats after a restart. Null if it has not asked.</summary>
    public int? BrightnessPermille { get; set; }

    public void SetSupply(double volts)
    {
        bool wasPowered = _isPowered;
        _isPowered = volts >= LeastSupplyVolts;
        if (_isPowered || !wasPowered)
            return;

        _bus?.IsCutOff = true;
        (_bus, _loop, Controller) = (null, null, null);
        chip.Reset();
        StatusChanged?.Invoke();
    }

    /// <summary>Runs to <paramref name="end"/>, and on to the end of any tick or set-up that is under way by then.</summary>
    public void RunUntil(long end)
    {
        while (scheduler.Now < end)
        {
            if (!_isPowered || IsFrozen)
                scheduler.RunUntil(Math.Min(end, scheduler.Now + scheduler.ToClocks(IdleSeconds)));
            else if (_bus is null)
                Boot();
            else if (scheduler.Now < _bus.NextTick)
                scheduler.RunUntil(Math.Min(end, _bus.NextTick));
            else
                Tick(_bus);
        }
    }

    private void Boot()
    {
        _bus = new EmulatedBus(chip, scheduler);
        _bus.TicksMissed += missed => TicksMissed?.Invoke(missed);
        Controller = createController(_bus);
        _loop = new MainLoop(_bus, Controller, tickUs);
        _loop.Start();
    }

    private void Tick(EmulatedBus bus)
    {
        bus.LatenessClocks = scheduler.ToClocks(LatenessSeconds);
        if (BrightnessPermille is { } brightness)
            Controller!.BrightnessPermille = brightness;
        _loop!.RunOnce();
        StatusChanged?.Invoke();
    }
}
