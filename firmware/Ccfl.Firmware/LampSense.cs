using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>For how much of a stretch of time the lamp was driven.</summary>
internal enum Driven
{
    /// <summary>It was all gap, so the lamp current is no news.</summary>
    NotAtAll,

    /// <summary>A burst began or ended.</summary>
    InPart,
    Throughout,
}

/// <summary>
/// What has happened to a lamp since the loop last had a turn.
/// Hardware keeps the flags, so no burst is too short to count.
/// </summary>
internal static class LampSense
{
    /// <param name="first">How far the channel's readings are from the first channel's.</param>
    public static Driven TakeDriven(int[] readings, int first)
    {
        if (readings[first + Reading.Interrupted] == 0)
            return readings[Reading.Tracking] != 0 ? Driven.Throughout : Driven.NotAtAll;

        readings[first + Reading.Interrupted] = 0;
        return Driven.InPart;
    }

    /// <summary>Whether hardware has held the drive back.</summary>
    public static bool TakeLimited(int[] readings, int first)
    {
        if (readings[first + Reading.Limited] == 0)
            return false;

        readings[first + Reading.Limited] = 0;
        return true;
    }
}
