using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Circuits.Solving;

/// <summary>One state of the switches: the probes' rows, and the tables to step it with, which are made when first needed.</summary>
internal sealed unsafe class Topology
{
    // Probes read this far ahead, past the picosecond transients that ideal switches start.
    private const double LeadClocks = 0.25;

    private readonly AlignedBuffer _buffer;
    private readonly Matrix<double> _perClock, _overLead;
    private readonly double[][] _probes;
    private readonly AnyShape _shape;
    private readonly Action<int> _allocated;
    private StepTable? _ringing, _calm;

    /// <param name="allocated">Is told of the bytes that each table takes.</param>
    public Topology(StateEquations equations, int meteredLane, int clockHz, AnyShape shape, Action<int> allocated)
    {
        (_perClock, _shape, _allocated) = (equations.A / clockHz, shape, allocated);

        // One more state, which integrates the metered probe.
        int states = _perClock.RowCount;
        Matrix<double> augmented = _perClock.Resize(states + 1, states + 1);
        augmented.SetRow(states, 0, states, equations.C.Row(meteredLane));
        _overLead = MatrixExponential.Of(augmented * LeadClocks);

        Matrix<double> probes = equations.C * _overLead.SubMatrix(0, states, 0, states);
        _probes = probes.ToRowArrays();
        _buffer = new AlignedBuffer(shape.ProbeRows * shape.Columns);
        TrackedProbes = _buffer.Take(shape.ProbeRows * shape.Columns);
        StepTable.Store(probes, TrackedProbes, shape.ProbeRows);
        allocated(_buffer.Bytes + (sizeof(double) * states * ((2 * states) + _probes.Length)));
    }

    public double* TrackedProbes { get; }

    /// <summary>With steps short enough to follow all that can ring.</summary>
    public StepTable Ringing => _ringing ?? TabulateRinging();

    public StepTable Calm => _calm ??= Tabulate(StepTable.LongestStepClocks);

    public double ValueOf(int lane, double* state)
    {
        double sum = 0;
        foreach (double weight in _probes[lane])
            sum += weight * *state++;
        return sum;
    }

    // Any step is exact. Its length only decides how closely peaks and crossings are looked for:
    // 24 looks at a period, or as few as 8 for the ringing of stray capacitance.
    private int ChooseStep()
    {
        double step = StepTable.LongestStepClocks;
        foreach (Complex pole in _perClock.Evd(Symmetricity.Asymmetric).EigenValues)
        {
            if (pole.Imaginary <= Math.Abs(pole.Real))
                continue;
            double periodClocks = 2 * Math.PI / pole.Imaginary;
            step = Math.Min(step, Math.Max(periodClocks / 24, Math.Min(periodClocks / 8, 32)));
        }

        return step < StepTable.Coarse ? 4 : StepTable.Coarse * (int)Math.Round(step / StepTable.Coarse);
    }

    private StepTable TabulateRinging() => _ringing = Tabulate(ChooseStep());

    private StepTable Tabulate(int stepClocks)
    {
        var table = new StepTable(_overLead.Power((int)(1 / LeadClocks)), TrackedProbes, stepClocks, _shape);
        _allocated(table.Bytes);
        return table;
    }
}
