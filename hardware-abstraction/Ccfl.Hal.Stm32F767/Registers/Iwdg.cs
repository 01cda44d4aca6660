namespace Ccfl.Hal.Stm32F767.Registers;

internal static class Iwdg
{
    public const int KR = 0x00;
}
