using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Image;

/// <summary>
/// The independent watchdog, as it comes from reset: it resets the chip about half a second after it was last fed.
/// The stall timer has turned the gates off long before.
/// </summary>
internal static class Watchdog
{
    private const int StartKey = 0xCCCC, FeedKey = 0xAAAA;

    /// <summary>Tells whether it caused the last reset.</summary>
    public static bool Start()
    {
        bool hasBitten = Memory.HasAny(Peripheral.RCC + Rcc.CSR, Rcc.CSR_WDGRSTF);
        Memory.Set(Peripheral.RCC + Rcc.CSR, Rcc.CSR_RMVF);
        Memory.Write(Peripheral.IWDG + Iwdg.KR, StartKey);
        return hasBitten;
    }

    public static void Feed() => Memory.Write(Peripheral.IWDG + Iwdg.KR, FeedKey);
}
