namespace Ccfl.Hal;

/// <summary>
/// The readings of every family. A flag is set when it is not zero.
/// ADC counts are on a straight line, as the driver corrects a bent one.
/// </summary>
public static class Reading
{
    /// <summary>ADC counts of the controller's divided supply.</summary>
    public const int Supply = 0;

    /// <summary>ADC counts of the divided dimming input.</summary>
    public const int Dim = 1;

    /// <summary>ADC counts of a fixed voltage, which show whether the ADC works.</summary>
    public const int Reference = 2;

    /// <summary>Latched flag: the stall timeout, or an input that is wired to it, cut the gates off.</summary>
    public const int Stalled = 3;

    /// <summary>Latched flag: the stall timeout itself ran out.</summary>
    public const int TimedOut = 4;

    /// <summary>Flag: the lamp is driven. In a gap between bursts the adapter holds its current.</summary>
    public const int Tracking = 5;

    /// <summary>Flag: a burst has begun or ended since the last tick.</summary>
    public const int TrackingChanged = 6;

    /// <summary>Flag: the equipment lets the controller run, by MODE, OPEN/SD or EN.</summary>
    public const int Enabled = 7;

    /// <summary>Flag: <see cref="Enabled"/> has fallen since the last tick.</summary>
    public const int WasDisabled = 8;

    /// <summary>
    /// Every tick's <see cref="Dim"/> added up, and how many that is, since the firmware cleared them.
    /// </summary>
    public const int DimSum = 9, DimSamples = 10;

    /// <summary>Counts the ticks.</summary>
    public const int Ticks = 11;

    /// <summary>
    /// ADC counts of the rectified lamp current. In short bursts it is all their charge over their length.
    /// </summary>
    public const int LampCurrent = 12;

    /// <summary>Latched flag: a comparator cut the gates off.</summary>
    public const int Tripped = 13;

    /// <summary>
    /// Kept flag: <see cref="TrackingChanged"/>.
    /// A kept flag stays set until the firmware clears it, so it can wait for its turn.
    /// </summary>
    public const int Interrupted = 14;

    /// <summary>Kept flag: hardware held the drive back, to limit the lamp's current or a buck's tank.</summary>
    public const int Limited = 15;

    public const int Count = 16;
}

/// <summary>The commands of every family.</summary>
public static class Command
{
    /// <summary>
    /// Microseconds of each burst period in which the lamp is driven. The whole period means no gaps.
    /// </summary>
    public const int BurstUs = 0;

    public const int Count = 1;
}

/// <summary>Logic outputs that change too seldom to be among the commands.</summary>
public static class Output
{
    /// <summary>Lets the equipment's own dimming signal make gaps.</summary>
    public const int FollowDimming = 0;

    /// <summary>A piezo adapter has the opposite on that pin: it keeps OPEN/SD from making gaps.</summary>
    public const int IgnoreShutdown = FollowDimming;

    /// <summary>Pulls the UBA2074's nonFAULT pad low.</summary>
    public const int SignalFault = 1;
}
