namespace Ccfl.Firmware.Buck;

/// <summary>A buck controller's typical data sheet values. Levels are how far the BUCK pin lies below VBAT.</summary>
public sealed class BuckPart
{
    public int StartSupplyMv;
    public int LockOutHysteresisMv;
    public int ModeCurrentNa;
    public int OutputEnableMv;
    public int OpenLampEnableMv;
    public int MaximumDutyPercent;
    public int ZeroDetectMv;
    public int OpenLampMv;
    public int OpenLampCycles;

    /// <summary>Zero for a part without a clamp of its own.</summary>
    public int ClampMv;

    /// <summary>UCC3972/3, electrical characteristics.</summary>
    public static BuckPart Ucc3972() => new()
    {
        StartSupplyMv = 4000,
        LockOutHysteresisMv = 200,
        ModeCurrentNa = 20_000,
        OutputEnableMv = 1000,
        OpenLampEnableMv = 3000,
        MaximumDutyPercent = 95,
        ZeroDetectMv = 1000,
        OpenLampMv = 7000,
        OpenLampCycles = 7,
    };

    public static BuckPart Ucc3973()
    {
        BuckPart part = Ucc3972();
        part.ClampMv = 9000;
        return part;
    }
}
