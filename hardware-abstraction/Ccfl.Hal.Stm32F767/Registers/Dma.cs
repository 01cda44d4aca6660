namespace Ccfl.Hal.Stm32F767.Registers;

/// <summary>
/// Stream 4 is the one that nanoFramework's image leaves to ADC1. Streams 1 and 6 serve USART6, and have its layout.
/// </summary>
internal static class Dma
{
    public const int S1CR = 0x28;
    public const int S1CR_CHSEL = 15 << 25;
    public const int S1NDTR = 0x2C;
    public const int S1PAR = 0x30;
    public const int S1M0AR = 0x34;

    public const int S4CR = 0x70;
    public const int S4CR_EN = 1 << 0;
    public const int S4CR_DIR = 3 << 6;
    public const int S4CR_CIRC = 1 << 8;
    public const int S4CR_MINC = 1 << 10;
    public const int S4CR_PSIZE = 3 << 11;
    public const int S4CR_MSIZE = 3 << 13;
    public const int S4NDTR = 0x74;
    public const int S4NDTR_NDT = 0xFFFF;
    public const int S4PAR = 0x78;
    public const int S4M0AR = 0x7C;

    public const int S6CR = 0xA0;
    public const int S6NDTR = 0xA4;
    public const int S6PAR = 0xA8;
    public const int S6M0AR = 0xAC;

    public const int HIFCR = 0x0C;
    public const int HIFCR_CFEIF4 = 1 << 0;
    public const int HIFCR_CDMEIF4 = 1 << 2;
    public const int HIFCR_CTEIF4 = 1 << 3;
    public const int HIFCR_CHTIF4 = 1 << 4;
    public const int HIFCR_CTCIF4 = 1 << 5;
    public const int HIFCR_CFEIF6 = 1 << 16;
    public const int HIFCR_CDMEIF6 = 1 << 18;
    public const int HIFCR_CTEIF6 = 1 << 19;
    public const int HIFCR_CHTIF6 = 1 << 20;
    public const int HIFCR_CTCIF6 = 1 << 21;
}
