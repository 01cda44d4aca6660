namespace Ccfl.Firmware.Link;

/// <summary>The Modbus input registers. The numbers are stable, so a new one goes at the end.</summary>
public enum InputRegister
{
    MapVersion,
    State,
    LampCurrentUa,
    Fault,
    Warning,
    Retries,
    SecondLampCurrentUa,
    SupplyCentivolts,
    FrequencyDecahertz,

    /// <summary>A buck's duty in tenths of a percent, or a bridge's phase in tenths of a degree.</summary>
    Drive,
    SecondFrequencyDecahertz,
    SecondDrive,
    DimMv,
    WorstTickUs,
    FaultCount,

    /// <summary>The first of four, newest first.</summary>
    FaultHistory,
    Part = FaultHistory + 4,
    Chip,
    FirmwareVersion,
    SettingsChecksumHigh,
    SettingsChecksumLow,
}

/// <summary>The Modbus holding registers, which are all that the link can change.</summary>
public enum HoldingRegister
{
    BrightnessPermille,
    Enable,
}
