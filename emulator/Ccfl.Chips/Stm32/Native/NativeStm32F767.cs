using Ccfl.Chips.Cortex;
using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>
/// The STM32F767 as it comes from reset, with a processor that executes what is in its flash.
/// It adds all that nanoFramework's image would have looked after: the clocks, the watchdog,
/// the tick's timer and the serial port.
/// </summary>
internal sealed class NativeStm32F767 : Stm32F767
{
    // RAM comes up with no known contents. A program that trusted this pattern would soon show it.
    private const byte RamAtPowerOn = 0xA5;

    private readonly Scheduler _scheduler;
    private readonly WideTimerUnit _timer;
    private Processor? _processor;

    /// <param name="dmaPage">
    /// Where the RAM ends that only the processor uses, and that which DMA can reach begins.
    /// </param>
    public NativeStm32F767(Scheduler scheduler, int dmaPage, int dmaPageBytes)
        : this(scheduler, new ClockTree(scheduler), dmaPage, dmaPageBytes)
    {
    }

    private NativeStm32F767(Scheduler scheduler, ClockTree clocks, int dmaPage, int dmaPageBytes)
        : base(scheduler, clocks, dmaPage, dmaPageBytes)
    {
        (_scheduler, Clocks) = (scheduler, clocks);
        Ram = new byte[dmaPage - CortexCore.RamStart];
        Map(Peripheral.PWR, clocks.Power, Rcc.APB1ENR, Rcc.APB1ENR_PWREN);
        Map(Peripheral.Flash, clocks.FlashAccess, Rcc.AHB1ENR, 0);
        Watchdog = Map(Peripheral.IWDG, new WatchdogUnit(scheduler, ResetByWatchdog), Rcc.APB1ENR, 0);
        _timer = Map(Peripheral.TIM2, new WideTimerUnit(scheduler), Rcc.APB1ENR, Rcc.APB1ENR_TIM2EN);
        Serial = Map(Peripheral.USART6, new UsartUnit(scheduler, Streams), Rcc.APB2ENR, Rcc.APB2ENR_USART6EN);
        Map(Peripheral.GPIOG, Serial.Port, Rcc.AHB1ENR, Rcc.AHB1ENR_GPIOGEN);

        clocks.Switched += () => _processor?.FollowClock();
        clocks.ExternalClockLost += () => _processor?.Raise(ExceptionNumber.Nmi);
        _timer.Request.Changed += isRaised =>
        {
            if (isRaised)
                _processor?.Raise(SystemRegisters.TimerException);
        };
    }

    public event Action? WatchdogBit;

    public byte[] Ram { get; }

    public ClockTree Clocks { get; }

    public WatchdogUnit Watchdog { get; }

    public UsartUnit Serial { get; }

    /// <summary>Starts a program from its reset vector. The chip must have power.</summary>
    public Processor Start(byte[] flash)
    {
        Array.Fill(Ram, RamAtPowerOn);
        _processor = new Processor(_scheduler, this, Clocks, _timer.Request, flash, Ram);
        _processor.Start();
        return _processor;
    }

    public override void PowerOff()
    {
        _processor?.Stop();
        _processor = null;
        Clocks.WasResetByWatchdog = false;
        base.PowerOff();
    }

    /// <summary>Whether an address is in one of the timers that work the inverter.</summary>
    public bool IsInConverterTimer(int address) =>
        address is >= Peripheral.TIM3 and < Peripheral.GPIOA && base.Find(address).Block is TimerUnit;

    protected override IEnumerable<(double Seconds, Action Step)> StartUpSteps(double bootSeconds) => [(0, PowerPins)];

    protected override (RegisterBlock Block, int Offset) Find(int address)
    {
        (RegisterBlock block, int offset) = base.Find(address);
        return Clocks.WasSetUp || block is not (TimerUnit or WideTimerUnit or AdcUnit or UsartUnit)
            ? (block, offset)
            : throw new NotModelledException(
                $"{block.Name}: running before the chip has been switched to 216 MHz is not modelled.");
    }

    private void ResetByWatchdog()
    {
        ResetRegisters();
        Clocks.WasResetByWatchdog = true;
        _processor?.Start();
        WatchdogBit?.Invoke();
    }
}
