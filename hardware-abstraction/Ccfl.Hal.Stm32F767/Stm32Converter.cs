using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>
/// What every family has on the STM32F767: the ADC scan, the burst timer, the stall timer and the gate timers' breaks.
/// </summary>
/// <param name="gateTimers">1 for TIM1 alone, 2 with TIM8.</param>
public abstract class Stm32Converter(RegisterBus bus, int clockHz, int readingCount, int commandCount, int gateTimers)
    : Converter(bus, clockHz, readingCount, commandCount)
{
    private protected const int Tim1Function = 1, Tim3To5Function = 2, Tim8To11Function = 3, Tim12Function = 9;

    private protected readonly GpioDriver Gpio = new(bus);

    private const int BurstTimer = Peripheral.TIM4, StallTimer = Peripheral.TIM11;
    private const int LampCurrentChannel = 3, SupplyChannel = 10, SecondCurrentChannel = 12, DimChannel = 13;

    /// <summary>The scan's word for a second channel's lamp current.</summary>
    private protected int SecondCurrentAddress => Bus.DmaBufferAddress + 16;

    private protected virtual bool HasSecondCurrent => false;

    public override int ToCounts(int millivolts) => AnalogDriver.ToCounts(millivolts);

    public override void Start(ConverterSetup setup)
    {
        EnableClocks();
        HoldOutputsLow();
        Gpio.UseAsOutput(CommonPins.StallOut);
        PlanSwitching(setup.DeadTimeNs);
        DisableGates();
        StartScan();
        PlanSums();
        WatchBursts();
        Gpio.UseAsOutput(CommonPins.FollowDimming);

        Timer(BurstTimer).StartBurstGate(setup.BurstPeriodUs);
        Gpio.UseAsAlternate(CommonPins.BurstGap, Tim3To5Function);
        WritePlan.Write(Command.BurstUs, BurstTimer + Tim.CCR1);
        Commands[Command.BurstUs] = setup.BurstPeriodUs;

        Gpio.UseAsCutOff(CommonPins.Trip, Tim1Function);
        Gpio.UseAsCutOff(CommonPins.StallIn, Tim1Function);
        ReadPlan.Read(Reading.Stalled, Peripheral.TIM1 + Tim.SR, Tim.SR_B2IF);
        ReadPlan.Read(Reading.Tripped, Peripheral.TIM1 + Tim.SR, Tim.SR_BIF);
        StartStage(setup);
        Gpio.UseAsInput(CommonPins.Enabled);
        WatchEdges(Reading.WasDisabled, CommonPins.Enabled, Edges.Falling);
        ClearEdges(CommonPins.Enabled);
        SourceLevel(Reading.Enabled, CommonPins.Enabled);

        // Last, so that the rest of the set-up does not count against it.
        Timer(StallTimer).StartTimeout(setup.StallTimeoutUs);
        Gpio.UseAsAlternate(CommonPins.StallOut, Tim8To11Function);
        ReadPlan.Merge(Reading.Stalled, StallTimer + Tim.SR, Tim.SR_CC1IF);
        ReadPlan.Read(Reading.TimedOut, StallTimer + Tim.SR, Tim.SR_CC1IF);
        WritePlan.Put(StallTimer + Tim.CNT, 0);
        ClearTrips();
    }

    public override void SetOutput(int output, bool high)
    {
        int pin = output == Output.FollowDimming ? CommonPins.FollowDimming : BridgePins.SignalFault;
        Bus.Write(
            Peripheral.GPIOE + Registers.Gpio.BSRR,
            (high ? Registers.Gpio.BSRR_BS0 : Registers.Gpio.BSRR_BR0) << (pin - Port.PE));
    }

    /// <summary>
    /// Takes the pins that work a switch or a signal from the image's pull-ups, before any other pin changes.
    /// </summary>
    private protected abstract void HoldOutputsLow();

    /// <summary>Starts the family's timers, and connects each gate only when its timer already holds it low.</summary>
    private protected abstract void StartStage(ConverterSetup setup);

    /// <summary>Connects TIM8's two breaks. Whoever calls it must read its trip.</summary>
    private protected void ProtectSecondTimer(int tripPin, int stallPin)
    {
        Gpio.UseAsCutOff(tripPin, Tim8To11Function);
        Gpio.UseAsCutOff(stallPin, Tim8To11Function);
        ReadPlan.Merge(Reading.Stalled, Peripheral.TIM8 + Tim.SR, Tim.SR_B2IF);
    }

    private protected TimerDriver Timer(int address) => new(Bus, address);

    private protected void Watch(int reading, int pin)
    {
        Gpio.UseAsInput(pin);
        SourceLevel(reading, pin);
    }

    /// <summary>Reads an input's flag. The caller must plan when that is cleared.</summary>
    private protected void WatchEdges(int reading, int pin, int edges)
    {
        new EdgeFlagDriver(Bus).Flag(pin, edges);
        ReadPlan.Read(reading, EdgeFlagDriver.Address, GpioDriver.InputMask(pin));
    }

    private protected void ClearEdges(int pin) => ReadPlan.Put(EdgeFlagDriver.Address, GpioDriver.InputMask(pin));

    /// <summary>Sets <see cref="Reading.Limited"/> as an input falls.</summary>
    private protected void WatchLimit(int pin)
    {
        Gpio.UseAsInput(pin);
        new EdgeFlagDriver(Bus).Flag(pin, Edges.Falling);
        ReadPlan.Merge(Reading.Limited, EdgeFlagDriver.Address, GpioDriver.InputMask(pin));
        ClearEdges(pin);
    }

    /// <summary>
    /// After a flag has been cleared, this catches a level that lasts, and an edge that came just before.
    /// </summary>
    private protected void MergeLevel(int reading, int pin) =>
        ReadPlan.Merge(reading, GpioDriver.InputAddress(pin), GpioDriver.InputMask(pin));

    private protected void SourceLevel(int reading, int pin) =>
        ReadPlan.Read(reading, GpioDriver.InputAddress(pin), GpioDriver.InputMask(pin));

    private void WatchBursts()
    {
        const int Pin = CommonPins.Tracking;
        Watch(Reading.Tracking, Pin);
        WatchEdges(Reading.TrackingChanged, Pin, Edges.Both);
        ReadPlan.Merge(Reading.Interrupted, EdgeFlagDriver.Address, GpioDriver.InputMask(Pin));
        if (HasSecondCurrent)
            ReadPlan.Merge(Reading.Interrupted + BuckReading.Stride, EdgeFlagDriver.Address, GpioDriver.InputMask(Pin));
        ClearEdges(Pin);
    }

    private void PlanSwitching(int deadTimeNs)
    {
        int breaks = TimerDriver.BreaksArmed | TimerDriver.DeadTimeBits(deadTimeNs);

        // A break's flag cannot be cleared while its input is active.
        // The stall timer's can, so it is left alone until its pin is low.
        ClearPlan.SkipIfAny(1, GpioDriver.InputAddress(CommonPins.StallOut), GpioDriver.InputMask(CommonPins.StallOut));
        ClearPlan.Put(StallTimer + Tim.SR, 0);
        for (int index = 0; index < gateTimers; index++)
        {
            int timer = index == 0 ? Peripheral.TIM1 : Peripheral.TIM8;
            EnablePlan.Put(timer + Tim.BDTR, breaks | Tim.BDTR_MOE);
            DisablePlan.Put(timer + Tim.BDTR, breaks);
            ClearPlan.Put(timer + Tim.SR, 0);
        }
    }

    private void EnableClocks()
    {
        const int Ahb1 = Rcc.AHB1ENR_GPIOAEN | Rcc.AHB1ENR_GPIOBEN | Rcc.AHB1ENR_GPIOCEN | Rcc.AHB1ENR_GPIODEN
            | Rcc.AHB1ENR_GPIOEEN
            | Rcc.AHB1ENR_GPIOFEN | Rcc.AHB1ENR_DMA2EN;
        const int Apb1 =
            Rcc.APB1ENR_TIM3EN | Rcc.APB1ENR_TIM4EN | Rcc.APB1ENR_TIM5EN | Rcc.APB1ENR_TIM12EN | Rcc.APB1ENR_DACEN;
        const int Apb2 = Rcc.APB2ENR_TIM1EN | Rcc.APB2ENR_TIM8EN | Rcc.APB2ENR_TIM9EN | Rcc.APB2ENR_TIM11EN
            | Rcc.APB2ENR_ADC1EN
            | Rcc.APB2ENR_SYSCFGEN;
        Bus.Modify(Peripheral.RCC + Rcc.AHB1ENR, Ahb1, Ahb1);
        Bus.Modify(Peripheral.RCC + Rcc.APB1ENR, Apb1, Apb1);
        Bus.Modify(Peripheral.RCC + Rcc.APB2ENR, Apb2, Apb2);
    }

    private void StartScan()
    {
        Gpio.UseAsAnalog(CommonPins.LampCurrent);
        Gpio.UseAsAnalog(CommonPins.Supply);
        Gpio.UseAsAnalog(CommonPins.Dim);
        if (HasSecondCurrent)
            Gpio.UseAsAnalog(BuckPins.LampCurrent2);

        int[] channels =
            { LampCurrentChannel, SupplyChannel, DimChannel, AnalogDriver.ReferenceChannel, SecondCurrentChannel };
        new AnalogDriver(Bus).StartScan(channels, HasSecondCurrent ? 5 : 4);
        int scan = Bus.DmaBufferAddress;
        ReadPlan.Read(Reading.LampCurrent, scan, Adc.DR_DATA);
        ReadPlan.Read(Reading.Supply, scan + 4, Adc.DR_DATA);
        ReadPlan.Read(Reading.Dim, scan + 8, Adc.DR_DATA);
        ReadPlan.Read(Reading.Reference, scan + 12, Adc.DR_DATA);
    }
}
