namespace Ccfl.Hal;

/// <summary>
/// A buck converter's readings. From <see cref="Reading.LampCurrent"/> on they repeat for each channel.
/// </summary>
public static class BuckReading
{
    /// <summary>Flag: zero detect fired since the last read.</summary>
    public const int Synced = Reading.Count;

    /// <summary>Timer counts in the latest cycle that zero detect ended.</summary>
    public const int Period = Synced + 1;

    /// <summary>Gate pulses since the last tick. The place after it is the driver's own.</summary>
    public const int Pulses = Period + 1;

    /// <summary>
    /// Cycles since the last tick that passed the open-lamp level. The place after it is the driver's own.
    /// </summary>
    public const int OpenLampHits = Pulses + 2;

    /// <summary>Kept flag: a tick had four gate pulses or more, which is enough to strike a warm lamp.</summary>
    public const int PulsedLong = OpenLampHits + 2;

    /// <summary>The bits of <see cref="Pulses"/> that say so.</summary>
    public const int FourOrMore = ~3;

    /// <summary>Kept flag: a cycle passed the open-lamp level.</summary>
    public const int WasHigh = PulsedLong + 1;

    /// <summary>Flag, in the first channel only: LFDSYNC is high.</summary>
    public const int LfdSync = WasHigh + 1;

    /// <summary>Flag, in the first channel only: MODE is not held below 3 V.</summary>
    public const int ModeHigh = LfdSync + 1;

    /// <summary>The driver's own.</summary>
    public const int Spare = ModeHigh + 1;

    /// <summary>From one channel's reading to the next one's.</summary>
    public const int Stride = Spare + 1 - Reading.LampCurrent;
}

public static class BuckCommand
{
    /// <summary>Timer counts for which the first channel's gate is on in each cycle. The second's follows it.</summary>
    public const int OnTime = Command.Count;
}
