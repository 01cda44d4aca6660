namespace Ccfl.Hal;

/// <summary>
/// The firmware's only way to the outside: native interop on a board, the emulated chip on a desktop.
/// Registers are <c>int</c>, because nanoCLR mishandles casts from unsigned types.
/// </summary>
public abstract class RegisterBus
{
    /// <summary>Size of the memory at <see cref="DmaBufferAddress"/>.</summary>
    public const int DmaBufferBytes = 64;

    public const int MostSentBytes = 128;

    /// <summary>The words of an entry in a plan, and the place that is none.</summary>
    public const int PlanWords = 4, NoPlace = -1;

    /// <summary>Uncached memory that never moves, unlike a managed array. It is read like a register.</summary>
    public abstract int DmaBufferAddress { get; }

    public abstract void Write(int address, int value);

    /// <summary>Replaces the bits of <paramref name="mask"/> and keeps the others.</summary>
    public abstract void Modify(int address, int mask, int value);

    /// <summary>
    /// Reads registers into <paramref name="values"/> in one call, as a <see cref="Plan"/>'s words say.
    /// It can also clear flags.
    /// </summary>
    public abstract void ReadList(int[] plan, int[] values);

    /// <summary>
    /// Writes registers from <paramref name="values"/> in one call, as a <see cref="Plan"/>'s words say.
    /// </summary>
    public abstract void WriteList(int[] plan, int[] values);

    /// <summary>
    /// Takes up to <paramref name="count"/> bytes that have come on the serial line, and tells how many.
    /// </summary>
    public abstract int Receive(byte[] buffer, int offset, int count);

    /// <summary>Starts sending up to <see cref="MostSentBytes"/> bytes, and returns at once.</summary>
    public abstract void Send(byte[] buffer, int count);

    /// <summary>
    /// Starts the timer behind <see cref="WaitForTick"/>, with a tick due at once. The clock runs from the first call.
    /// </summary>
    public abstract void StartTicks(int periodUs);

    /// <summary>Waits for the next tick unless one is due. Returns the microsecond clock, which wraps.</summary>
    public abstract int WaitForTick();

    /// <summary>The longest time from the end of one wait to the start of the next.</summary>
    public abstract int WorstTickUs();
}
