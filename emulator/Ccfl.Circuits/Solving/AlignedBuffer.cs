using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ccfl.Circuits.Solving;

/// <summary>Pinned doubles, handed out in runs that each start on the boundary of the widest vector. They last as long as this does.</summary>
internal sealed unsafe class AlignedBuffer
{
    private const int Alignment = 8;

    private readonly double[] _storage;
    private readonly double* _end;
    private double* _next;

    /// <param name="length">Of all the runs, each a <see cref="Padded"/> length.</param>
    public AlignedBuffer(int length)
    {
        const nuint Mask = (Alignment * sizeof(double)) - 1;
        _storage = GC.AllocateArray<double>(length + Alignment, pinned: true);
        _next = (double*)(((nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_storage)) + Mask) & ~Mask);
        _end = _next + length;
    }

    public int Bytes => _storage.Length * sizeof(double);

    public static int Padded(int length) => (Math.Max(1, length) + Alignment - 1) & -Alignment;

    public double* Take(int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, _end - _next);
        _next += length;
        return _next - length;
    }
}
