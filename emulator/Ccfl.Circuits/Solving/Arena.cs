using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ccfl.Circuits.Solving;

/// <summary>
/// Pinned doubles, handed out in runs that start on the boundary of the widest vector.
/// They last until it is emptied or collected.
/// </summary>
internal sealed unsafe class Arena
{
    private const int Alignment = 8, ChunkLength = 1 << 15;

    private readonly List<double[]> _chunks = [];
    private int _chunk, _used;

    /// <summary>Handed out since it was last empty.</summary>
    public long Bytes { get; private set; }

    public static int Padded(int length) => (Math.Max(1, length) + Alignment - 1) & -Alignment;

    /// <summary>A run of zeros.</summary>
    public double* Take(int length)
    {
        const nuint Mask = (Alignment * sizeof(double)) - 1;
        length = Padded(length);
        for (; _chunk < _chunks.Count && _used + length + Alignment > _chunks[_chunk].Length; _used = 0)
            _chunk++;
        if (_chunk == _chunks.Count)
            _chunks.Add(GC.AllocateUninitializedArray<double>(Math.Max(ChunkLength, length + Alignment), pinned: true));

        double* run = (double*)(((nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_chunks[_chunk]))
            + Mask) & ~Mask) + _used;
        new Span<double>(run, length).Clear();
        (_used, Bytes) = (_used + length, Bytes + (length * sizeof(double)));
        return run;
    }

    /// <summary>
    /// Takes every run back. The memory is used again, as the collector is slow to find pinned garbage.
    /// </summary>
    public void Empty() => (_chunk, _used, Bytes) = (0, 0, 0);

    /// <summary>The same, but the memory goes to the collector.</summary>
    public void Release()
    {
        Empty();
        _chunks.Clear();
    }
}
