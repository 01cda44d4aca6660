namespace Ccfl.Hal.Stm32F767.Registers;

internal static class AdcCommon
{
    public const int CCR = 0x04;
    public const int CCR_ADCPRE = 3 << 16;
    public const int CCR_TSVREFE = 1 << 23;
}
