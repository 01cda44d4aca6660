namespace Ccfl.Hal.Stm32F767.Registers;

/// <summary>
/// Base addresses. The other classes here give offsets as REGISTER and masks as REGISTER_FIELD, in ST's names.
/// </summary>
internal static class Peripheral
{
    public const int TIM2 = 0x40000000;
    public const int TIM3 = 0x40000400;
    public const int TIM4 = 0x40000800;
    public const int TIM5 = 0x40000C00;
    public const int TIM12 = 0x40001800;
    public const int IWDG = 0x40003000;
    public const int PWR = 0x40007000;
    public const int DAC = 0x40007400;
    public const int TIM1 = 0x40010000;
    public const int TIM8 = 0x40010400;
    public const int USART6 = 0x40011400;
    public const int ADC1 = 0x40012000;
    public const int ADC_Common = 0x40012300;
    public const int SYSCFG = 0x40013800;
    public const int EXTI = 0x40013C00;
    public const int TIM9 = 0x40014000;
    public const int TIM11 = 0x40014800;
    public const int GPIOA = 0x40020000;
    public const int GPIOB = 0x40020400;
    public const int GPIOC = 0x40020800;
    public const int GPIOD = 0x40020C00;
    public const int GPIOE = 0x40021000;
    public const int GPIOF = 0x40021400;
    public const int GPIOG = 0x40021800;
    public const int RCC = 0x40023800;
    public const int Flash = 0x40023C00;
    public const int DMA2 = 0x40026400;
}
