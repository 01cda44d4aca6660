namespace Ccfl.Adapters;

/// <summary>
/// What a pin of the microcontroller is for. Each chip says which pin has each role.
/// A role that ends in 2 is a second channel's or timer's.
/// </summary>
internal enum PinRole
{
    // Read by the ADC.
    LampCurrent,
    LampCurrent2,
    Supply,
    Dim,
    Reference,

    // Set by the DAC.
    OpenLampLevel,
    ClampLevel,

    // Logic outputs.
    Gate,
    Gate2,
    PhaseA,
    PhaseB,
    DriverEnable,
    HighA,
    LowA,
    HighB,
    LowB,
    MarkA,
    MarkB,
    SyncWindow,
    BurstGap,
    FollowDimming,
    IgnoreShutdown,
    SignalFault,
    StallOut,
    SerialOut,

    // Logic inputs.
    Enabled,
    Tracking,
    Trip,
    Trip2,
    StallIn,
    StallIn2,
    ZeroDetect,
    ZeroDetect2,
    OpenLamp,
    OpenLamp2,
    NearStrike,
    AtStrike,
    Clamp,
    Clamp2,
    Inhibit,
    Inhibit2,
    LfdSync,
    ModeHigh,
    StartA,
    StartB,
    SyncIn,
    OverVoltage,
    VoltageLimited,
    OverCurrent,
    Unlimited,
    Arcing,
    HardSwitching,
    External,
    SerialIn,
}

internal enum PinUse
{
    AnalogInput,
    AnalogOutput,
    Output,
    Input,
}

internal static class PinRoles
{
    public static PinUse Use(this PinRole role) => role switch
    {
        <= PinRole.Reference => PinUse.AnalogInput,
        <= PinRole.ClampLevel => PinUse.AnalogOutput,
        <= PinRole.SerialOut => PinUse.Output,
        _ => PinUse.Input,
    };

    /// <summary>The role itself for channel 0, and its twin for channel 1.</summary>
    public static PinRole For(this PinRole role, int channel) => role + channel;
}
