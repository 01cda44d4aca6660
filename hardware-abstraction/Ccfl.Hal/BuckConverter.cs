namespace Ccfl.Hal;

/// <summary>
/// The peripherals of a synchronised buck stage, in converter terms. Once started they do all per-cycle work alone:
/// sync, PWM, clamp, burst gate, counting, and cut-off on over-current or stalled firmware.
/// </summary>
/// <remarks>A tick exchanges two arrays and no fields, so a driver can hand them straight to the bus.</remarks>
public abstract class BuckConverter(int clockHz, int readingCount, int commandCount)
{
    /// <summary>The counters in <see cref="Readings"/> wrap within this mask.</summary>
    public const int CounterMask = 0x3FFF;

    /// <summary>The rate of the counts in <see cref="BuckReading.Period"/> and <see cref="BuckCommand.OnTime"/>.</summary>
    public readonly int ClockHz = clockHz;

    /// <summary>Filled by <see cref="Read"/>; indexed by <see cref="BuckReading"/>.</summary>
    public readonly int[] Readings = new int[readingCount];

    /// <summary>Sent by <see cref="Write"/>; indexed by <see cref="BuckCommand"/>.</summary>
    public readonly int[] Commands = new int[commandCount];

    /// <summary>What a sound ADC gives for <see cref="BuckReading.Reference"/>.</summary>
    public abstract int ReferenceCounts { get; }

    /// <summary>What the ADC gives for a voltage at a pin.</summary>
    public abstract int ToCounts(int millivolts);

    /// <summary>Sets the peripherals up. The gate stays low throughout, and until <see cref="EnableGate"/>.</summary>
    public abstract void Start(BuckSetup setup);

    public abstract void Read();

    /// <summary>Applies the commands from the next cycle on, and restarts the stall timeout.</summary>
    public abstract void Write();

    public abstract void EnableGate();

    public abstract void DisableGate();

    /// <summary>Forgets <see cref="BuckReading.Stalled"/> and <see cref="BuckReading.OverCurrent"/>.</summary>
    public abstract void ClearTrips();
}
