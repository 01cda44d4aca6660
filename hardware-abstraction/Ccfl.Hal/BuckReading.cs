namespace Ccfl.Hal;

/// <summary>Places in <see cref="BuckConverter.Readings"/>. A flag is set when it is not zero.</summary>
public static class BuckReading
{
    /// <summary>ADC counts of the divided supply.</summary>
    public const int Supply = 0;

    /// <summary>ADC counts of the dimming input.</summary>
    public const int Dim = 1;

    /// <summary>ADC counts of a fixed voltage, which show whether the ADC works.</summary>
    public const int Reference = 2;

    /// <summary>Flag: nothing outside is holding MODE low.</summary>
    public const int ModeReleased = 3;

    /// <summary>Latched flag: the stall timeout ran out and cut the gate off.</summary>
    public const int Stalled = 4;

    /// <summary>Latched flag: the switch-current comparator cut the gate off.</summary>
    public const int OverCurrent = 5;

    /// <summary>Flag: zero detect fired since the last read.</summary>
    public const int Synced = 6;

    /// <summary>Flag: the clamp fired since the last read.</summary>
    public const int Clamped = 7;

    /// <summary>Timer counts in the latest cycle that zero detect ended.</summary>
    public const int Period = 8;

    /// <summary>Counter of gate pulses.</summary>
    public const int Pulses = 9;

    /// <summary>Counter of cycles that passed the open-lamp level.</summary>
    public const int OpenLampHits = 10;

    /// <summary>ADC counts of the rms lamp current, now.</summary>
    public const int LampCurrent = 11;

    /// <summary>Flag: a burst ended since the last read.</summary>
    public const int BurstEnded = 12;

    /// <summary>ADC counts of the rms lamp current at the end of the latest burst.</summary>
    public const int BurstCurrent = 13;

    public const int Count = 14;
}
