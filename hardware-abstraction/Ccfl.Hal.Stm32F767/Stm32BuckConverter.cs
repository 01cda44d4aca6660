using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>A buck stage on the STM32F767, wired as <see cref="BuckPins"/> says.</summary>
public sealed class Stm32BuckConverter(RegisterBus bus)
    : BuckConverter(TimerDriver.Apb2ClockHz, ReadCount, WriteCount)
{
    private const int PwmTimer = Peripheral.TIM1;
    private const int PulseCounter = Peripheral.TIM3;
    private const int BurstTimer = Peripheral.TIM4;
    private const int HitCounter = Peripheral.TIM9;
    private const int StallTimer = Peripheral.TIM11;

    private const int LampCurrentChannel = 3, SupplyChannel = 10, BurstCurrentChannel = 12, DimChannel = 13;

    // One entry past the end of each list is the driver's own: a read that clears the clamp's flag,
    // and a write of zero that restarts the stall timer.
    private const int ClearClampFlag = BuckReading.Count, ReadCount = BuckReading.Count + 1;
    private const int RestartStallTimer = BuckCommand.Count, WriteCount = BuckCommand.Count + 1;

    private readonly int[] _readAddresses = new int[ReadCount];
    private readonly int[] _readMasks = new int[ReadCount];
    private readonly int[] _writeAddresses = new int[WriteCount];

    public override int ReferenceCounts => AnalogDriver.ToCounts(AnalogDriver.ReferenceMv);

    public override int ToCounts(int millivolts) => AnalogDriver.ToCounts(millivolts);

    public override void Start(BuckSetup setup)
    {
        EnableClocks();
        DisableGate();
        PrepareLists();
        Commands[BuckCommand.BurstUs] = setup.BurstPeriodUs;

        ConnectAnalogPins();
        var analog = new AnalogDriver(bus);
        analog.SetDacs(setup.OpenLampLevelMv, setup.ClampLevelMv);
        analog.StartScan(new[] { LampCurrentChannel, SupplyChannel, DimChannel, AnalogDriver.ReferenceChannel });
        analog.StartTriggered(BurstCurrentChannel);

        new TimerDriver(bus, PwmTimer).StartSynchronisedPwm(setup.FreeRunCounts);
        new TimerDriver(bus, PulseCounter).StartCounting(TimerDriver.InternalTrigger0);
        new TimerDriver(bus, HitCounter).StartCounting(TimerDriver.Input1);
        new TimerDriver(bus, BurstTimer).StartBurstGate(setup.BurstPeriodUs);
        ConnectLogicPins();

        // Last, so that the rest of the set-up does not count against it.
        new TimerDriver(bus, StallTimer).StartTimeout(setup.StallTimeoutUs);
        ClearTrips();
    }

    public override void Read() => bus.ReadList(_readAddresses, _readMasks, Readings);

    public override void Write() => bus.WriteList(_writeAddresses, Commands);

    public override void EnableGate() => bus.Write(PwmTimer + Tim.BDTR, TimerDriver.BreaksArmed | Tim.BDTR_MOE);

    public override void DisableGate() => bus.Write(PwmTimer + Tim.BDTR, TimerDriver.BreaksArmed);

    public override void ClearTrips()
    {
        bus.Write(StallTimer + Tim.SR, 0);
        bus.Write(PwmTimer + Tim.SR, 0);
    }

    private void EnableClocks()
    {
        const int Ahb1 = Rcc.AHB1ENR_GPIOAEN | Rcc.AHB1ENR_GPIOCEN | Rcc.AHB1ENR_GPIODEN | Rcc.AHB1ENR_GPIOEEN
            | Rcc.AHB1ENR_GPIOFEN | Rcc.AHB1ENR_DMA2EN;
        const int Apb1 = Rcc.APB1ENR_TIM3EN | Rcc.APB1ENR_TIM4EN | Rcc.APB1ENR_DACEN;
        const int Apb2 = Rcc.APB2ENR_TIM1EN | Rcc.APB2ENR_TIM9EN | Rcc.APB2ENR_TIM11EN | Rcc.APB2ENR_ADC1EN | Rcc.APB2ENR_ADC2EN;
        bus.Modify(Peripheral.RCC + Rcc.AHB1ENR, Ahb1, Ahb1);
        bus.Modify(Peripheral.RCC + Rcc.APB1ENR, Apb1, Apb1);
        bus.Modify(Peripheral.RCC + Rcc.APB2ENR, Apb2, Apb2);
    }

    private void ConnectAnalogPins()
    {
        var gpio = new GpioDriver(bus);
        gpio.UseAsAnalog(BuckPins.LampCurrent);
        gpio.UseAsAnalog(BuckPins.BurstCurrent);
        gpio.UseAsAnalog(BuckPins.Supply);
        gpio.UseAsAnalog(BuckPins.Dim);
        gpio.UseAsAnalog(BuckPins.OpenLampLevel);
        gpio.UseAsAnalog(BuckPins.ClampLevel);
    }

    // The gate comes last, when its timer already holds it low.
    private void ConnectLogicPins()
    {
        const int Tim1Function = 1, Tim4Function = 2, Tim9To11Function = 3;
        var gpio = new GpioDriver(bus);
        gpio.UseAsInput(BuckPins.Mode);
        gpio.UseAsAlternate(BuckPins.OpenLamp, Tim9To11Function);
        gpio.UseAsAlternate(BuckPins.StallOut, Tim9To11Function);
        gpio.UseAsAlternate(BuckPins.BurstGap, Tim4Function);
        gpio.UseAsAlternate(BuckPins.ZeroDetect, Tim1Function);
        gpio.UseAsAlternate(BuckPins.Clamp, Tim1Function);
        gpio.UseAsAlternate(BuckPins.Inhibit, Tim1Function);
        gpio.UseAsAlternate(BuckPins.OverCurrent, Tim1Function);
        gpio.UseAsAlternate(BuckPins.StallIn, Tim1Function);
        gpio.UseAsAlternate(BuckPins.Gate, Tim1Function);
    }

    // Reading a captured or converted value clears its flag, so each flag comes before its value.
    private void PrepareLists()
    {
        int scan = bus.DmaBufferAddress;
        Source(BuckReading.LampCurrent, scan, Adc.DR_DATA);
        Source(BuckReading.Supply, scan + 4, Adc.DR_DATA);
        Source(BuckReading.Dim, scan + 8, Adc.DR_DATA);
        Source(BuckReading.Reference, scan + 12, Adc.DR_DATA);
        Source(BuckReading.ModeReleased, GpioDriver.InputAddress(BuckPins.Mode), GpioDriver.InputMask(BuckPins.Mode));
        Source(BuckReading.Stalled, StallTimer + Tim.SR, Tim.SR_CC1IF);
        Source(BuckReading.OverCurrent, PwmTimer + Tim.SR, Tim.SR_BIF);
        Source(BuckReading.Synced, PwmTimer + Tim.SR, Tim.SR_CC2IF);
        Source(BuckReading.Clamped, PwmTimer + Tim.SR, Tim.SR_CC3IF);
        Source(BuckReading.Period, PwmTimer + Tim.CCR2, Tim.CCR2_CCR2);
        Source(BuckReading.Pulses, PulseCounter + Tim.CNT, CounterMask);
        Source(BuckReading.OpenLampHits, HitCounter + Tim.CNT, CounterMask);
        Source(BuckReading.BurstEnded, Peripheral.ADC2 + Adc.SR, Adc.SR_EOC);
        Source(BuckReading.BurstCurrent, Peripheral.ADC2 + Adc.DR, Adc.DR_DATA);
        Source(ClearClampFlag, PwmTimer + Tim.CCR3, 0);

        _writeAddresses[BuckCommand.OnTime] = PwmTimer + Tim.CCR1;
        _writeAddresses[BuckCommand.BurstUs] = BurstTimer + Tim.CCR1;
        _writeAddresses[RestartStallTimer] = StallTimer + Tim.CNT;
    }

    private void Source(int reading, int address, int mask)
    {
        _readAddresses[reading] = address;
        _readMasks[reading] = mask;
    }
}
