namespace Ccfl.Hal.Stm32F767.Registers;

internal static class Flash
{
    public const int ACR = 0x00;
    public const int ACR_LATENCY = 15;
}
