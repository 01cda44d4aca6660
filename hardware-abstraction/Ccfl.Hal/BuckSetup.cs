namespace Ccfl.Hal;

/// <summary>What a <see cref="BuckConverter"/> is told once, at start-up.</summary>
public sealed class BuckSetup
{
    /// <summary>Timer counts after which a cycle starts without zero detect.</summary>
    public int FreeRunCounts;

    public int BurstPeriodUs;

    /// <summary>The gate is cut off when <see cref="BuckConverter.Write"/> is not called for this long.</summary>
    public int StallTimeoutUs;

    /// <summary>Reference of the adapter's open-lamp comparator.</summary>
    public int OpenLampLevelMv;

    /// <summary>Reference of the adapter's clamp comparator.</summary>
    public int ClampLevelMv;
}
