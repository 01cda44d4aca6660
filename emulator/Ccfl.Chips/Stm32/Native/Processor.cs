using Ccfl.Chips.Cortex;
using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>One access that left the core: to a register, or to the memory that DMA shares.</summary>
internal readonly record struct BusAccess(bool IsWrite, uint Address, int Bytes, uint Value);

/// <summary>
/// Runs a core in step with the rest of the emulator. The core has a time of its own, which runs ahead by up to a
/// slice, and each of its accesses waits for the plant to get there. Asleep, it costs nothing.
/// </summary>
internal sealed class Processor : CortexBus
{
    // Another chip's slice can hold an access back by this much: 5 µs.
    private const int SliceCycles = 1080;

    private const uint SystemStart = 0xE000_0000;

    private readonly Scheduler _scheduler;
    private readonly Chip _chip;
    private readonly ClockTree _clocks;
    private readonly SystemRegisters _system;
    private readonly Alarm _nextSlice;
    private long _baseClocks, _baseCycles;
    private double _clocksPerCycle;
    private bool _isOn, _needsReset, _isInSlice;

    public Processor(Scheduler scheduler, Chip chip, ClockTree clocks, Wire timerRequest, byte[] flash, byte[] ram)
    {
        (_scheduler, _chip, _clocks) = (scheduler, chip, clocks);
        Core = new CortexCore(flash, ram, this) { HaltsAtBreakpoint = false };
        _system = new SystemRegisters(Core, timerRequest);
        _nextSlice = new Alarm(scheduler, RunSlice);
    }

    public event Action? FellAsleep;

    /// <summary>Gives the address of a write before it lands, and before the plant has got to its time.</summary>
    public event Action<int>? Writing;

    public event Action<BusAccess>? Accessed;

    public CortexCore Core { get; }

    /// <summary>It makes no progress. The peripherals run on.</summary>
    public bool IsFrozen
    {
        get;
        set
        {
            field = value;
            Resume();
        }
    }

    private long Time => _baseClocks + (long)((Core.Cycles - _baseCycles) * _clocksPerCycle);

    // The chip may lose power or be reset while an access waits.
    private bool IsCutOff => !_isOn || _needsReset;

    /// <summary>Starts from the reset vector.</summary>
    public void Start()
    {
        _isOn = _needsReset = true;
        _nextSlice.Cancel();
        Resume();
    }

    public void Stop()
    {
        _isOn = false;
        _nextSlice.Cancel();
    }

    public void Raise(int exception)
    {
        Core.Exceptions.SetPending(exception, true);
        Resume();
    }

    /// <summary>Takes up the clock that RCC now gives.</summary>
    public void FollowClock() => CountFrom(Time);

    public override uint Read(CortexCore core, uint address, int bytes)
    {
        if (!CatchUp())
            return 0;

        int place = (int)address;
        int value = _chip.IsInDmaBuffer(place)
            ? _chip.ReadMemory(place, bytes)
            : ReadRegister(WholeRegister(address, bytes));
        Accessed?.Invoke(new BusAccess(IsWrite: false, address, bytes, (uint)value));
        return (uint)value;
    }

    public override void Write(CortexCore core, uint address, int bytes, uint value)
    {
        Writing?.Invoke((int)address);
        if (!CatchUp())
            return;

        if (_chip.IsInDmaBuffer((int)address))
            _chip.WriteMemory((int)address, bytes, (int)value);
        else
            WriteRegister(WholeRegister(address, bytes), (int)value);
        core.FlashWaitStates = _clocks.FlashAccess.WaitStates;
        Accessed?.Invoke(new BusAccess(IsWrite: true, address, bytes, value));
    }

    private static int WholeRegister(uint address, int bytes) => bytes == 4
        ? (int)address
        : throw new NotModelledException($"STM32F767: using part of the word at 0x{address:X8} is not modelled.");

    private int ReadRegister(int address) => (uint)address >= SystemStart ? _system.Read(address) : _chip.Read(address);

    private void WriteRegister(int address, int value)
    {
        if (address == Nvic.Address + Nvic.ICER0)
            _system.DisableInterrupts(value);

        // The edge flags need to know which interrupts are off.
        if ((uint)address < SystemStart || address - Nvic.Address is Nvic.ICER0 or Nvic.ICER1)
            _chip.Write(address, value);
        else
            _system.Write(address, value);
    }

    private bool CatchUp()
    {
        if (!IsCutOff && Time > _scheduler.Now)
            _scheduler.RunUntil(Time);
        if (IsCutOff)
            Core.RequestStop();
        return !IsCutOff;
    }

    private void CountFrom(long clocks)
    {
        (_baseClocks, _baseCycles) = (clocks, Core.Cycles);
        _clocksPerCycle = _clocks.IsOnPll ? 1 : (double)Stm32F767.ClockHz / ClockTree.InternalHz;
    }

    // A slice that is under way sets the next one itself.
    private void Resume()
    {
        if (!_isOn || IsFrozen || _isInSlice || _nextSlice.IsSet)
            return;

        CountFrom(_needsReset ? _scheduler.Now : Math.Max(Time, _scheduler.Now));
        _nextSlice.SetAt(Time);
    }

    private void RunSlice()
    {
        if (IsFrozen)
            return;
        if (_needsReset)
            Reset();

        // This lets it wake without letting any time pass.
        Core.Run(Core.Cycles);
        if (Core.IsAsleep || Core.IsLockedUp)
            return;

        _isInSlice = true;
        StopReason reason = Core.Run(Core.Cycles + (long)(SliceCycles / _clocksPerCycle));
        _isInSlice = false;
        if (IsCutOff)
            Resume();
        else if (reason == StopReason.Asleep)
            FellAsleep?.Invoke();
        else
            _nextSlice.SetAt(Time);
    }

    private void Reset()
    {
        _needsReset = false;
        _system.Reset();
        Core.FlashWaitStates = 0;
        Core.Reset();
        CountFrom(_scheduler.Now);
    }
}
