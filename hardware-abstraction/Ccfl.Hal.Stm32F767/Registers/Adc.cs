namespace Ccfl.Hal.Stm32F767.Registers;

internal static class Adc
{
    public const int SR = 0x00;
    public const int SR_EOC = 1 << 1;

    public const int CR1 = 0x04;
    public const int CR1_SCAN = 1 << 8;

    public const int CR2 = 0x08;
    public const int CR2_ADON = 1 << 0;
    public const int CR2_CONT = 1 << 1;
    public const int CR2_DMA = 1 << 8;
    public const int CR2_DDS = 1 << 9;
    public const int CR2_SWSTART = 1 << 30;

    public const int SMPR1 = 0x0C;
    public const int SMPR2 = 0x10;

    public const int SQR1 = 0x2C;
    public const int SQR1_L = 15 << 20;

    public const int SQR3 = 0x34;
    public const int SQR3_SQ1 = 31;

    public const int DR = 0x4C;
    public const int DR_DATA = 0xFFFF;
}
