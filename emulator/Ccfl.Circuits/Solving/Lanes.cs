using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ccfl.Circuits.Solving;

/// <summary>
/// Arithmetic on as many doubles as one of the processor's registers holds. The stepper is compiled for that width, as
/// the runtime's own splitting of a wider vector is several times slower.
/// So is a wrapper with operators, which overruns the JIT's limit on inlining.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract T All(double value);

    static abstract T Add(T a, T b);

    static abstract T Subtract(T a, T b);

    static abstract T Multiply(T a, T b);

    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Max(T a, T b);

    static abstract T Min(T a, T b);

    /// <summary>A bit for each lane that is out of the range.</summary>
    static abstract ulong Outside(T values, T low, T high);

    static abstract T With(T values, int lane, double value);

    /// <summary>The weighted sum of four columns of a matrix that is stored column by column.</summary>
    static abstract T FourColumns(double* matrix, int rows, T a, T b, T c, T d);
}

/// <summary>AVX-512.</summary>
internal readonly unsafe struct Lanes512 : ILanes<Vector512<double>>
{
    public static int Count => 8;

    public static Vector512<double> All(double value) => Vector512.Create(value);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Subtract(Vector512<double> a, Vector512<double> b) => a - b;

    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);

    public static Vector512<double> Max(Vector512<double> a, Vector512<double> b) => Vector512.MaxNative(a, b);

    public static Vector512<double> Min(Vector512<double> a, Vector512<double> b) => Vector512.MinNative(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Outside(Vector512<double> values, Vector512<double> low, Vector512<double> high) =>
        (Vector512.LessThan(values, low) | Vector512.GreaterThan(values, high)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> With(Vector512<double> values, int lane, double value) =>
        Vector512.ConditionalSelect(
            Vector512.Equals(Vector512<long>.Indices, Vector512.Create<long>(lane)).AsDouble(),
            Vector512.Create(value),
            values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> FourColumns(
        double* matrix, int rows, Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d)
    {
        Vector512<double> sum = a * Vector512.Load(matrix);
        sum = Vector512.MultiplyAddEstimate(b, Vector512.Load(matrix + rows), sum);
        sum = Vector512.MultiplyAddEstimate(c, Vector512.Load(matrix + (2 * rows)), sum);
        return Vector512.MultiplyAddEstimate(d, Vector512.Load(matrix + (3 * rows)), sum);
    }
}

/// <summary>AVX2.</summary>
internal readonly unsafe struct Lanes256 : ILanes<Vector256<double>>
{
    public static int Count => 4;

    public static Vector256<double> All(double value) => Vector256.Create(value);

    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    public static Vector256<double> Subtract(Vector256<double> a, Vector256<double> b) => a - b;

    public static Vector256<double> Multiply(Vector256<double> a, Vector256<double> b) => a * b;

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);

    public static Vector256<double> Max(Vector256<double> a, Vector256<double> b) => Vector256.MaxNative(a, b);

    public static Vector256<double> Min(Vector256<double> a, Vector256<double> b) => Vector256.MinNative(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Outside(Vector256<double> values, Vector256<double> low, Vector256<double> high) =>
        (Vector256.LessThan(values, low) | Vector256.GreaterThan(values, high)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> With(Vector256<double> values, int lane, double value) =>
        Vector256.ConditionalSelect(
            Vector256.Equals(Vector256<long>.Indices, Vector256.Create<long>(lane)).AsDouble(),
            Vector256.Create(value),
            values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> FourColumns(
        double* matrix, int rows, Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
    {
        Vector256<double> sum = a * Vector256.Load(matrix);
        sum = Vector256.MultiplyAddEstimate(b, Vector256.Load(matrix + rows), sum);
        sum = Vector256.MultiplyAddEstimate(c, Vector256.Load(matrix + (2 * rows)), sum);
        return Vector256.MultiplyAddEstimate(d, Vector256.Load(matrix + (3 * rows)), sum);
    }
}

/// <summary>SSE, and Arm's Neon.</summary>
internal readonly unsafe struct Lanes128 : ILanes<Vector128<double>>
{
    public static int Count => 2;

    public static Vector128<double> All(double value) => Vector128.Create(value);

    public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

    public static Vector128<double> Subtract(Vector128<double> a, Vector128<double> b) => a - b;

    public static Vector128<double> Multiply(Vector128<double> a, Vector128<double> b) => a * b;

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Vector128.MultiplyAddEstimate(a, b, c);

    public static Vector128<double> Max(Vector128<double> a, Vector128<double> b) => Vector128.MaxNative(a, b);

    public static Vector128<double> Min(Vector128<double> a, Vector128<double> b) => Vector128.MinNative(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Outside(Vector128<double> values, Vector128<double> low, Vector128<double> high) =>
        (Vector128.LessThan(values, low) | Vector128.GreaterThan(values, high)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> With(Vector128<double> values, int lane, double value) =>
        Vector128.ConditionalSelect(
            Vector128.Equals(Vector128<long>.Indices, Vector128.Create<long>(lane)).AsDouble(),
            Vector128.Create(value),
            values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> FourColumns(
        double* matrix, int rows, Vector128<double> a, Vector128<double> b, Vector128<double> c, Vector128<double> d)
    {
        Vector128<double> sum = a * Vector128.Load(matrix);
        sum = Vector128.MultiplyAddEstimate(b, Vector128.Load(matrix + rows), sum);
        sum = Vector128.MultiplyAddEstimate(c, Vector128.Load(matrix + (2 * rows)), sum);
        return Vector128.MultiplyAddEstimate(d, Vector128.Load(matrix + (3 * rows)), sum);
    }
}

/// <summary>No vector unit.</summary>
internal readonly unsafe struct OneLane : ILanes<double>
{
    public static int Count => 1;

    public static double All(double value) => value;

    public static double Add(double a, double b) => a + b;

    public static double Subtract(double a, double b) => a - b;

    public static double Multiply(double a, double b) => a * b;

    public static double MultiplyAdd(double a, double b, double c) => (a * b) + c;

    public static double Max(double a, double b) => a > b ? a : b;

    public static double Min(double a, double b) => a < b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Outside(double values, double low, double high) => values < low || values > high ? 1u : 0u;

    public static double With(double values, int lane, double value) => value;

    public static double FourColumns(double* matrix, int rows, double a, double b, double c, double d) =>
        (matrix[0] * a) + (matrix[rows] * b) + (matrix[2 * rows] * c) + (matrix[3 * rows] * d);
}
