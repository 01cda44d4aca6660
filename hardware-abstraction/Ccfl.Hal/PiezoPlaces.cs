namespace Ccfl.Hal;

/// <summary>
/// A piezo converter's readings. <see cref="Reading.Tripped"/> means an over-current unless one here says otherwise.
/// </summary>
public static class PiezoReading
{
    /// <summary>Latched flag: an open-lamp comparator fired.</summary>
    public const int OpenLamp = Reading.Count;

    /// <summary>Flag: the output has come within a quarter or so of the open-lamp level since the last tick.</summary>
    public const int NearStrike = OpenLamp + 1;

    /// <summary>Flag: it has come within a twentieth, which is as far as a cold lamp is taken.</summary>
    public const int AtStrike = NearStrike + 1;

    public const int Count = AtStrike + 1;
}

/// <summary>Two outputs in antiphase, with dead time.</summary>
public static class PiezoCommand
{
    /// <summary>The timer's last count, one less than the period.</summary>
    public const int LastCount = Command.Count;

    public const int HalfPeriod = LastCount + 1;

    public const int Count = HalfPeriod + 1;
}
