namespace Ccfl.Image.Layout;

/// <summary>
/// Where the image keeps what. The linker and the emulator compile this folder too.
/// All its RAM is the 128 KB that is coupled to the processor, which no cache stands before.
/// </summary>
internal static class MemoryMap
{
    public const int Flash = 0x08000000, FlashBytes = 2 * 1024 * 1024;

    /// <summary>The stack grows down to the start of RAM, so one that overflows spoils nothing.</summary>
    public const int Ram = 0x20000000, StackTop = 0x20002000;

    /// <summary>See <see cref="StatusWord"/>.</summary>
    public const int StatusBlock = StackTop;

    /// <summary>Holds the address of the first free byte of the heap.</summary>
    public const int HeapPointer = 0x20002080;

    /// <summary>The compiler's own variables.</summary>
    public const int Variables = 0x20002100;

    public const int Heap = 0x20002800;

    /// <summary>The last page is for DMA: the ADC's results, and the serial line's two buffers.</summary>
    public const int DmaPage = 0x2001F000, DmaPageBytes = 0x1000;

    public const int ReceivedRing = DmaPage + 0x100, ReceivedRingBytes = 256;

    public const int SendBuffer = DmaPage + 0x200;
}
