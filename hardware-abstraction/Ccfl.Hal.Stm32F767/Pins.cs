using static Ccfl.Hal.Stm32F767.Port;

namespace Ccfl.Hal.Stm32F767;

/// <summary>
/// A pin is its port plus its number. None below is used by the Nucleo-F767ZI's Ethernet, USB data or debugger.
/// </summary>
internal static class Port
{
    public const int PA = 0, PB = 16, PC = 32, PD = 48, PE = 64, PF = 80, PG = 96;
}

/// <summary>Where every adapter meets the chip.</summary>
public static class CommonPins
{
    public const int LampCurrent = PA + 3; // ADC channel 3
    public const int Supply = PC + 0; // ADC channel 10
    public const int Dim = PC + 3; // ADC channel 13
    public const int BurstGap = PD + 12; // TIM4_CH1
    public const int Trip = PE + 15; // TIM1_BKIN
    public const int StallIn = PE + 6; // TIM1_BKIN2
    public const int StallOut = PF + 7; // TIM11_CH1
    public const int Enabled = PF + 13;
    public const int Tracking = PF + 14;
    public const int FollowDimming = PE + 2;
}

public static class BuckPins
{
    public const int Gate = PE + 9; // TIM1_CH1
    public const int ZeroDetect = PE + 11; // TIM1_CH2
    public const int Clamp = PE + 13; // TIM1_CH3
    public const int Inhibit = PE + 7; // TIM1_ETR
    public const int OpenLamp = PE + 5; // TIM9_CH1
    public const int OpenLampLevel = PA + 4; // DAC_OUT1
    public const int ClampLevel = PA + 5; // DAC_OUT2
    public const int LfdSync = PD + 13; // TIM4_CH2
    public const int ModeHigh = PF + 0;

    public const int LampCurrent2 = PC + 2; // ADC channel 12
    public const int Gate2 = PC + 6; // TIM8_CH1
    public const int ZeroDetect2 = PC + 7; // TIM8_CH2
    public const int Clamp2 = PC + 8; // TIM8_CH3
    public const int Inhibit2 = PA + 0; // TIM8_ETR
    public const int Trip2 = PA + 6; // TIM8_BKIN
    public const int StallIn2 = PA + 8; // TIM8_BKIN2
    public const int OpenLamp2 = PB + 15; // TIM12_CH2
}

public static class PiezoPins
{
    public const int PhaseA = PE + 9; // TIM1_CH1
    public const int PhaseB = PE + 8; // TIM1_CH1N
    public const int DriverEnable = PE + 11; // TIM1_CH2
    public const int OpenLamp = PF + 0;
    public const int Unlimited = PF + 1;
    public const int NearStrike = PF + 2;
    public const int AtStrike = PF + 8;
}

public static class BridgePins
{
    public const int HighA = PE + 9; // TIM1_CH1
    public const int LowA = PE + 8; // TIM1_CH1N
    public const int StartA = PE + 11; // TIM1_CH2
    public const int HighB = PC + 6; // TIM8_CH1
    public const int LowB = PA + 5; // TIM8_CH1N
    public const int StartB = PC + 7; // TIM8_CH2
    public const int Trip2 = PA + 6; // TIM8_BKIN
    public const int StallIn2 = PA + 8; // TIM8_BKIN2
    public const int MarkA = PB + 4; // TIM3_CH1
    public const int SyncIn = PB + 5; // TIM3_CH2
    public const int MarkB = PC + 8; // TIM3_CH3
    public const int SyncWindow = PC + 9; // TIM3_CH4
    public const int Unlimited = PF + 15;
    public const int OverCurrent = PF + 0;
    public const int OverVoltage = PF + 1;
    public const int VoltageLimited = PF + 2;
    public const int Arcing = PF + 8;
    public const int HardSwitching = PF + 9;
    public const int External = PF + 12;
    public const int SignalFault = PE + 3;
}
