namespace Ccfl.Hal.Stm32F767.Registers;

/// <summary>TIM1's layout. The smaller timers have a subset of it, at the same places.</summary>
internal static class Tim
{
    public const int CR1 = 0x00;
    public const int CR1_CEN = 1 << 0;
    public const int CR1_ARPE = 1 << 7;

    public const int CR2 = 0x04;
    public const int CR2_MMS = 7 << 4;

    public const int SMCR = 0x08;
    public const int SMCR_SMS = 7 << 0;
    public const int SMCR_TS = 7 << 4;

    public const int DIER = 0x0C;
    public const int DIER_CC1IE = 1 << 1;

    public const int SR = 0x10;
    public const int SR_UIF = 1 << 0;
    public const int SR_CC1IF = 1 << 1;
    public const int SR_CC2IF = 1 << 2;
    public const int SR_CC3IF = 1 << 3;
    public const int SR_TIF = 1 << 6;
    public const int SR_BIF = 1 << 7;
    public const int SR_B2IF = 1 << 8;

    public const int EGR = 0x14;
    public const int EGR_UG = 1 << 0;

    public const int CCMR1 = 0x18;
    public const int CCMR1_CC1S = 3 << 0;
    public const int CCMR1_OC1PE = 1 << 3;
    public const int CCMR1_OC1M = 7 << 4;
    public const int CCMR1_OC1CE = 1 << 7;
    public const int CCMR1_CC2S = 3 << 8;
    public const int CCMR1_OC2M = 7 << 12;

    public const int CCMR2 = 0x1C;
    public const int CCMR2_CC3S = 3 << 0;
    public const int CCMR2_OC3PE = 1 << 3;
    public const int CCMR2_OC3M = 7 << 4;
    public const int CCMR2_OC4PE = 1 << 11;
    public const int CCMR2_OC4M = 7 << 12;

    public const int CCER = 0x20;
    public const int CCER_CC1E = 1 << 0;
    public const int CCER_CC1NE = 1 << 2;
    public const int CCER_CC2E = 1 << 4;
    public const int CCER_CC3E = 1 << 8;
    public const int CCER_CC4E = 1 << 12;

    public const int CNT = 0x24;
    public const int PSC = 0x28;
    public const int ARR = 0x2C;
    public const int ARR_ARR = 0xFFFF;
    public const int CCR1 = 0x34;
    public const int CCR2 = 0x38;
    public const int CCR2_CCR2 = 0xFFFF;
    public const int CCR3 = 0x3C;
    public const int CCR4 = 0x40;

    public const int BDTR = 0x44;
    public const int BDTR_DTG = 0xFF;
    public const int BDTR_OSSI = 1 << 10;
    public const int BDTR_OSSR = 1 << 11;
    public const int BDTR_BKE = 1 << 12;
    public const int BDTR_BKP = 1 << 13;
    public const int BDTR_MOE = 1 << 15;
    public const int BDTR_BK2F = 15 << 20;
    public const int BDTR_BK2E = 1 << 24;
    public const int BDTR_BK2P = 1 << 25;
}
