namespace Ccfl.Hal;

/// <summary>A bridge's readings. An alarm is set if its pin is high, or has risen since the last tick.</summary>
public static class BridgeReading
{
    /// <summary>Flag: any of the six below.</summary>
    public const int AnyAlarm = Reading.Count;

    public const int OverVoltage = AnyAlarm + 1;

    /// <summary>Flag: the voltage went so far over that hardware paused the gates.</summary>
    public const int VoltageLimited = OverVoltage + 1;

    public const int OverCurrent = VoltageLimited + 1;

    public const int Arcing = OverCurrent + 1;

    public const int HardSwitching = Arcing + 1;

    /// <summary>Flag: nonFAULT is low, whoever pulls it.</summary>
    public const int External = HardSwitching + 1;

    /// <summary>Flag: a SYNC pulse ended a cycle since the last read.</summary>
    public const int Synced = External + 1;

    /// <summary>Timer counts in the latest such cycle.</summary>
    public const int Period = Synced + 1;

    /// <summary>
    /// Flag: nothing holds the phase back now.
    /// <see cref="Reading.Limited"/> is set as this falls, which it also does in a gap.
    /// </summary>
    public const int Unlimited = Period + 1;

    public const int Count = Unlimited + 1;
}

/// <summary>
/// One timer sets the cycle and marks two counts in it. Each mark starts a leg's own timer,
/// which keeps its high side on for half a period, with dead time.
/// </summary>
public static class BridgeCommand
{
    /// <summary>The legs' timers count this many times as fast as the cycle's.</summary>
    public const int LegCountsPerCount = 2;

    /// <summary>The cycle's last count, one less than the period.</summary>
    public const int LastCount = Command.Count;

    public const int MarkA = LastCount + 1;

    public const int MarkB = MarkA + 1;

    /// <summary>From this count on, a SYNC pulse ends the cycle. Past the last count, none is taken or sent.</summary>
    public const int SyncWindow = MarkB + 1;

    /// <summary>In the legs' counts.</summary>
    public const int HalfPeriod = SyncWindow + 1;

    public const int Count = HalfPeriod + 1;
}
