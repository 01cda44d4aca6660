using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Hal.Esp32S3;

/// <summary>The pads and the matrix that joins them to the peripherals' numbered signals.</summary>
internal sealed class GpioDriver(RegisterBus bus)
{
    private const int MatrixFunction = 1, MediumDrive = 2, PlainOutput = 256;

    public static int InputAddress(int pin) => Peripheral.GPIO + (pin < 32 ? Gpio.IN : Gpio.IN1);

    public static int FlagAddress(int pin) => Peripheral.GPIO + (pin < 32 ? Gpio.STATUS : Gpio.STATUS1);

    public static int FlagClearAddress(int pin) => Peripheral.GPIO + (pin < 32 ? Gpio.STATUS_W1TC : Gpio.STATUS1_W1TC);

    public static int Mask(int pin) => 1 << (pin & 31);

    public void UseAsAnalog(int pin)
    {
        Release(pin);
        SetPad(pin, 0);
    }

    public void UseAsInput(int pin)
    {
        Release(pin);
        SetPad(pin, IoMux.GPIO0_FUN_IE);
    }

    /// <summary>
    /// Lets edges set the pin's status bit. No interrupt is enabled, so the image's handler leaves the bit alone.
    /// </summary>
    /// <param name="edges">One of <see cref="Edges"/>, which are also the chip's own numbers.</param>
    public void Flag(int pin, int edges) =>
        bus.Write(Peripheral.GPIO + Gpio.PIN0 + (4 * pin), Field.Of(Gpio.PIN0_INT_TYPE, edges));

    public void Release(int pin) =>
        bus.Write(Peripheral.GPIO + (pin < 32 ? Gpio.ENABLE_W1TC : Gpio.ENABLE1_W1TC), Mask(pin));

    /// <summary>For a pin below 32. It starts low.</summary>
    public void UseAsOutput(int pin)
    {
        bus.Write(Peripheral.GPIO + Gpio.OUT_W1TC, Mask(pin));
        Drive(pin, PlainOutput);
    }

    /// <summary>Chooses the signal before it enables the pad, so that the pin never shows another.</summary>
    public void Drive(int pin, int signal)
    {
        bus.Write(Peripheral.GPIO + Gpio.FUNC0_OUT_SEL_CFG + (4 * pin), signal | Gpio.FUNC0_OUT_SEL_CFG_OEN_SEL);
        SetPad(pin, IoMux.GPIO0_FUN_IE);
        bus.Write(Peripheral.GPIO + (pin < 32 ? Gpio.ENABLE_W1TS : Gpio.ENABLE1_W1TS), Mask(pin));
    }

    /// <summary>Feeds a signal from a pin, which may be one that the chip drives.</summary>
    /// <param name="pullsUp">
    /// For an input that turns the gates off when high, so that a missing wire does that too.
    /// </param>
    public void Listen(int signal, int pin, bool pullsUp = false)
    {
        SetPad(pin, pullsUp ? IoMux.GPIO0_FUN_IE | IoMux.GPIO0_FUN_WPU : IoMux.GPIO0_FUN_IE);
        bus.Write(Peripheral.GPIO + Gpio.FUNC0_IN_SEL_CFG + (4 * signal), pin | Gpio.FUNC0_IN_SEL_CFG_SEL);
    }

    // It has no pull unless asked, as that would load the adapter.
    private void SetPad(int pin, int input) => bus.Write(
        Peripheral.IO_MUX + IoMux.GPIO0 + (4 * pin),
        input | Field.Of(IoMux.GPIO0_MCU_SEL, MatrixFunction) | Field.Of(IoMux.GPIO0_FUN_DRV, MediumDrive));
}
