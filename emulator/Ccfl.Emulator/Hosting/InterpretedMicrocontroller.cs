using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;
using Ccfl.Hal;
using Ccfl.Metering;

namespace Ccfl.Emulator.Hosting;

/// <summary>
/// A chip that runs nanoFramework. The firmware's DLLs run on the desktop, and are charged what the interpreter takes.
/// </summary>
internal sealed class InterpretedMicrocontroller : Microcontroller
{
    private readonly McuKind _kind;
    private readonly Alarm _wake, _tickEnd;
    private EmulatedBus? _bus;
    private MeteredProgram? _commanded;
    private int? _commandedPermille;
    private bool _hasTicked;

    public InterpretedMicrocontroller(McuKind kind, Settings settings, double secondsPerUnit, Scheduler scheduler)
        : base(scheduler, settings)
    {
        _kind = kind;
        SecondsPerUnit = secondsPerUnit;
        _wake = new Alarm(scheduler, Wake);
        _tickEnd = new Alarm(scheduler, EndTick);
        Chip = kind.CreateChip(scheduler);
    }

    public override Chip Chip { get; }

    /// <summary>
    /// Null without power or good settings. Its fields run ahead of the plant's time while a tick is under way.
    /// </summary>
    public MeteredProgram? Program { get; private set; }

    public override bool IsBooting => IsPowered && !_hasTicked && !IsFrozen && (_bus is null || Program is not null);

    public override bool MayHaveEnabledOutput => Program is { Status.OutputEnabled: true };

    public override bool IsFrozen
    {
        get;
        set
        {
            bool thaws = field && !value;
            field = value;
            if (thaws && IsPowered && !_wake.IsSet && !_tickEnd.IsSet)
                _wake.SetAt(_bus?.NextTick ?? 0);
        }
    }

    public override double SecondsPerUnit { get; }

    public override int SupplyMv => Program?.SupplyMv ?? 0;

    /// <summary>Puts something between the program and its bus, from the next boot on.</summary>
    public Func<RegisterBus, RegisterBus>? WrapBus { get; set; }

    public override int LampCurrentUa(int channel) => Program?.LampCurrentUa(channel) ?? 0;

    public override void Command(int brightnessPermille) =>
        (_commandedPermille, _commanded) = (brightnessPermille, null);

    protected override void BootAfter(long clocks) => _wake.SetAfter(clocks);

    protected override void ForgetProgram()
    {
        _wake.Cancel();
        _tickEnd.Cancel();
        _bus?.CutOff();
        (_bus, Program, _hasTicked) = (null, null, false);
    }

    private void Wake()
    {
        if (IsFrozen)
            return;

        // Whatever else has run on this thread is not this program's.
        InterpreterCost.Take();
        EmulatedBus bus = _bus ?? CreateBus();

        // Another chip's tick may be waiting for a read, with its own listener.
        (Action<string, int>? outer, InterpreterCost.Listener) =
            (InterpreterCost.Listener, Program is null ? null : CostListener);
        if (Program is null)
            Program = MeteredProgram.Start(WrapBus?.Invoke(bus) ?? bus, _kind.Number, SettingsText);
        else
            Tick(bus, Program);
        InterpreterCost.Listener = outer;

        // Power may have gone while the program waited for a read.
        if (bus == _bus && Program is not null)
            _tickEnd.SetAt(bus.Spend() + 1);
    }

    private EmulatedBus CreateBus()
    {
        Serial.Clear();
        _bus = new EmulatedBus(Chip, Serial, Scheduler, SecondsPerUnit);
        _bus.TicksMissed += ReportMissedTicks;
        return _bus;
    }

    private void Tick(EmulatedBus bus, MeteredProgram program)
    {
        _hasTicked = true;
        bus.LatenessClocks = Scheduler.ToClocks(LatenessSeconds);
        if (_commandedPermille is { } brightness && program != _commanded)
            (program.BrightnessPermille, _commanded) = (brightness, program);

        long before = bus.Units;
        program.RunOnce();
        bus.Spend();
        ReportTick((int)(bus.Units - before));
    }

    private void EndTick()
    {
        _wake.SetAt(_bus!.NextTick);
        ReportStatus(Program!.Status);
    }
}
