namespace Ccfl.Hal.Stm32F767.Registers;

internal static class Rcc
{
    public const int CR = 0x00;
    public const int CR_HSION = 1 << 0;
    public const int CR_HSIRDY = 1 << 1;
    public const int CR_HSITRIM = 31 << 3;
    public const int CR_HSEON = 1 << 16;
    public const int CR_HSERDY = 1 << 17;
    public const int CR_HSEBYP = 1 << 18;
    public const int CR_CSSON = 1 << 19;
    public const int CR_PLLON = 1 << 24;
    public const int CR_PLLRDY = 1 << 25;

    // ST's description lists these fields bit by bit. Each name here is a field's lowest bit.
    public const int PLLCFGR = 0x04;
    public const int PLLCFGR_PLLM0 = 1 << 0;
    public const int PLLCFGR_PLLN0 = 1 << 6;
    public const int PLLCFGR_PLLP0 = 1 << 16;
    public const int PLLCFGR_PLLSRC = 1 << 22;
    public const int PLLCFGR_PLLQ0 = 1 << 24;

    public const int CFGR = 0x08;
    public const int CFGR_SW1 = 1 << 1;
    public const int CFGR_SWS1 = 1 << 3;
    public const int CFGR_PPRE1 = 7 << 10;
    public const int CFGR_PPRE2 = 7 << 13;

    public const int CIR = 0x0C;
    public const int CIR_CSSF = 1 << 7;

    public const int AHB1ENR = 0x30;
    public const int AHB1ENR_GPIOAEN = 1 << 0;
    public const int AHB1ENR_GPIOBEN = 1 << 1;
    public const int AHB1ENR_GPIOCEN = 1 << 2;
    public const int AHB1ENR_GPIODEN = 1 << 3;
    public const int AHB1ENR_GPIOEEN = 1 << 4;
    public const int AHB1ENR_GPIOFEN = 1 << 5;
    public const int AHB1ENR_GPIOGEN = 1 << 6;
    public const int AHB1ENR_DMA2EN = 1 << 22;

    public const int APB1ENR = 0x40;
    public const int APB1ENR_TIM2EN = 1 << 0;
    public const int APB1ENR_TIM3EN = 1 << 1;
    public const int APB1ENR_TIM4EN = 1 << 2;
    public const int APB1ENR_TIM5EN = 1 << 3;
    public const int APB1ENR_TIM12EN = 1 << 6;
    public const int APB1ENR_PWREN = 1 << 28;
    public const int APB1ENR_DACEN = 1 << 29;

    public const int APB2ENR = 0x44;
    public const int APB2ENR_TIM1EN = 1 << 0;
    public const int APB2ENR_TIM8EN = 1 << 1;
    public const int APB2ENR_USART6EN = 1 << 5;
    public const int APB2ENR_ADC1EN = 1 << 8;
    public const int APB2ENR_SYSCFGEN = 1 << 14;
    public const int APB2ENR_TIM9EN = 1 << 16;
    public const int APB2ENR_TIM11EN = 1 << 18;

    public const int CSR = 0x74;
    public const int CSR_RMVF = 1 << 24;
    public const int CSR_WDGRSTF = 1 << 29;
}
