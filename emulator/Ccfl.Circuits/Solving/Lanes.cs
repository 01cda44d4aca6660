using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ccfl.Circuits.Solving;

/// <summary>
/// Doubles in aligned blocks of eight. A matrix is kept block of rows by block of rows, each column by column,
/// so a product streams through it once. The runtime splits the vectors where the processor has narrower ones.
/// </summary>
internal sealed unsafe class Lanes
{
    public const int Width = 8;

    // Pinned, and kept here so that the pointer stays good.
    private readonly double[] _storage;

    public Lanes(int blocks)
    {
        _storage = GC.AllocateArray<double>((blocks + 1) * Width, pinned: true);
        nuint first = (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_storage));
        Blocks = (Vector512<double>*)((first + 63) & ~(nuint)63);
    }

    public Vector512<double>* Blocks { get; }

    public double* Values => (double*)Blocks;

    public int Bytes => _storage.Length * sizeof(double);

    public static int BlocksFor(int count) => (count + Width - 1) / Width;

    public static int IndexOf(int row, int column, int columns) => ((((row / Width) * columns) + column) * Width) + (row % Width);

    /// <summary>One block of rows times a vector. Columns come in fours, whose sums do not wait for each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Product(Vector512<double>* rows, double* vector, int columns)
    {
        Vector512<double> a = rows[0] * vector[0], b = rows[1] * vector[1], c = rows[2] * vector[2], d = rows[3] * vector[3];
        for (int column = 4; column < columns; column += 4)
        {
            a = Vector512.MultiplyAddEstimate(rows[column], Vector512.Create(vector[column]), a);
            b = Vector512.MultiplyAddEstimate(rows[column + 1], Vector512.Create(vector[column + 1]), b);
            c = Vector512.MultiplyAddEstimate(rows[column + 2], Vector512.Create(vector[column + 2]), c);
            d = Vector512.MultiplyAddEstimate(rows[column + 3], Vector512.Create(vector[column + 3]), d);
        }

        return a + b + (c + d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(Vector512<double>* matrix, double* vector, Vector512<double>* result, int rowBlocks, int columns)
    {
        for (int block = 0; block < rowBlocks; block++)
            result[block] = Product(matrix + (block * columns), vector, columns);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Differ(Vector512<double>* first, Vector512<double>* second, double tolerance, int blocks)
    {
        bool differ = false;
        for (int block = 0; block < blocks; block++)
            differ |= Vector512.GreaterThanAny(Vector512.Abs(first[block] - second[block]), Vector512.Create(tolerance));
        return differ;
    }
}
