namespace Ccfl.Hal;

/// <summary>
/// The peripherals of one inverter, in converter terms. Once started they do all per-cycle work alone,
/// and turn the gates off if a comparator trips or the firmware stalls.
/// </summary>
/// <remarks>
/// A tick exchanges two arrays. A driver only says which register stands behind each place, so it costs the tick nothing.
/// Places past those that the firmware knows are the driver's own, such as a write that restarts the stall timer.
/// </remarks>
public abstract class Converter(RegisterBus bus, int clockHz, int readingCount, int commandCount)
{
    /// <summary>The counters among the readings wrap within this mask.</summary>
    public const int CounterMask = 0x3FFF;

    /// <summary>What a sound ADC finds at <see cref="Reading.Reference"/>.</summary>
    public const int ReferenceMv = 1210;

    public readonly RegisterBus Bus = bus;

    /// <summary>The rate of the timer counts among the readings and commands.</summary>
    public readonly int ClockHz = clockHz;

    /// <summary>Indexed by <see cref="Reading"/> and the family's own readings.</summary>
    public readonly int[] Readings = new int[readingCount];

    public readonly int[] ReadAddresses = new int[readingCount];

    public readonly int[] ReadMasks = new int[readingCount];

    /// <summary>Indexed by <see cref="Command"/> and the family's own commands. They apply from the next cycle on.</summary>
    public readonly int[] Commands = new int[commandCount];

    public readonly int[] WriteAddresses = new int[commandCount];

    /// <summary>What the ADC gives for a voltage at a pin.</summary>
    public abstract int ToCounts(int millivolts);

    /// <summary>Sets the peripherals up. The gates stay low throughout, and until <see cref="EnableGates"/>.</summary>
    public abstract void Start(ConverterSetup setup);

    public abstract void EnableGates();

    public abstract void DisableGates();

    /// <summary>Forgets every latched cut-off.</summary>
    public abstract void ClearTrips();

    /// <param name="output">One of <see cref="Output"/>.</param>
    public abstract void SetOutput(int output, bool high);

    protected void Source(int reading, int address, int mask)
    {
        ReadAddresses[reading] = address;
        ReadMasks[reading] = mask;
    }
}
