namespace Ccfl.Hal.Stm32F767;

/// <summary>
/// The Cortex-M7's interrupt controller. It is Arm's, so ST's description of the registers leaves it out.
/// </summary>
internal static class Nvic
{
    public const int Address = unchecked((int)0xE000E100);

    /// <summary>Writing a bit turns one of the interrupts 0 to 31, or 32 to 63, off.</summary>
    public const int ICER0 = 0x80, ICER1 = 0x84;

    /// <summary>Writing a bit turns one of the interrupts 0 to 31 on, or forgets that it is pending.</summary>
    public const int ISER0 = 0x00, ICPR0 = 0x180;

    /// <summary>TIM2's bit in those: it is interrupt 28.</summary>
    public const int Tim2Interrupt = 1 << 28;
}
