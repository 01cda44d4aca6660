namespace Ccfl.Hal.Stm32F767.Registers;

internal static class Usart
{
    public const int CR1 = 0x00;
    public const int CR1_UE = 1 << 0;
    public const int CR1_RE = 1 << 2;
    public const int CR1_TE = 1 << 3;

    public const int CR3 = 0x08;
    public const int CR3_DMAR = 1 << 6;
    public const int CR3_DMAT = 1 << 7;
    public const int CR3_OVRDIS = 1 << 12;

    public const int BRR = 0x0C;
    public const int RDR = 0x24;
    public const int TDR = 0x28;
}
