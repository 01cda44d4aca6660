namespace Ccfl.Firmware.Bridge;

/// <summary>The UBA2074's typical values (table 5), for a version and a supply configuration.</summary>
public sealed class BridgePart(Settings settings)
{
    /// <summary>The highest frequency over the lowest, in tenths.</summary>
    public const int FrequencyRatioTenths = 24;

    public const int LeastDutyPermille = 120, LeastDutyMv = 1240, FullDutyMv = 3000;

    /// <summary>
    /// At the IFB pin: the mean that is regulated, the mean that shows a lit lamp, and the peaks that raise an alarm.
    /// </summary>
    public const int RegulationMv = 1320, LampOnMv = 900, OverCurrentMv = 3000, ArcingMv = 5000;

    /// <summary>The fault timer's two times, for each nanofarad on CT.</summary>
    public const int FaultDelayUsPerNf = 690, FaultStopUsPerNf = 9500;

    public readonly bool DetectsHardSwitching = settings.Part == ControllerPart.Uba2074;
    public readonly int StartSupplyMv = settings[Setting.HighVoltageSupply] != 0 ? 12_000 : 9000;
    public readonly int StopSupplyMv = settings[Setting.HighVoltageSupply] != 0 ? 10_000 : 8000;
    public readonly int NonOverlapNs = settings[Setting.HighVoltageSupply] != 0 ? 1400 : 550;
    public readonly int LeastPhaseMillidegrees = settings[Setting.HighVoltageSupply] != 0 ? 22_500 : 0;
}
