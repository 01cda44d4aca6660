using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Circuits.Solving;

/// <summary>One state of the switches, ready to step: the exact transition over each number of clocks, and the probes' rows.</summary>
internal sealed unsafe class Topology
{
    public const int LongestStepClocks = 128;

    // Transitions are kept for 1 to 7 clocks and for each multiple of 8, so any step takes two at most.
    // Each is a matrix, and then the weight of each state in the metered probe's integral.
    private const int Coarse = 8, Transitions = Coarse - 1 + (LongestStepClocks / Coarse);

    // Probes read this far ahead, past the picosecond transients that ideal switches start.
    private const double LookAheadClocks = 0.25;

    // Dropped, because products of such entries are denormal, which is slow.
    private const double Negligible = 1e-40;

    private readonly Lanes _tables;
    private readonly int _transitionBlocks;

    public Topology(StateEquations equations, int meteredLane, int clockHz, int columns)
    {
        Matrix<double> perClock = equations.A / clockHz;
        StepClocks = ChooseStep(perClock);
        int stateBlocks = Lanes.BlocksFor(columns);
        int probeBlocks = Lanes.BlocksFor(equations.C.RowCount) * columns;
        _transitionBlocks = stateBlocks * (columns + 1);
        _tables = new Lanes(probeBlocks + (Transitions * _transitionBlocks));
        Probes = _tables.Blocks;
        FirstTransition = Probes + probeBlocks;

        // One more state, which integrates the metered probe.
        int states = perClock.RowCount;
        Matrix<double> augmented = perClock.Resize(states + 1, states + 1);
        augmented.SetRow(states, 0, states, equations.C.Row(meteredLane));
        Matrix<double> lookAhead = MatrixExponential.Of(augmented * LookAheadClocks), oneClock = lookAhead.Power((int)(1 / LookAheadClocks));
        Store(equations.C * lookAhead.SubMatrix(0, states, 0, states), Probes, columns);
        Store(oneClock.SubMatrix(0, states, 0, states), FirstTransition, columns);
        Store(oneClock.SubMatrix(states, 1, 0, states).Transpose(), FirstTransition + (stateBlocks * columns), 1);
        FillPowers(stateBlocks, columns);
    }

    public int StepClocks { get; }

    public Vector512<double>* Probes { get; }

    public int Bytes => _tables.Bytes;

    private Vector512<double>* FirstTransition { get; }

    /// <summary>Takes a state forward. <paramref name="integral"/> gets terms whose sum is the metered probe's integral over the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step<TShape>(TShape shape, int clocks, Vector512<double>* state, Vector512<double>* result, Vector512<double>* integral, Vector512<double>* spare)
        where TShape : struct, IShape
    {
        int size = shape.StateBlocks * shape.Columns, fine = clocks & (Coarse - 1), coarse = clocks / Coarse;
        Vector512<double>* first = FirstTransition + ((coarse == 0 ? fine - 1 : coarse + Coarse - 2) * (size + shape.StateBlocks));
        for (int block = 0; block < shape.StateBlocks; block++)
            integral[block] = first[size + block] * state[block];
        if (fine == 0 || coarse == 0)
        {
            Lanes.Multiply(first, (double*)state, result, shape.StateBlocks, shape.Columns);
            return;
        }

        Vector512<double>* second = FirstTransition + ((fine - 1) * (size + shape.StateBlocks));
        Lanes.Multiply(first, (double*)state, spare, shape.StateBlocks, shape.Columns);
        Lanes.Multiply(second, (double*)spare, result, shape.StateBlocks, shape.Columns);
        for (int block = 0; block < shape.StateBlocks; block++)
            integral[block] += second[size + block] * spare[block];
    }

    // Any step is exact. Its length only decides how closely peaks and crossings are looked for:
    // 24 looks at a period, or as few as 8 for the ringing of stray capacitance.
    private static int ChooseStep(Matrix<double> perClock)
    {
        double step = LongestStepClocks;
        foreach (Complex pole in perClock.Evd(Symmetricity.Asymmetric).EigenValues)
        {
            if (pole.Imaginary <= Math.Abs(pole.Real))
                continue;
            double periodClocks = 2 * Math.PI / pole.Imaginary;
            step = Math.Min(step, Math.Max(periodClocks / 24, Math.Min(periodClocks / 8, 32)));
        }

        return step < Coarse ? 4 : Coarse * (int)Math.Round(step / Coarse);
    }

    private static void Store(Matrix<double> matrix, Vector512<double>* blocks, int columns)
    {
        foreach ((int row, int column, double value) in matrix.EnumerateIndexed())
            ((double*)blocks)[Lanes.IndexOf(row, column, columns)] = Math.Abs(value) < Negligible ? 0 : value;
    }

    private static Vector512<double> Flush(Vector512<double> values) =>
        values & Vector512.GreaterThan(Vector512.Abs(values), Vector512.Create(Negligible));

    private void FillPowers(int stateBlocks, int columns)
    {
        Vector512<double>* column = stackalloc Vector512<double>[stateBlocks];
        int weights = stateBlocks * columns;
        for (int place = 1; place < Transitions; place++)
        {
            Vector512<double>* next = FirstTransition + (place * _transitionBlocks), previous = next - _transitionBlocks;
            Vector512<double>* unit = FirstTransition + (place < Coarse ? 0 : (Coarse - 1) * _transitionBlocks);
            for (int index = 0; index < columns; index++)
            {
                for (int block = 0; block < stateBlocks; block++)
                    column[block] = previous[(block * columns) + index];
                double added = 0;
                for (int block = 0; block < stateBlocks; block++)
                    added += Vector512.Dot(unit[weights + block], column[block]);
                ((double*)(next + weights))[index] = ((double*)(previous + weights))[index] + added;
                for (int block = 0; block < stateBlocks; block++)
                    next[(block * columns) + index] = Flush(Lanes.Product(unit + (block * columns), (double*)column, columns));
            }
        }
    }
}
