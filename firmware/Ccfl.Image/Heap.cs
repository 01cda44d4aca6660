using System.Runtime;
using Ccfl.Image.Layout;

namespace Ccfl.Image;

/// <summary>Memory that is handed out from the bottom up, and never taken back.</summary>
internal static class Heap
{
    private const int AlignmentBytes = 8;

    public static void Start() => Memory.Write(MemoryMap.HeapPointer, MemoryMap.Heap);

    [RuntimeExport("ccfl_allocate")]
    internal static int Allocate(int bytes)
    {
        int start = Memory.Read(MemoryMap.HeapPointer);
        int end = start + ((bytes + AlignmentBytes - 1) & -AlignmentBytes);
        if (end > MemoryMap.DmaPage)
            Halt.Stop(StopCause.OutOfMemory);

        Memory.Write(MemoryMap.HeapPointer, end);
        Memory.Zero(start, end);
        return start;
    }
}
