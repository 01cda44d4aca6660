using System.Buffers.Binary;
using Ccfl.Boards;
using Ccfl.Chips;
using Ccfl.Chips.Stm32.Native;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware;
using Ccfl.Image.Layout;

namespace Ccfl.Emulator.Hosting;

/// <summary>
/// A chip that executes the native image's own bytes.
/// It is watched as a debugger would watch it, through its status block.
/// A tick ends where the image feeds the watchdog, and costs every cycle since the last one did,
/// except those spent asleep.
/// </summary>
internal sealed class NativeMicrocontroller : Microcontroller
{
    private readonly Board _board;
    private readonly Alarm _boot;
    private NativeImage? _running;
    private int? _commandedPermille;
    private long _tickStartCycles;
    private int _missedTicks;
    private bool _hasTicked, _isCommandWaiting, _wasLate, _isRestarting;

    public NativeMicrocontroller(Board board, Settings settings, Scheduler scheduler)
        : base(scheduler, settings)
    {
        _board = board;
        _boot = new Alarm(scheduler, Boot);
        Chip = new NativeStm32F767(scheduler, MemoryMap.DmaPage, MemoryMap.DmaPageBytes);
        Chip.Watchdog.Fed += EndTick;
        Chip.WatchdogBit += Restart;
        Chip.Serial.Sent += Serial.Deliver;
        Serial.Listen(Chip.Serial.Receive);
    }

    /// <summary>Raised at each power-on, before the first instruction.</summary>
    public event Action<Processor>? Booted;

    public override NativeStm32F767 Chip { get; }

    /// <summary>
    /// What is flashed from the next boot on, with <see cref="Microcontroller.SettingsText"/>. Null for the tool's own.
    /// </summary>
    public NativeImage? Image { get; set; }

    /// <summary>Null without power.</summary>
    public Processor? Processor { get; private set; }

    /// <summary>Why the image has stopped itself since power-on. Null if it has not.</summary>
    public string? StopReason { get; private set; }

    public override bool IsBooting => IsPowered && !_hasTicked && !IsFrozen && StopReason is null;

    public override bool MayHaveEnabledOutput => _hasTicked && Processor is { Core.IsAsleep: false };

    public override bool IsFrozen
    {
        get;
        set
        {
            field = value;
            Processor?.IsFrozen = value;
        }
    }

    public override double SecondsPerUnit => Scheduler.ToSeconds(1);

    public override int SupplyMv => _hasTicked ? this[StatusWord.SupplyMv] : 0;

    public int this[StatusWord word] =>
        BinaryPrimitives.ReadInt32LittleEndian(RamAt(MemoryMap.StatusBlock + (4 * (int)word)));

    public override int LampCurrentUa(int channel) => _hasTicked ? this[StatusWord.LampCurrentUa + channel] : 0;

    public override void Command(int brightnessPermille)
    {
        (_commandedPermille, _isCommandWaiting) = (brightnessPermille, true);
        if (_hasTicked && Processor is { Core.IsAsleep: true })
            PassCommandOn();
    }

    public Span<byte> RamAt(int address) => (uint)(address - MemoryMap.Ram) <= Chip.Ram.Length - 4
        ? Chip.Ram.AsSpan(address - MemoryMap.Ram)
        : throw new NotModelledException(
            $"The image's status block points to 0x{address:X8}, which is not in its RAM.");

    protected override void BootAfter(long clocks) => _boot.SetAfter(clocks);

    protected override void ForgetProgram()
    {
        _boot.Cancel();
        (Processor, StopReason, _hasTicked, _isRestarting) = (null, null, false, false);
    }

    private void Boot()
    {
        NativeImage image = Image ?? NativeImage.BuiltInFor(_board);
        _running = image;
        Processor = Chip.Start(image.WithSettings(SettingsText));
        Processor.IsFrozen = IsFrozen;
        Processor.Writing += HoldBackIfLate;
        Processor.FellAsleep += NoteStop;
        if (CostListener is { } listener)
        {
            Processor.Core.Executed = (address, cycles) =>
            {
                if (_hasTicked)
                    listener(image.MethodAt(address), (int)cycles);
            };
        }

        ExpectFirstTick();
        Booted?.Invoke(Processor);
    }

    private void Restart()
    {
        ExpectFirstTick();
        _isRestarting = true;
    }

    private void ExpectFirstTick() => (_hasTicked, _missedTicks, _isCommandWaiting) = (false, 0, true);

    // Late firmware has read its inputs, and not yet written to the timers.
    private void HoldBackIfLate(int address)
    {
        if (LatenessSeconds == 0 || _wasLate || !_hasTicked || !Chip.IsInConverterTimer(address))
            return;

        long cycles = Scheduler.ToClocks(LatenessSeconds);
        Processor!.Core.Stall(cycles);
        _tickStartCycles += cycles;
        _wasLate = true;
    }

    private void EndTick()
    {
        // The first has the set-up in it.
        long cycles = Processor!.Core.Cycles;
        if (_hasTicked)
            ReportTick((int)(cycles - _tickStartCycles));
        (_tickStartCycles, _hasTicked, _wasLate) = (cycles, true, false);

        int missed = this[StatusWord.MissedTicks] - _missedTicks;
        _missedTicks += missed;
        if (missed > 0)
            ReportMissedTicks(missed);
        PassCommandOn();

        // After the watchdog's reset, the controller takes one tick to judge its supply before it finds
        // that it has stalled.
        if (!_isRestarting)
            ReportStatus(ReadStatus());
        _isRestarting = false;
    }

    private Status ReadStatus() => new(
        (ControllerState)this[StatusWord.State],
        (Fault)this[StatusWord.Fault],
        (Fault)this[StatusWord.Warning],
        this[StatusWord.OutputEnabled] != 0,
        this[StatusWord.BlankingEnded] != 0,
        this[StatusWord.Retries]);

    private void PassCommandOn()
    {
        if (_isCommandWaiting && _commandedPermille is { } permille)
            BinaryPrimitives.WriteInt32LittleEndian(RamAt(this[StatusWord.BrightnessAddress]), permille);
        _isCommandWaiting = false;
    }

    private void NoteStop() =>
        StopReason ??= StopCauses.Describe((StopCause)this[StatusWord.StopCause], Processor!.Core.Faults, _running!);
}
