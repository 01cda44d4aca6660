namespace Ccfl.Hal;

/// <summary>A buck converter's readings. From <see cref="Reading.LampCurrent"/> on they repeat for each channel.</summary>
public static class BuckReading
{
    /// <summary>Flag: zero detect fired since the last read.</summary>
    public const int Synced = Reading.Count;

    /// <summary>Flag: the clamp fired since the last read.</summary>
    public const int Clamped = Synced + 1;

    /// <summary>Timer counts in the latest cycle that zero detect ended.</summary>
    public const int Period = Clamped + 1;

    /// <summary>Counter of gate pulses.</summary>
    public const int Pulses = Period + 1;

    /// <summary>Counter of cycles that passed the open-lamp level.</summary>
    public const int OpenLampHits = Pulses + 1;

    /// <summary>Flag: LFDSYNC is high. The same in every channel.</summary>
    public const int LfdSync = OpenLampHits + 1;

    /// <summary>The driver's own.</summary>
    public const int Spare = LfdSync + 1;

    /// <summary>From one channel's reading to the next one's.</summary>
    public const int Stride = Spare + 1 - Reading.LampCurrent;
}

public static class BuckCommand
{
    /// <summary>Timer counts for which the first channel's gate is on in each cycle. The second's follows it.</summary>
    public const int OnTime = Command.Count;
}
