namespace Ccfl.Hal.Stm32F767;

/// <summary>
/// Where a buck adapter meets the Nucleo-F767ZI. A pin is 16 times its port (A is 0) plus its number.
/// None is shared with the Nucleo's Ethernet, USB or debugger.
/// </summary>
public static class BuckPins
{
    private const int PA = 0, PC = 32, PD = 48, PE = 64, PF = 80;

    /// <summary>TIM1_CH1.</summary>
    public const int Gate = PE + 9;

    /// <summary>TIM1_CH2: restarts the cycle and captures its length.</summary>
    public const int ZeroDetect = PE + 11;

    /// <summary>TIM1_CH3: tells the firmware that the clamp fired.</summary>
    public const int Clamp = PE + 13;

    /// <summary>TIM1_ETR: blocks pulses. The adapter feeds it <see cref="Clamp"/> OR <see cref="BurstGap"/>.</summary>
    public const int Inhibit = PE + 7;

    /// <summary>TIM1_BKIN.</summary>
    public const int OverCurrent = PE + 15;

    /// <summary>TIM1_BKIN2, wired to <see cref="StallOut"/>.</summary>
    public const int StallIn = PE + 6;

    /// <summary>TIM11_CH1.</summary>
    public const int StallOut = PF + 7;

    /// <summary>TIM9_CH1.</summary>
    public const int OpenLamp = PE + 5;

    /// <summary>TIM4_CH1: high between bursts.</summary>
    public const int BurstGap = PD + 12;

    /// <summary>A plain input.</summary>
    public const int Mode = PF + 13;

    /// <summary>ADC channel 3.</summary>
    public const int LampCurrent = PA + 3;

    /// <summary>ADC channel 12, wired to <see cref="LampCurrent"/>: two ADCs must not sample one channel at once.</summary>
    public const int BurstCurrent = PC + 2;

    /// <summary>ADC channel 10.</summary>
    public const int Supply = PC + 0;

    /// <summary>ADC channel 13.</summary>
    public const int Dim = PC + 3;

    /// <summary>DAC_OUT1.</summary>
    public const int OpenLampLevel = PA + 4;

    /// <summary>DAC_OUT2.</summary>
    public const int ClampLevel = PA + 5;
}
