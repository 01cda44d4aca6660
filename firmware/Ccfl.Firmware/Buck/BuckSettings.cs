namespace Ccfl.Firmware.Buck;

/// <summary>What the firmware needs to know of one board. The desktop tools work it out from the board file.</summary>
public sealed class BuckSettings
{
    public int TickUs;
    public int ModeCapacitorNf;
    public int RatedCurrentUa;
    public int FreeRunHz;
    public DimmingMethod Dimming;
    public int BurstHz;

    /// <summary>The brightness at power-up.</summary>
    public int BrightnessPermille;

    /// <summary>The level of an external clamp, referred to the BUCK pin. Zero for none.</summary>
    public int ExternalClampMv;

    /// <summary>On-time times supply that should give about rated current, in volt-nanoseconds.</summary>
    public int RatedDriveVns;

    /// <summary>What one sample of a dark lamp adds to the drive, in volt-nanoseconds.</summary>
    public int IntegratorStepVns;

    /// <summary>The buck period while the lamp is dark.</summary>
    public int DarkPeriodNs;

    /// <summary>The buck period at rated current.</summary>
    public int LitPeriodNs;
}
