namespace Ccfl.Hal;

/// <summary>
/// What a <see cref="Converter"/> is told once, at start-up. Each family takes the fields that it needs.
/// </summary>
public sealed class ConverterSetup
{
    /// <summary>Timer counts in a cycle at first. For a buck, in a cycle that zero detect does not end.</summary>
    public int PeriodCounts;

    public int DeadTimeNs;

    public int BurstPeriodUs;

    /// <summary>The gates are cut off when no commands are written for this long.</summary>
    public int StallTimeoutUs;

    /// <summary>Reference of a buck adapter's open-lamp comparators, where the chip has a DAC for it.</summary>
    public int OpenLampLevelMv;

    /// <summary>Reference of its clamp comparators, likewise.</summary>
    public int ClampLevelMv;
}
