namespace Ccfl.Firmware;

/// <summary>The chips that the firmware replaces. The numbers are stable.</summary>
public enum ControllerPart
{
    Ucc3972 = 3972,
    Ucc3973 = 3973,
    Ucc3974 = 3974,
    Ucc3975 = 3975,
    Ucc3976 = 3976,
    Ucc3977 = 3977,
    Uba2074 = 2074,
    Uba2074A = 2075,
}

/// <summary>
/// What the firmware needs to know of one board. The desktop tools work it out from the board file.
/// Devices store settings by these numbers, so a new one goes at the end, and zero must mean what held without it.
/// </summary>
public enum Setting
{
    /// <summary>A <see cref="ControllerPart"/>.</summary>
    Part,

    /// <summary>The microcontroller, as <see cref="Hal.ConverterFactory.Chip"/> numbers it.</summary>
    Chip,
    TickUs,

    /// <summary>Of one lamp on the first channel.</summary>
    RatedCurrentUa,
    SecondRatedCurrentUa,

    /// <summary>1 to dim by current, 0 by bursts.</summary>
    AnalogDimming,
    BurstPeriodUs,

    /// <summary>What is added to a burst, for the lamp to re-strike.</summary>
    BurstLeadUs,

    /// <summary>The brightness at power-up.</summary>
    BrightnessPermille,

    /// <summary>
    /// The lowest frequency: a buck's free run, the bottom of the VCO's range, or a bridge's running frequency.
    /// </summary>
    LowestHz,

    /// <summary>The top of the VCO's range.</summary>
    HighestHz,

    /// <summary>The time from the highest frequency to the lowest.</summary>
    SweepUs,

    /// <summary>The MODE capacitor, or the UBA2074's CT.</summary>
    TimingCapacitorNf,

    /// <summary>The level of a UCC3972's external clamp, referred to the BUCK pin. Zero for none.</summary>
    ExternalClampMv,

    /// <summary>The share of the UCC3974's dimming period in which its capacitor discharges.</summary>
    LeastDimPermille,

    /// <summary>The control voltage at which a piezo controller would ask for no current.</summary>
    ZeroCurrentMv,

    /// <summary>How far the VCO moves in a millisecond for an error as large as the rated current.</summary>
    IntegratorStepHz,

    /// <summary>1 for the UBA2074's high-voltage supply configuration.</summary>
    HighVoltageSupply,

    /// <summary>1 for a UBA2074 whose SYNC pad is joined to a faster one's.</summary>
    SyncFollower,

    /// <summary>A buck's on-time times supply that should give about rated current, in volt-nanoseconds.</summary>
    RatedDriveVns,

    /// <summary>What a millisecond of a dark lamp adds to that drive.</summary>
    IntegratorStepVns,

    /// <summary>The buck period while the lamp is dark.</summary>
    DarkPeriodNs,

    /// <summary>The buck period at rated current.</summary>
    LitPeriodNs,

    // The last four again, for a second channel.
    SecondRatedDriveVns,
    SecondIntegratorStepVns,
    SecondDarkPeriodNs,
    SecondLitPeriodNs,
}
