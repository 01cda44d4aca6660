using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Hal.Stm32F767;

/// <summary>Pin multiplexing. It changes one pin at a time, since the runtime owns others on the same ports.</summary>
internal sealed class GpioDriver(RegisterBus bus)
{
    private const int InputMode = 0, OutputMode = 1, AlternateMode = 2, AnalogMode = 3;
    private const int MediumSpeed = 1, NoPull = 0, PullUp = 1;

    public static int PortOf(int pin) => Peripheral.GPIOA + ((pin >> 4) * (Peripheral.GPIOB - Peripheral.GPIOA));

    public static int InputAddress(int pin) => PortOf(pin) + Gpio.IDR;

    public static int InputMask(int pin) => Gpio.IDR_IDR0 << (pin & 15);

    public void UseAsInput(int pin) => SetMode(pin, InputMode, NoPull);

    public void UseAsAnalog(int pin) => SetMode(pin, AnalogMode, NoPull);

    /// <summary>Starts low.</summary>
    public void UseAsOutput(int pin)
    {
        bus.Write(PortOf(pin) + Gpio.BSRR, Gpio.BSRR_BR0 << (pin & 15));
        SetMode(pin, OutputMode, NoPull);
    }

    public void UseAsAlternate(int[] pins, int function)
    {
        foreach (int pin in pins)
            UseAsAlternate(pin, function);
    }

    public void UseAsAlternate(int pin, int function)
    {
        int number = pin & 15;
        Set(pin, Gpio.OTYPER, Gpio.OTYPER_OT0 << number, 0, number);
        Set(pin, Gpio.OSPEEDR, Gpio.OSPEEDR_OSPEEDR0 << (2 * number), MediumSpeed, 2 * number);
        Connect(pin, function, NoPull);
    }

    /// <summary>
    /// A timer's input that turns the gates off when high. It is pulled up, so that a missing wire does that too.
    /// </summary>
    public void UseAsCutOff(int pin, int function) => Connect(pin, function, PullUp);

    /// <summary>It is pulled up, so that with nothing plugged in the line is idle and not noisy.</summary>
    public void UseAsSerialInput(int pin, int function) => Connect(pin, function, PullUp);

    // The function comes before the mode, so that the pin never shows another peripheral's output.
    private void Connect(int pin, int function, int pull)
    {
        int shift = 4 * (pin & 7);
        Set(pin, (pin & 8) == 0 ? Gpio.AFRL : Gpio.AFRH, Gpio.AFRL_AFRL0 << shift, function, shift);
        SetMode(pin, AlternateMode, pull);
    }

    // nanoFramework's image pulls spare pins up, which would load the adapter's dividers.
    // That pull goes last, so that an output does not float on the way.
    private void SetMode(int pin, int mode, int pull)
    {
        int shift = 2 * (pin & 15);
        Set(pin, Gpio.MODER, Gpio.MODER_MODER0 << shift, mode, shift);
        Set(pin, Gpio.PUPDR, Gpio.PUPDR_PUPDR0 << shift, pull, shift);
    }

    private void Set(int pin, int offset, int mask, int value, int shift) =>
        bus.Modify(PortOf(pin) + offset, mask, value << shift);
}
