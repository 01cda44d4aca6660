using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>The work that need not be done in every tick. A long job leaves no time for the loop.</summary>
internal enum Job
{
    /// <summary>Long.</summary>
    Link,

    /// <summary>Short.</summary>
    Report,

    /// <summary>Long.</summary>
    Dim,

    /// <summary>Long, in a family that has anything to diagnose.</summary>
    Diagnose,

    /// <summary>Short, if there is anything to do.</summary>
    Spare,
}

/// <summary>Says whose turn it is. A tick has time for one job, and for one channel.</summary>
internal static class Rota
{
    /// <summary>They are odd in number, so each falls to either of two channels in turn.</summary>
    public const int Jobs = 5;

    /// <summary>The mean time from one turn to the next, for a loop that has so many in each round of jobs.</summary>
    public static int TurnUs(Settings settings, int turns) => settings[Setting.TickUs] * Jobs / turns;

    public static Job JobOf(int[] readings) => (Job)((readings[Reading.Ticks] & int.MaxValue) % Jobs);

    public static bool IsFirstChannelsTurn(int[] readings) => (readings[Reading.Ticks] & 1) == 0;
}
