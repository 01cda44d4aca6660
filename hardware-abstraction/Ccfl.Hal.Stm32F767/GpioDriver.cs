using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>Pin multiplexing. It changes one pin at a time, since the runtime owns others on the same ports.</summary>
internal sealed class GpioDriver(RegisterBus bus)
{
    private const int InputMode = 0, OutputMode = 1, AlternateMode = 2, AnalogMode = 3;
    private const int MediumSpeed = 1;

    public static int InputAddress(int pin) => PortOf(pin) + Gpio.IDR;

    public static int InputMask(int pin) => Gpio.IDR_IDR0 << (pin & 15);

    public void UseAsInput(int pin) => SetMode(pin, InputMode);

    public void UseAsAnalog(int pin) => SetMode(pin, AnalogMode);

    /// <summary>Starts low.</summary>
    public void UseAsOutput(int pin)
    {
        bus.Write(PortOf(pin) + Gpio.BSRR, Gpio.BSRR_BR0 << (pin & 15));
        SetMode(pin, OutputMode);
    }

    public void UseAsAlternate(int[] pins, int function)
    {
        foreach (int pin in pins)
            UseAsAlternate(pin, function);
    }

    /// <summary>Chooses the function before the mode, so that the pin never shows another peripheral's output.</summary>
    public void UseAsAlternate(int pin, int function)
    {
        int number = pin & 15;
        Set(pin, number < 8 ? Gpio.AFRL : Gpio.AFRH, Gpio.AFRL_AFRL0 << (4 * (number & 7)), function, 4 * (number & 7));
        Set(pin, Gpio.OTYPER, Gpio.OTYPER_OT0 << number, 0, number);
        Set(pin, Gpio.OSPEEDR, Gpio.OSPEEDR_OSPEEDR0 << (2 * number), MediumSpeed, 2 * number);
        SetMode(pin, AlternateMode);
    }

    private static int PortOf(int pin) => Peripheral.GPIOA + ((pin >> 4) * (Peripheral.GPIOB - Peripheral.GPIOA));

    private void SetMode(int pin, int mode)
    {
        // nanoFramework's image pulls spare pins up, which would load the adapter's dividers.
        int shift = 2 * (pin & 15);
        Set(pin, Gpio.PUPDR, Gpio.PUPDR_PUPDR0 << shift, 0, shift);
        Set(pin, Gpio.MODER, Gpio.MODER_MODER0 << shift, mode, shift);
    }

    private void Set(int pin, int offset, int mask, int value, int shift) => bus.Modify(PortOf(pin) + offset, mask, value << shift);
}
