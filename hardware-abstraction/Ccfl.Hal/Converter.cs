namespace Ccfl.Hal;

/// <summary>
/// The peripherals of one inverter, in converter terms. Once started they do all per-cycle work alone,
/// and turn the gates off if a comparator trips or the firmware stalls.
/// </summary>
/// <remarks>
/// A tick exchanges two arrays.
/// A driver only says which register stands behind each place, so it costs the tick nothing.
/// The plan that writes the commands also restarts the stall timer.
/// </remarks>
public abstract class Converter(RegisterBus bus, int clockHz, int readingCount, int commandCount)
{
    /// <summary>The counters behind the readings wrap within this mask.</summary>
    public const int CounterMask = 0x3FFF;

    /// <summary>What a sound ADC finds at <see cref="Reading.Reference"/>.</summary>
    public const int ReferenceMv = 1210;

    public readonly RegisterBus Bus = bus;

    /// <summary>The rate of the timer counts among the readings and commands.</summary>
    public readonly int ClockHz = clockHz;

    /// <summary>
    /// Indexed by <see cref="Reading"/> and the family's own readings. A driver may keep more after those.
    /// </summary>
    public readonly int[] Readings = new int[readingCount];

    /// <summary>
    /// Indexed by <see cref="Command"/> and the family's own commands. They apply from the next cycle on.
    /// </summary>
    public readonly int[] Commands = new int[commandCount];

    /// <summary>Whole once <see cref="Start"/> has returned.</summary>
    public readonly Plan ReadPlan = new(), WritePlan = new(), DisablePlan = new();

    protected readonly Plan EnablePlan = new(), ClearPlan = new();

    /// <summary>What a reading shows for a voltage at a pin.</summary>
    public abstract int ToCounts(int millivolts);

    /// <summary>Sets the peripherals up. The gates stay low throughout, and until <see cref="EnableGates"/>.</summary>
    public abstract void Start(ConverterSetup setup);

    /// <summary>The gates stay off while anything that cuts them off is still there.</summary>
    public void EnableGates() => Bus.WriteList(EnablePlan.Words, Commands);

    public void DisableGates() => Bus.WriteList(DisablePlan.Words, Commands);

    /// <summary>Forgets every latched cut-off whose cause has gone.</summary>
    public void ClearTrips() => Bus.WriteList(ClearPlan.Words, Commands);

    /// <param name="output">One of <see cref="Output"/>.</param>
    public abstract void SetOutput(int output, bool high);

    /// <summary>For after <see cref="Reading.Dim"/> has been read.</summary>
    protected void PlanSums()
    {
        ReadPlan.CountRuns(Reading.Ticks);
        ReadPlan.Sum(Reading.DimSum, Reading.Dim);
        ReadPlan.CountRuns(Reading.DimSamples);
    }
}
