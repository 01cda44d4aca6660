namespace Ccfl.Hal.Stm32F767.Registers;

/// <summary>Fields are given for a register's first pin; the other pins follow at the same width.</summary>
internal static class Gpio
{
    public const int MODER = 0x00;
    public const int MODER_MODER0 = 3;
    public const int OTYPER = 0x04;
    public const int OTYPER_OT0 = 1;
    public const int OSPEEDR = 0x08;
    public const int OSPEEDR_OSPEEDR0 = 3;
    public const int PUPDR = 0x0C;
    public const int PUPDR_PUPDR0 = 3;
    public const int IDR = 0x10;
    public const int IDR_IDR0 = 1;
    public const int BSRR = 0x18;
    public const int BSRR_BS0 = 1;
    public const int BSRR_BR0 = 1 << 16;
    public const int AFRL = 0x20;
    public const int AFRL_AFRL0 = 15;
    public const int AFRH = 0x24;
    public const int AFRH_AFRH8 = 15;
}
