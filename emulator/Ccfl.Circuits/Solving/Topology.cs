using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Circuits.Solving;

/// <summary>
/// One state of the switches: the probes' rows, and the tables to step it with, which are made when first needed.
/// </summary>
internal sealed unsafe class Topology
{
    // Probes read this far ahead, past the picosecond transients that ideal switches start.
    private const double LeadClocks = 0.25;

    // Twelve looks at the fastest running frequency of a bridge, whose drive no pole shows.
    private const double LongestStepSeconds = 0.8e-6;

    private readonly Matrix<double> _perClock, _overLead;
    private readonly double* _probes;
    private readonly int _probeRows, _longestStepClocks;
    private readonly AnyShape _shape;
    private readonly Arena _arena;
    private StepTable* _ringing, _calm;

    public Topology(StateEquations equations, int meteredLane, int clockHz, AnyShape shape, Arena arena)
    {
        (_perClock, _shape, _arena) = (equations.A / clockHz, shape, arena);
        _longestStepClocks = Math.Min(StepTable.MostStepClocks, WholeStep(LongestStepSeconds * clockHz));

        // One more state, which integrates the metered probe.
        int states = _perClock.RowCount;
        Matrix<double> augmented = _perClock.Resize(states + 1, states + 1);
        augmented.SetRow(states, 0, states, equations.C.Row(meteredLane));
        _overLead = MatrixExponential.Of(augmented * LeadClocks);

        Matrix<double> probes = equations.C * _overLead.SubMatrix(0, states, 0, states);
        _probeRows = probes.RowCount;
        _probes = arena.Take(_probeRows * shape.Columns);
        TrackedProbes = arena.Take(shape.ProbeRows * shape.Columns);
        StepTable.Store(probes, _probes, _probeRows);
        StepTable.Store(probes, TrackedProbes, shape.ProbeRows);
    }

    public double* TrackedProbes { get; }

    /// <summary>With steps short enough to follow all that can ring.</summary>
    public StepTable* Ringing => _ringing != null ? _ringing : TabulateRinging();

    public StepTable* Calm
    {
        get
        {
            if (_calm == null)
                _calm = Tabulate(_longestStepClocks);
            return _calm;
        }
    }

    public double ValueOf(int lane, double* state)
    {
        double sum = 0;
        for (int column = 0; column < _shape.Columns; column++)
            sum += _probes[(column * _probeRows) + lane] * state[column];
        return sum;
    }

    private static int WholeStep(double clocks) =>
        clocks < StepTable.Coarse ? 4 : StepTable.Coarse * (int)Math.Round(clocks / StepTable.Coarse);

    // Any step is exact. Its length only decides how closely peaks and crossings are looked for:
    // 24 looks at a period, or as few as 8 for the ringing of stray capacitance.
    private int ChooseStep()
    {
        double step = _longestStepClocks;
        foreach (Complex pole in Poles())
        {
            if (pole.Imaginary <= Math.Abs(pole.Real))
                continue;
            double periodClocks = 2 * Math.PI / pole.Imaginary;
            step = Math.Min(step, Math.Max(periodClocks / 24, Math.Min(periodClocks / 8, 32)));
        }

        return WholeStep(step);
    }

    // The search for them can stall on a broken stage. It is then taken to ring as quickly as steps can follow.
    private Complex[] Poles()
    {
        try
        {
            return [.. _perClock.Evd(Symmetricity.Asymmetric).EigenValues];
        }
        catch (MathNet.Numerics.NonConvergenceException)
        {
            return [Complex.ImaginaryOne];
        }
    }

    private StepTable* TabulateRinging() => _ringing = Tabulate(ChooseStep());

    // In the arena too, as storing a reference costs the stepper a call to the garbage collector.
    private StepTable* Tabulate(int stepClocks)
    {
        var table = (StepTable*)_arena.Take((sizeof(StepTable) / sizeof(double)) + 1);
        *table = new StepTable(_overLead.Power((int)(1 / LeadClocks)), TrackedProbes, stepClocks, _shape, _arena)
        {
            IsShortened = stepClocks < _longestStepClocks,
        };
        return table;
    }
}
