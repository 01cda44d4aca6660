using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Circuits.Solving;

/// <summary>
/// A topology's exact transitions over whole steps and over parts of one,
/// and what the tracked probes read after each whole step.
/// A transition is a matrix of the moving rows, and then the weight of each state in the metered probe's integral.
/// </summary>
internal unsafe struct StepTable
{
    public const int MostStepClocks = 176, Steps = 8;

    /// <summary>Part of a step is a multiple of this many clocks, and a rest.</summary>
    public const int Coarse = 8;

    // Dropped, because products of such entries are denormal, which is slow.
    private const double Negligible = 1e-40;

    private readonly AnyShape _shape;

    /// <param name="oneClock">The transition over a clock, with the metered probe's integral as its last state.</param>
    /// <param name="stepClocks">Less than <see cref="Coarse"/>, or a multiple of it.</param>
    public StepTable(Matrix<double> oneClock, double* probes, int stepClocks, AnyShape shape, Arena arena)
    {
        (StepClocks, _shape) = (stepClocks, shape);
        int size = MatrixLength + shape.StateRows;
        int lookLength = shape.ProbeRows * shape.Columns;
        int coarseCount = Math.Max(1, stepClocks / Coarse);
        OverClocks = arena.Take((Coarse - 1 + coarseCount) * size);
        OverCoarse = OverClocks + ((Coarse - 1) * size);
        OverSteps = arena.Take(Steps * size);
        Looks = arena.Take(Steps * lookLength);

        int states = oneClock.RowCount - 1;
        Store(oneClock.SubMatrix(0, states, 0, states), OverClocks, shape.MovingRows);
        Store(oneClock.SubMatrix(states, 1, 0, states), OverClocks + MatrixLength, 1);

        // The last power of a clock lands on the first coarse one.
        FillPowers(OverClocks, Coarse);
        FillPowers(OverCoarse, coarseCount);
        new Span<double>(
            stepClocks < Coarse ? OverClocks + ((stepClocks - 1) * size) : OverCoarse + ((coarseCount - 1) * size),
            size).CopyTo(new(OverSteps, size));
        FillPowers(OverSteps, Steps);
        for (int step = 0; step < Steps; step++)
            Chain(OverSteps + (step * size), probes, Looks + (step * lookLength), shape.ProbeRows);
    }

    public int StepClocks { get; }

    /// <summary>Whether something that can ring makes the step shorter than the longest.</summary>
    public bool IsShortened { get; init; }

    /// <summary>Transitions over 1 clock, 2 clocks and so on, up to <see cref="Coarse"/>.</summary>
    public double* OverClocks { get; }

    /// <summary>Transitions over each multiple of <see cref="Coarse"/>.</summary>
    public double* OverCoarse { get; }

    public double* OverSteps { get; }

    /// <summary>
    /// For each whole step, the matrix that gives the tracked probes' values there from the state at the start.
    /// </summary>
    public double* Looks { get; }

    /// <summary>How far into a step the last crossing came, if it took a long search. Otherwise zero.</summary>
    public int HardCrossingClocks { get; set; }

    private int MatrixLength => _shape.MovingRows * _shape.Columns;

    /// <summary>Stores the first rows of a matrix, column by column.</summary>
    public static void Store(Matrix<double> matrix, double* target, int rows)
    {
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            for (int row = 0; row < Math.Min(rows, matrix.RowCount); row++)
                target[(column * rows) + row] = Flush(matrix.At(row, column));
        }
    }

    private static double Flush(double value) => Math.Abs(value) < Negligible ? 0 : value;

    private void FillPowers(double* unit, int count)
    {
        int size = MatrixLength + _shape.StateRows;
        for (double* previous = unit, next = unit + size; next < unit + (count * size); previous += size, next += size)
        {
            Chain(previous, unit, next, _shape.MovingRows);
            Chain(previous, unit + MatrixLength, next + MatrixLength, 1);
            for (int index = MatrixLength; index < size; index++)
                next[index] += previous[index];
        }
    }

    // The matrix that does what a transition and then another matrix do.
    // The rows that a transition leaves out are the identity's.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Chain(double* transition, double* matrix, double* result, int rows)
    {
        int columns = _shape.Columns, moving = _shape.MovingRows, terms = Math.Min(moving, columns);
        for (int column = 0; column < columns; column++)
        {
            for (int row = 0; row < rows; row++)
            {
                double sum = column < moving ? 0 : matrix[(column * rows) + row];
                for (int term = 0; term < terms; term++)
                    sum += matrix[(term * rows) + row] * transition[(column * moving) + term];
                result[(column * rows) + row] = Flush(sum);
            }
        }
    }
}
