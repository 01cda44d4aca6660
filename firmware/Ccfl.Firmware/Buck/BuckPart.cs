namespace Ccfl.Firmware.Buck;

/// <summary>A buck controller's typical data sheet values. Levels are how far the BUCK pin lies below VBAT.</summary>
public sealed class BuckPart
{
    public const int StartSupplyMv = 4000, OutputEnableMv = 1000, OpenLampEnableMv = 3000;

    public readonly int Channels = 1;
    public readonly int LockOutHysteresisMv = 200;
    public readonly int ModeCurrentNa = 20_000;

    /// <summary>
    /// The MODE levels that wake the chip, and that enable its dimming.
    /// Only the UCC3974 has them apart from the others.
    /// </summary>
    public readonly int DeviceEnableMv, DimmingEnableMv = OpenLampEnableMv;

    public readonly int MaximumDutyPercent = 95;
    public readonly int ZeroDetectMv = 1000;
    public readonly int OpenLampMv = 7000;
    public readonly int OpenLampCycles = 7;

    /// <summary>Whether a good cycle counts the open-lamp counter down, instead of clearing it.</summary>
    public readonly bool OpenLampCountsDown;

    public readonly bool HasDimmingOscillator;

    /// <summary>Zero for a part without a clamp of its own.</summary>
    public readonly int ClampMv;

    public BuckPart(ControllerPart part)
    {
        if (part == ControllerPart.Ucc3973)
            ClampMv = 9000;
        if (part != ControllerPart.Ucc3974)
            return;

        Channels = 2;
        LockOutHysteresisMv = 120;
        ModeCurrentNa = 5000;
        DeviceEnableMv = 500;
        DimmingEnableMv = 4000;
        MaximumDutyPercent = 100;
        ZeroDetectMv = 1700;
        OpenLampMv = 7800;
        OpenLampCycles = 16;
        OpenLampCountsDown = true;
        HasDimmingOscillator = true;
        ClampMv = 8750;
    }
}
