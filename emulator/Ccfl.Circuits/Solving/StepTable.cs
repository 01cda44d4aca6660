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

    // A part of a step gets matrices of its own once it has been asked for so many times in a row.
    private const int AsksForShortcut = 32;

    private readonly AnyShape _shape;
    private readonly double* _probes;

    // One for each remainder of a part's length over Coarse.
    private readonly Shortcut* _shortcuts;

    /// <param name="oneClock">The transition over a clock, with the metered probe's integral as its last state.</param>
    /// <param name="stepClocks">Less than <see cref="Coarse"/>, or a multiple of it.</param>
    public StepTable(Matrix<double> oneClock, double* probes, int stepClocks, AnyShape shape, Arena arena)
    {
        (StepClocks, _shape) = (stepClocks, shape);
        _probes = probes;
        _shortcuts = (Shortcut*)arena.Take(Coarse * sizeof(Shortcut) / sizeof(double));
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

    /// <summary>
    /// How soon after this topology's start the last crossing came, if in the first step. Otherwise zero.
    /// </summary>
    public int PromptCrossingClocks { get; set; }

    /// <summary>The same, if it was so the last two times.</summary>
    public int UsualCrossingClocks { get; set; }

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

    /// <summary>
    /// The transition over part of a step, followed by the matrix that gives the tracked probes' values after it.
    /// Null unless that length keeps coming back, as most do from one cycle to the next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* ShortcutOver(int clocks, TopologyCache topologies)
    {
        Shortcut* shortcut = _shortcuts + (clocks & (Coarse - 1));
        if (shortcut->Clocks != clocks)
            return AskFor(shortcut, clocks, topologies.Arena);

        shortcut->Asks = 0;
        return shortcut->Matrices;
    }

    private static double Flush(double value) => Math.Abs(value) < Negligible ? 0 : value;

    private double* AskFor(Shortcut* shortcut, int clocks, Arena arena)
    {
        shortcut->Asks = shortcut->AskedClocks == clocks ? shortcut->Asks + 1 : 1;
        shortcut->AskedClocks = clocks;
        if (shortcut->Asks < AsksForShortcut)
            return null;

        int size = MatrixLength + _shape.StateRows;
        if (shortcut->Matrices == null)
            shortcut->Matrices = arena.Take(size + (_shape.ProbeRows * _shape.Columns));

        int coarse = (clocks - 1) / Coarse;
        double* rest = OverClocks + ((clocks - (coarse * Coarse) - 1) * size);
        if (coarse > 0)
            Join(OverCoarse + ((coarse - 1) * size), rest, shortcut->Matrices);
        else
            new Span<double>(rest, size).CopyTo(new Span<double>(shortcut->Matrices, size));
        Chain(shortcut->Matrices, _probes, shortcut->Matrices + size, _shape.ProbeRows);
        shortcut->Clocks = clocks;
        return shortcut->Matrices;
    }

    private void FillPowers(double* unit, int count)
    {
        int size = MatrixLength + _shape.StateRows;
        for (int power = 1; power < count; power++)
            Join(unit + ((power - 1) * size), unit, unit + (power * size));
    }

    // One transition and then another.
    private void Join(double* first, double* second, double* both)
    {
        Chain(first, second, both, _shape.MovingRows);
        Chain(first, second + MatrixLength, both + MatrixLength, 1);
        for (int index = MatrixLength; index < MatrixLength + _shape.Columns; index++)
            both[index] += first[index];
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

    private struct Shortcut
    {
        public double* Matrices;
        public int Clocks, AskedClocks, Asks;
    }
}
