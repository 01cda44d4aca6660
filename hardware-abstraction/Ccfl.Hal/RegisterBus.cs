namespace Ccfl.Hal;

/// <summary>
/// The firmware's only way to the outside: native interop on a board, the emulated chip on a desktop.
/// Registers are <c>int</c>, because nanoCLR mishandles casts from unsigned types.
/// </summary>
public abstract class RegisterBus
{
    /// <summary>Size of the memory at <see cref="DmaBufferAddress"/>.</summary>
    public const int DmaBufferBytes = 64;

    /// <summary>Uncached memory that never moves, unlike a managed array. It is read like a register.</summary>
    public abstract int DmaBufferAddress { get; }

    public abstract int Read(int address);

    public abstract void Write(int address, int value);

    /// <summary>Replaces the bits of <paramref name="mask"/> and keeps the others.</summary>
    public abstract void Modify(int address, int mask, int value);

    /// <summary>Reads every address in order, in one call, keeping the bits of its mask.</summary>
    public abstract void ReadList(int[] addresses, int[] masks, int[] values);

    /// <summary>Writes every address in order, in one call.</summary>
    public abstract void WriteList(int[] addresses, int[] values);

    /// <summary>Starts the timer behind <see cref="WaitForTick"/>, with its clock at zero.</summary>
    public abstract void StartTicks(int periodUs);

    /// <summary>Waits for the next tick unless one is due. Returns the microsecond clock, which wraps.</summary>
    public abstract int WaitForTick();
}
