namespace Ccfl.Hal.Stm32F767.Registers;

internal static class Pwr
{
    public const int CR1 = 0x00;
    public const int CR1_VOS = 3 << 14;
    public const int CR1_ODEN = 1 << 16;
    public const int CR1_ODSWEN = 1 << 17;

    public const int CSR1 = 0x04;
    public const int CSR1_ODRDY = 1 << 16;
    public const int CSR1_ODSWRDY = 1 << 17;
}
