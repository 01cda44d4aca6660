using Ccfl.Hal.Stm32F767;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Image;

/// <summary>Keeps the gates off before there is a driver, and after it can no longer be trusted.</summary>
internal static class Gates
{
    private const int PullDownCode = 2;

    /// <summary>
    /// Adds the chip's own pull-down to the adapter's, on every pin that works a switch in any family.
    /// It drives none of them: the family is not known yet, and one's gate is another's input.
    /// </summary>
    public static void PullDown()
    {
        PullDown(BuckPins.Gate);
        PullDown(BuckPins.Gate2);
        PullDown(PiezoPins.DriverEnable);
        PullDown(BridgePins.HighA);
        PullDown(BridgePins.LowA);
        PullDown(BridgePins.HighB);
        PullDown(BridgePins.LowB);
    }

    /// <summary>
    /// Does what a break does: both gate timers drive their outputs low. One with no clock has never driven any.
    /// </summary>
    public static void TurnOff()
    {
        int clocked = Memory.Read(Peripheral.RCC + Rcc.APB2ENR);
        if ((clocked & Rcc.APB2ENR_TIM1EN) != 0)
            Memory.Clear(Peripheral.TIM1 + Tim.BDTR, Tim.BDTR_MOE);
        if ((clocked & Rcc.APB2ENR_TIM8EN) != 0)
            Memory.Clear(Peripheral.TIM8 + Tim.BDTR, Tim.BDTR_MOE);
    }

    // A port keeps its state without its clock, and ST wants those off while the regulator is switched.
    private static void PullDown(int pin)
    {
        int clock = Rcc.AHB1ENR_GPIOAEN << (pin >> 4);
        int shift = 2 * (pin & 15);
        Clocks.Enable(Rcc.AHB1ENR, clock);
        Memory.Modify(GpioDriver.PortOf(pin) + Gpio.PUPDR, Gpio.PUPDR_PUPDR0 << shift, PullDownCode << shift);
        Memory.Clear(Peripheral.RCC + Rcc.AHB1ENR, clock);
    }
}
