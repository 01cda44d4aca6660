using Ccfl.Hal;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Image;

/// <summary>Takes the chip from 16 MHz to 216 MHz, with the buses at 54 and 108 MHz, as the drivers expect.</summary>
internal static class Clocks
{
    public const int Apb2Hz = 108_000_000;

    private const int Control = Peripheral.RCC + Rcc.CR, Configuration = Peripheral.RCC + Rcc.CFGR;

    // The Nucleo's ST-LINK gives the external clock.
    private const int ExternalMhz = 8, InternalMhz = 16;

    // ST advises 2 MHz into the PLL, for the least jitter. That makes 432 MHz, which is halved.
    private const int PllInputMhz = 2, PllMultiplier = 216, PllHalvedCode = 0, UsbDividerFor48Mhz = 9;
    private const int PllFields = 0x0FFFFFFF;

    private const int DividedBy2Code = 4, DividedBy4Code = 5;

    // One for each 30 MHz past the first.
    private const int FlashWaitStates = 7;

    // A clock that is there is seen within a few of its cycles. These take some hundreds of microseconds.
    private const int ExternalClockPolls = 500;

    public static void Start()
    {
        // The regulator's highest voltage can be chosen only while the PLL is off.
        Enable(Rcc.APB1ENR, Rcc.APB1ENR_PWREN);
        Memory.Set(Peripheral.PWR + Pwr.CR1, Pwr.CR1_VOS);
        StartPll(hasExternalClock: TryExternalClock());
        StartOverDrive();
        SlowFlashAndBuses();

        Memory.WaitFor(Control, Rcc.CR_PLLRDY);
        Memory.Set(Configuration, Rcc.CFGR_SW1);
        Memory.WaitFor(Configuration, Rcc.CFGR_SWS1);
    }

    /// <summary>Gives peripherals their clock. Reading it back lets it arrive before they are touched.</summary>
    public static void Enable(int register, int bits)
    {
        Memory.Set(Peripheral.RCC + register, bits);
        Memory.ReadBack(Peripheral.RCC + register);
    }

    private static bool TryExternalClock()
    {
        Memory.Set(Control, Rcc.CR_HSEBYP);
        Memory.Set(Control, Rcc.CR_HSEON);
        for (int poll = 0; poll < ExternalClockPolls; poll++)
        {
            if (!Memory.HasAny(Control, Rcc.CR_HSERDY))
                continue;

            // Should it stop later, the chip falls back to its own clock and raises an exception.
            Memory.Set(Control, Rcc.CR_CSSON);
            return true;
        }

        Memory.Clear(Control, Rcc.CR_HSEON);
        return false;
    }

    private static void StartPll(bool hasExternalClock)
    {
        int divider = (hasExternalClock ? ExternalMhz : InternalMhz) / PllInputMhz;
        int setting = (hasExternalClock ? Rcc.PLLCFGR_PLLSRC : 0)
            | (divider * Rcc.PLLCFGR_PLLM0)
            | (PllMultiplier * Rcc.PLLCFGR_PLLN0)
            | (PllHalvedCode * Rcc.PLLCFGR_PLLP0)
            | (UsbDividerFor48Mhz * Rcc.PLLCFGR_PLLQ0);
        Memory.Modify(Peripheral.RCC + Rcc.PLLCFGR, PllFields, setting);
        Memory.Set(Control, Rcc.CR_PLLON);
    }

    // The regulator needs it above 180 MHz.
    private static void StartOverDrive()
    {
        Memory.Set(Peripheral.PWR + Pwr.CR1, Pwr.CR1_ODEN);
        Memory.WaitFor(Peripheral.PWR + Pwr.CSR1, Pwr.CSR1_ODRDY);
        Memory.Set(Peripheral.PWR + Pwr.CR1, Pwr.CR1_ODSWEN);
        Memory.WaitFor(Peripheral.PWR + Pwr.CSR1, Pwr.CSR1_ODSWRDY);
    }

    private static void SlowFlashAndBuses()
    {
        Memory.Modify(Peripheral.Flash + Flash.ACR, Flash.ACR_LATENCY, FlashWaitStates);
        Memory.WaitFor(Peripheral.Flash + Flash.ACR, FlashWaitStates);

        int dividers = Field.Of(Rcc.CFGR_PPRE1, DividedBy4Code) | Field.Of(Rcc.CFGR_PPRE2, DividedBy2Code);
        Memory.Modify(Configuration, Rcc.CFGR_PPRE1 | Rcc.CFGR_PPRE2, dividers);
    }
}
