using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Hosting;

/// <summary>A controller's status fields, as they stood at the end of a tick.</summary>
internal readonly record struct Status(ControllerState State, Fault Fault, Fault Warning, bool OutputEnabled, bool BlankingEnded, int Retries);

/// <summary>A chip and the firmware on it: power, boot and ticks.</summary>
internal sealed class Microcontroller
{
    // The adapter's buck-boost regulator holds the chip up down to this supply, below any controller's lock-out.
    private const double LeastSupplyVolts = 2.0;

    private readonly McuKind _kind;
    private readonly Settings _settings;
    private readonly Scheduler _scheduler;
    private readonly Alarm _wake, _tickEnd;
    private EmulatedBus? _bus;
    private MainLoop? _loop;
    private bool _isPowered;

    public Microcontroller(McuKind kind, Settings settings, Scheduler scheduler)
    {
        _kind = kind;
        _settings = settings;
        _scheduler = scheduler;
        _wake = new Alarm(scheduler, Wake);
        _tickEnd = new Alarm(scheduler, EndTick);
        Chip = kind.CreateChip(scheduler);
    }

    /// <summary>Raised after each tick, and when power is lost.</summary>
    public event Action? StatusChanged;

    public event Action<long>? TicksMissed;

    public Chip Chip { get; }

    /// <summary>Null without power. Its fields run ahead of the plant's time while a tick is under way.</summary>
    public Controller? Controller { get; private set; }

    public Status Status { get; private set; }

    /// <summary>The program makes no progress, as at a breakpoint. The peripherals run on.</summary>
    public bool IsFrozen
    {
        get;
        set
        {
            bool thaws = field && !value;
            field = value;
            if (thaws && _isPowered && !_wake.IsSet && !_tickEnd.IsSet)
                _wake.SetAt(_bus?.NextTick ?? 0);
        }
    }

    /// <summary>Makes every tick this much longer.</summary>
    public double LatenessSeconds { get; set; }

    /// <summary>How long after power-up the program starts.</summary>
    public double BootSeconds { get; set; }

    /// <summary>The brightness that the host equipment asks for, which it repeats after a restart. Null if it has not asked.</summary>
    public int? BrightnessPermille { get; set; }

    public void SetSupply(double volts)
    {
        if (_isPowered == volts >= LeastSupplyVolts)
            return;

        _isPowered = !_isPowered;
        if (_isPowered)
        {
            _wake.SetAfter(_scheduler.ToClocks(BootSeconds));
            return;
        }

        _wake.Cancel();
        _tickEnd.Cancel();
        _bus?.CutOff();
        (_bus, _loop, Controller, Status) = (null, null, null, default);
        Chip.Reset();
        StatusChanged?.Invoke();
    }

    private void Wake()
    {
        if (IsFrozen)
            return;

        EmulatedBus bus = _bus ?? Boot();
        if (_loop is null)
        {
            _loop = new MainLoop(bus, Controller!);
            _loop.Start();
        }
        else
        {
            bus.LatenessClocks = _scheduler.ToClocks(LatenessSeconds);
            if (BrightnessPermille is { } brightness)
                Controller!.BrightnessPermille = brightness;
            _loop.RunOnce();
        }

        // Power may have gone while the program waited for a read.
        if (bus == _bus)
            _tickEnd.SetAt(bus.ProgramTime + 1);
    }

    private EmulatedBus Boot()
    {
        _bus = new EmulatedBus(Chip, _scheduler);
        _bus.TicksMissed += missed => TicksMissed?.Invoke(missed);
        Controller = Controllers.Create(_settings, _kind.CreateDrivers(_bus));
        return _bus;
    }

    private void EndTick()
    {
        Controller controller = Controller!;
        Status = new Status(controller.State, controller.Fault, controller.Warning, controller.OutputEnabled, controller.BlankingEnded, controller.Retries);
        _wake.SetAt(_bus!.NextTick);
        StatusChanged?.Invoke();
    }
}
