using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Solving;

// Matrices times states. A matrix is stored column by column, and its rows are a multiple of eight.
internal sealed unsafe partial class Stepper<TShape, T, TLanes>
{
    private int TransitionLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_shape.MovingRows * _shape.Columns) + _shape.StateRows;
    }

    // The JIT drops a loop of one turn only if it ends like this.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool NextLanes(ref int row, int rows) => rows > TLanes.Count && (row += TLanes.Count) < rows;

    // It keeps a loop of two turns, which AVX2 would have everywhere. So those are written out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPair(int rows) => TLanes.Count == 4 && rows == 8 && _shape.Columns <= 12;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(double* from, double* to, int length)
    {
        int index = 0;
        if (TLanes.Count == 4 && length == 8)
        {
            ((T*)to)[0] = ((T*)from)[0];
            ((T*)to)[1] = ((T*)from)[1];
            return;
        }

        do
            *(T*)(to + index) = *(T*)(from + index);
        while (NextLanes(ref index, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FourColumns(double* matrix, int rows, double* x) =>
        TLanes.FourColumns(matrix, rows, TLanes.All(x[0]), TLanes.All(x[1]), TLanes.All(x[2]), TLanes.All(x[3]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T EightColumns(double* matrix, int rows, T x0, T x1, T x2, T x3, T x4, T x5, T x6, T x7) =>
        TLanes.Add(
            TLanes.FourColumns(matrix, rows, x0, x1, x2, x3),
            TLanes.FourColumns(matrix + (4 * rows), rows, x4, x5, x6, x7));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T AddLastColumns(T sum, double* matrix, int rows, T x8, T x9, T x10, T x11)
    {
        double* last = matrix + (8 * rows);
        return _shape.UsedColumns == 10
            ? TLanes.Add(sum, TLanes.MultiplyAdd(*(T*)last, x8, TLanes.Multiply(*(T*)(last + rows), x9)))
            : TLanes.Add(sum, TLanes.FourColumns(last, rows, x8, x9, x10, x11));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* Power(double* powers, int power) => powers + ((power - 1) * TransitionLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(double* transition, double* point)
    {
        T* weights = (T*)(transition + (_shape.MovingRows * _shape.Columns));
        T* states = (T*)point, metered = (T*)(point + _shape.StateRows);
        if (IsPair(_shape.MovingRows))
        {
            T sum = TLanes.MultiplyAdd(states[1], weights[1], TLanes.Multiply(states[0], weights[0]));
            if (_shape.Columns > 8)
                sum = TLanes.MultiplyAdd(states[2], weights[2], sum);
            *metered = TLanes.Add(*metered, sum);
            Multiply(transition, _shape.MovingRows, point, point);
            return;
        }

        int row = 0;
        do
        {
            int part = row / TLanes.Count;
            metered[part] = TLanes.MultiplyAdd(states[part], weights[part], metered[part]);
        }
        while (NextLanes(ref row, _shape.StateRows));

        bool fitsOneVector = _shape.MovingRows == TLanes.Count;
        Multiply(transition, _shape.MovingRows, point, fitsOneVector ? point : _spare);
        if (!fitsOneVector)
            Copy(_spare, point, _shape.MovingRows);
    }

    /// <param name="result">May be the state itself, if the rows are one vector or a pair.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Multiply(double* matrix, int rows, double* x, double* result)
    {
        T x0 = TLanes.All(x[0]), x1 = TLanes.All(x[1]), x2 = TLanes.All(x[2]), x3 = TLanes.All(x[3]);
        T x4 = TLanes.All(x[4]), x5 = TLanes.All(x[5]), x6 = TLanes.All(x[6]), x7 = TLanes.All(x[7]);
        T x8 = TLanes.All(x[8]), x9 = TLanes.All(x[9]), x10 = TLanes.All(x[10]), x11 = TLanes.All(x[11]);
        int row = 0;
        do
        {
            T sum = EightColumns(matrix + row, rows, x0, x1, x2, x3, x4, x5, x6, x7);
            if (_shape.Columns > 8)
                sum = AddLastColumns(sum, matrix + row, rows, x8, x9, x10, x11);
            for (int column = 12; column < _shape.Columns; column += 4)
                sum = TLanes.Add(sum, FourColumns(matrix + row + (column * rows), rows, x + column));
            if (IsPair(rows))
            {
                T lower = EightColumns(matrix + TLanes.Count, rows, x0, x1, x2, x3, x4, x5, x6, x7);
                if (_shape.Columns > 8)
                    lower = AddLastColumns(lower, matrix + TLanes.Count, rows, x8, x9, x10, x11);
                ((T*)result)[0] = sum;
                ((T*)result)[1] = lower;
                return;
            }

            *(T*)(result + row) = sum;
        }
        while (NextLanes(ref row, rows));
    }

    /// <summary>A bit for each probe that is outside its quiet range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong CrossedAt(double* values)
    {
        T* each = (T*)values, lows = (T*)Tracker.QuietRanges, highs = (T*)(Tracker.QuietRanges + _shape.ProbeRows);
        if (IsPair(_shape.ProbeRows))
            return TLanes.Outside(each[0], lows[0], highs[0]) | (TLanes.Outside(each[1], lows[1], highs[1]) << 4);

        ulong crossed = 0;
        int lane = 0;
        do
        {
            int part = lane / TLanes.Count;
            crossed |= TLanes.Outside(each[part], lows[part], highs[part]) << lane;
        }
        while (NextLanes(ref lane, _shape.ProbeRows));
        return crossed;
    }
}
