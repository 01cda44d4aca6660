namespace Ccfl.Hal.Stm32F767.Registers;

internal static class Dac
{
    public const int CR = 0x00;
    public const int CR_EN1 = 1 << 0;
    public const int CR_EN2 = 1 << 16;
    public const int DHR12R1 = 0x08;
    public const int DHR12R1_DACC1DHR = 0xFFF;
    public const int DHR12R2 = 0x14;
    public const int DHR12R2_DACC2DHR = 0xFFF;
}
