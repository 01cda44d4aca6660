namespace Ccfl.Hal.Esp32S3;

/// <summary>
/// Where every adapter meets the chip, by GPIO number. A signal that goes from one peripheral to another needs no wire,
/// as any input can listen to any pin. No gate is on GPIO18, which pulses high at power-up.
/// Left alone are 0 (boot), 19 and 20 (USB), 43 and 44 (the debugger's UART), and 47 and 48 (1.8 V on some modules).
/// 45 and 46 are read at reset and must be low then, so they are outputs that rest low.
/// The interop has 38 and 3 for the serial link.
/// </summary>
public static class CommonPins
{
    public const int LampCurrent = 1; // ADC1 channel 0
    public const int Supply = 2; // ADC1 channel 1
    public const int Dim = 4; // ADC1 channel 3
    public const int Reference = 5; // ADC1 channel 4
    public const int FollowDimming = 14;
    public const int Trip = 39;
    public const int Enabled = 40;
    public const int Tracking = 41;
    public const int BurstGap = 45;
    public const int StallOut = 46;
}

public static class BuckPins
{
    public const int Gate = 15;
    public const int ZeroDetect = 7;
    public const int Clamp = 8;
    public const int Inhibit = 9;
    public const int OpenLamp = 10;
    public const int LfdSync = 21;
    public const int ModeHigh = 42;

    public const int LampCurrent2 = 6; // ADC1 channel 5
    public const int Gate2 = 16;
    public const int ZeroDetect2 = 11;
    public const int Clamp2 = 12;
    public const int Inhibit2 = 13;
    public const int OpenLamp2 = 17;
    public const int Trip2 = 18;
}

public static class PiezoPins
{
    public const int PhaseA = 15;
    public const int PhaseB = 16;
    public const int DriverEnable = 17;
    public const int OpenLamp = 8;
    public const int Unlimited = 9;
    public const int NearStrike = 10;
    public const int AtStrike = 11;
}

/// <summary>GPIO35 to GPIO37 are free only on a module without octal flash or PSRAM.</summary>
public static class BridgePins
{
    public const int HighA = 15;
    public const int LowA = 16;
    public const int HighB = 17;
    public const int LowB = 7;
    public const int StartB = 18;
    public const int MarkA = 6;
    public const int MarkB = 35;
    public const int SyncIn = 36;
    public const int SyncWindow = 37;
    public const int Unlimited = 42;
    public const int OverVoltage = 8;
    public const int VoltageLimited = 9;
    public const int OverCurrent = 10;
    public const int Arcing = 11;
    public const int HardSwitching = 12;
    public const int External = 13;
    public const int SignalFault = 21;
}
