using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>
/// One or two synchronised bucks. Each has a PWM timer, a counter of its pulses and a counter of open-lamp hits.
/// </summary>
public sealed class Stm32BuckConverter(RegisterBus bus, int channels) : Stm32Converter(
    bus,
    TimerDriver.Apb2ClockHz,
    Reading.LampCurrent + (channels * BuckReading.Stride),
    BuckCommand.OnTime + channels,
    channels)
{
    private readonly int _channels = channels;

    private protected override bool HasSecondCurrent => _channels > 1;

    private protected override void HoldOutputsLow()
    {
        Gpio.UseAsOutput(BuckPins.Gate);
        if (_channels > 1)
            Gpio.UseAsOutput(BuckPins.Gate2);
    }

    private protected override void StartStage(ConverterSetup setup)
    {
        Gpio.UseAsAnalog(BuckPins.OpenLampLevel);
        Gpio.UseAsAnalog(BuckPins.ClampLevel);
        new AnalogDriver(Bus).SetDacs(setup.OpenLampLevelMv, setup.ClampLevelMv);
        Gpio.UseAsAlternate(BuckPins.LfdSync, Tim3To5Function);
        SourceLevel(BuckReading.LfdSync, BuckPins.LfdSync);
        Watch(BuckReading.ModeHigh, BuckPins.ModeHigh);

        Timer(Peripheral.TIM3).StartCounting(TimerDriver.InternalTrigger0);
        Timer(Peripheral.TIM9).StartCounting(TimerDriver.Input1);
        StartChannel(0, setup, Peripheral.TIM1, Peripheral.TIM3, Peripheral.TIM9);
        Gpio.UseAsAlternate(BuckPins.OpenLamp, Tim8To11Function);
        Gpio.UseAsCutOff(BuckPins.Inhibit, Tim1Function);
        Gpio.UseAsAlternate(new[] { BuckPins.ZeroDetect, BuckPins.Clamp, BuckPins.Gate }, Tim1Function);
        if (_channels == 1)
            return;

        Timer(Peripheral.TIM5).StartCounting(TimerDriver.InternalTrigger3);
        Timer(Peripheral.TIM12).StartCounting(TimerDriver.Input2);
        StartChannel(1, setup, Peripheral.TIM8, Peripheral.TIM5, Peripheral.TIM12);
        ReadPlan.Read(BuckReading.Stride + Reading.Tripped, Peripheral.TIM8 + Tim.SR, Tim.SR_BIF);
        ReadPlan.Read(BuckReading.Stride + Reading.LampCurrent, SecondCurrentAddress, Adc.DR_DATA);
        Gpio.UseAsAlternate(BuckPins.OpenLamp2, Tim12Function);
        ProtectSecondTimer(BuckPins.Trip2, BuckPins.StallIn2);
        Gpio.UseAsCutOff(BuckPins.Inhibit2, Tim8To11Function);
        Gpio.UseAsAlternate(new[] { BuckPins.ZeroDetect2, BuckPins.Clamp2, BuckPins.Gate2 }, Tim8To11Function);
    }

    // Reading a captured value clears its flag, so the flags come first, and the clamp's value is read only for that.
    private void StartChannel(int channel, ConverterSetup setup, int pwm, int pulseCounter, int hitCounter)
    {
        Timer(pwm).StartSynchronisedPwm(setup.PeriodCounts);
        WritePlan.Write(BuckCommand.OnTime + channel, pwm + Tim.CCR1);

        int first = channel * BuckReading.Stride;
        ReadPlan.Read(first + BuckReading.Synced, pwm + Tim.SR, Tim.SR_CC2IF);
        ReadPlan.Merge(first + Reading.Limited, pwm + Tim.SR, Tim.SR_CC3IF);
        ReadPlan.Read(first + BuckReading.Period, pwm + Tim.CCR2, Tim.CCR2_CCR2);
        ReadPlan.Difference(first + BuckReading.Pulses, pulseCounter + Tim.CNT, CounterMask);
        ReadPlan.Sum(first + BuckReading.PulsedLong, first + BuckReading.Pulses, BuckReading.FourOrMore);
        ReadPlan.Difference(first + BuckReading.OpenLampHits, hitCounter + Tim.CNT, CounterMask);
        ReadPlan.Sum(first + BuckReading.WasHigh, first + BuckReading.OpenLampHits);
        ReadPlan.Read(first + BuckReading.Spare, pwm + Tim.CCR3, 0);
    }
}
