using System.Runtime.CompilerServices;

namespace Ccfl.Image;

/// <summary>Loads and stores that the compiler may not drop, repeat or reorder.</summary>
internal static unsafe class Memory
{
    public static int Read(int address) => ((Cell*)address)->Word;

    public static void Write(int address, int value) => ((Cell*)address)->Word = value;

    /// <summary>Makes an earlier write land. Inlined, a read whose value is dropped would shrink to one byte.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int ReadBack(int address) => Read(address);

    public static void Modify(int address, int mask, int value) =>
        Write(address, (Read(address) & ~mask) | (value & mask));

    public static bool HasAny(int address, int bits) => (Read(address) & bits) != 0;

    public static void Set(int address, int bits) => Modify(address, bits, bits);

    public static void Clear(int address, int bits) => Modify(address, bits, 0);

    /// <summary>Should they never come, the watchdog ends the wait.</summary>
    public static void WaitFor(int address, int bits)
    {
        while (!HasAny(address, bits))
        {
        }
    }

    public static void Zero(int start, int end)
    {
        for (int address = start; address < end; address += 4)
            *(int*)address = 0;
    }

    private struct Cell
    {
        public volatile int Word;
    }
}
