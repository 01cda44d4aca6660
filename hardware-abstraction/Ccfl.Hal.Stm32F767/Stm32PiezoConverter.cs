using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>
/// The VCO, on TIM1. A push-pull's overlap is this dead time inverted by the adapter. The timer cannot invert it:
/// off would then be both outputs active, a state that its break logic refuses.
/// </summary>
public sealed class Stm32PiezoConverter(RegisterBus bus)
    : Stm32Converter(bus, TimerDriver.Apb2ClockHz, PiezoReading.Count, PiezoCommand.Count, 1)
{
    // The phases matter only while the drivers are enabled.
    private protected override void HoldOutputsLow() => Gpio.UseAsOutput(PiezoPins.DriverEnable);

    private protected override void StartStage(ConverterSetup setup)
    {
        // This flag lasts as long as the trip that it explains, so it is set again as a level that outlasted
        // a clearing ends.
        Gpio.UseAsInput(PiezoPins.OpenLamp);
        WatchEdges(PiezoReading.OpenLamp, PiezoPins.OpenLamp, Edges.Both);
        MergeLevel(PiezoReading.OpenLamp, PiezoPins.OpenLamp);
        ClearPlan.Put(EdgeFlagDriver.Address, GpioDriver.InputMask(PiezoPins.OpenLamp));
        WatchLimit(PiezoPins.Unlimited);
        WatchPulses(PiezoReading.NearStrike, PiezoPins.NearStrike);
        WatchPulses(PiezoReading.AtStrike, PiezoPins.AtStrike);

        Timer(Peripheral.TIM1).StartSquareWave(setup.PeriodCounts);
        WritePlan.Write(PiezoCommand.LastCount, Peripheral.TIM1 + Tim.ARR);
        WritePlan.Write(PiezoCommand.HalfPeriod, Peripheral.TIM1 + Tim.CCR1);
        Gpio.UseAsAlternate(new[] { PiezoPins.PhaseA, PiezoPins.PhaseB, PiezoPins.DriverEnable }, Tim1Function);
    }

    private void WatchPulses(int reading, int pin)
    {
        Gpio.UseAsInput(pin);
        WatchEdges(reading, pin, Edges.Rising);
        ClearEdges(pin);
    }
}
