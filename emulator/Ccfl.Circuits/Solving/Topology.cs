using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Circuits.Solving;

/// <summary>One state of the switches, ready to step: the exact transition over each number of clocks, and the probes' rows.</summary>
internal sealed unsafe class Topology
{
    public const int LongestStepClocks = 128;

    // Probes read this far ahead, past the picosecond transients that ideal switches start.
    private const double LookAheadClocks = 0.25;

    // Dropped, because products of such entries are denormal, which is slow.
    private const double Negligible = 1e-40;

    private readonly Lanes _tables;
    private readonly int _transitionBlocks;

    public Topology(StateEquations equations, int clockHz, int columns)
    {
        Matrix<double> perClock = equations.A / clockHz;
        StepClocks = ChooseStep(perClock);
        int stateBlocks = Lanes.BlocksFor(columns);
        int probeBlocks = Lanes.BlocksFor(equations.C.RowCount) * columns;
        _transitionBlocks = stateBlocks * columns;
        _tables = new Lanes(probeBlocks + (LongestStepClocks * _transitionBlocks));
        Probes = _tables.Blocks;
        FirstTransition = Probes + probeBlocks;

        Matrix<double> lookAhead = MatrixExponential.Of(perClock * LookAheadClocks);
        Store(equations.C * lookAhead, Probes, columns);
        Store(lookAhead.Power((int)(1 / LookAheadClocks)), FirstTransition, columns);
        FillPowers(stateBlocks, columns);
    }

    public int StepClocks { get; }

    public Vector512<double>* Probes { get; }

    public int Bytes => _tables.Bytes;

    private Vector512<double>* FirstTransition { get; }

    public Vector512<double>* Transition(int clocks) => FirstTransition + ((clocks - 1) * _transitionBlocks);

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

        return Math.Max(4, (int)step);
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
        for (int clocks = 2; clocks <= LongestStepClocks; clocks++)
        {
            Vector512<double>* previous = Transition(clocks - 1), next = Transition(clocks);
            for (int index = 0; index < columns; index++)
            {
                for (int block = 0; block < stateBlocks; block++)
                    column[block] = previous[(block * columns) + index];
                for (int block = 0; block < stateBlocks; block++)
                    next[(block * columns) + index] = Flush(Lanes.Product(FirstTransition + (block * columns), (double*)column, columns));
            }
        }
    }
}
