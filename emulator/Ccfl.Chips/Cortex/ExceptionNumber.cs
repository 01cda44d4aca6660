namespace Ccfl.Chips.Cortex;

/// <summary>Places in the vector table.</summary>
internal static class ExceptionNumber
{
    /// <summary>No exception: thread mode.</summary>
    public const int None = 0;
    public const int Nmi = 2;
    public const int HardFault = 3;
    public const int MemManage = 4;
    public const int BusFault = 5;
    public const int UsageFault = 6;
    public const int SvCall = 11;
    public const int PendSv = 14;
    public const int SysTick = 15;

    /// <summary>External interrupt n is exception <c>FirstInterrupt + n</c>.</summary>
    public const int FirstInterrupt = 16;

    /// <summary>Enough for the STM32F767's 110 interrupts.</summary>
    public const int Count = 128;
}
