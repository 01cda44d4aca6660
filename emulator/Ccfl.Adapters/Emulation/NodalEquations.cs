using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Adapters.Emulation;

/// <summary>
/// Kirchhoff's current law for each node of an island. The capacitor is taken as a source of its present voltage.
/// </summary>
internal sealed class NodalEquations
{
    // Keeps a node that every diode and switch has let go of from floating.
    private const double StraySiemens = 1e-12;

    private const int OffsetColumn = 0, SlopeColumn = 1;

    public int NodeCount { get; set; }

    public List<Branch> Branches { get; } = [];

    public List<Amplifier> Amplifiers { get; } = [];

    /// <summary>Into nodes.</summary>
    public List<(int Node, double Amps)> Leaks { get; } = [];

    /// <summary>Finds the diodes that conduct at this value of the variable.</summary>
    public Regime Solve(double variable)
    {
        Branch[] diodes = [.. Branches.Where(branch => branch.ForwardVolts is not null)];
        HashSet<Branch> conducting = new(ReferenceEqualityComparer.Instance);

        // To flip the first diode that is wrong ends within as many tries as there are patterns.
        for (double tries = Math.Pow(2, diodes.Length); ; tries--)
        {
            Line[] nodes = SolveWith(conducting);
            Branch? wrong = Array.Find(diodes, diode => Margin(diode, nodes, conducting).At(variable) < 0);
            if (wrong is null || tries <= 0)
                return Describe(nodes, diodes.Select(diode => Margin(diode, nodes, conducting)), variable);
            if (!conducting.Add(wrong))
                conducting.Remove(wrong);
        }
    }

    /// <summary>How late a node follows its sources, if it is loaded with a small capacitance.</summary>
    public double LagSeconds(int node, double farads)
    {
        Matrix<double> transfer = Stamp([]).Left.Inverse();

        // An amplifier's own lag is its noise gain over its bandwidth.
        double amplifiers = Amplifiers.Sum(amplifier =>
            Math.Abs(transfer[node, amplifier.Output]) / (2 * Math.PI * amplifier.BandwidthHz));
        return amplifiers
            + (Amplifiers.Exists(amplifier => amplifier.Output == node) ? 0 : transfer[node, node] * farads);
    }

    private static Line VoltsAt(End end, Line[] nodes) =>
        end.Source is { } source ? new Line(source.SteadyVolts, source.ProbeGain) : nodes[end.Node];

    // What a branch drops with no current in it.
    private static Line OwnVolts(Branch branch) => new(branch.ForwardVolts ?? 0, branch.Farads is null ? 0 : 1);

    private static Line AcrossResistance(Branch branch, Line[] nodes) =>
        VoltsAt(branch.From, nodes) - VoltsAt(branch.To, nodes) - OwnVolts(branch);

    // Not below zero for as long as the diode stays as it is.
    private static Line Margin(Branch diode, Line[] nodes, HashSet<Branch> conducting) =>
        conducting.Contains(diode) ? AcrossResistance(diode, nodes) : default(Line) - AcrossResistance(diode, nodes);

    private Regime Describe(Line[] nodes, IEnumerable<Line> margins, double variable)
    {
        (double least, double most) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (Line margin in margins.Where(margin => Math.Abs(margin.Slope) > 1e-12))
        {
            double limit = -margin.Offset / margin.Slope;
            if (margin.Slope > 0)
                least = Math.Max(least, Math.Min(limit, variable));
            else
                most = Math.Min(most, Math.Max(limit, variable));
        }

        if (Branches.Find(branch => branch.Farads is not null) is not { Farads: { } farads } capacitor)
            return new Regime(nodes, least, most, 0, double.PositiveInfinity);

        Line drop = AcrossResistance(capacitor, nodes);
        return new Regime(nodes, least, most, -drop.Offset / drop.Slope, farads / (-drop.Slope * capacitor.Siemens));
    }

    private Line[] SolveWith(HashSet<Branch> conducting)
    {
        (Matrix<double> left, Matrix<double> right) = Stamp(conducting);
        Matrix<double> volts = left.LU().Solve(right);
        return [.. Enumerable.Range(0, NodeCount)
            .Select(node => new Line(volts[node, OffsetColumn], volts[node, SlopeColumn]))];
    }

    private (Matrix<double> Left, Matrix<double> Right) Stamp(HashSet<Branch> conducting)
    {
        Matrix<double> left = Matrix<double>.Build.DenseDiagonal(NodeCount, StraySiemens);
        Matrix<double> right = Matrix<double>.Build.Dense(NodeCount, 2);
        foreach (Branch branch in Branches)
        {
            bool isOpen = branch.ForwardVolts is null
                ? branch.Control?.IsHigh == !branch.IsClosedWhenHigh
                : !conducting.Contains(branch);
            if (isOpen)
                continue;

            AddCurrent(branch.From, branch.To, branch.Siemens, OwnVolts(branch));
            AddCurrent(branch.To, branch.From, branch.Siemens, default(Line) - OwnVolts(branch));
        }

        foreach ((int node, double amps) in Leaks)
            right[node, OffsetColumn] += amps;

        // An amplifier's output gives whatever current makes its inputs equal.
        foreach (Amplifier amplifier in Amplifiers)
        {
            left.ClearRow(amplifier.Output);
            right.ClearRow(amplifier.Output);
            (left[amplifier.Output, amplifier.Plus], left[amplifier.Output, amplifier.Minus]) = (1, -1);
            right[amplifier.Output, OffsetColumn] = amplifier.OffsetVolts;
        }

        return (left, right);

        void AddCurrent(End here, End there, double siemens, Line own)
        {
            if (here.Source is not null)
                return;

            left[here.Node, here.Node] += siemens;
            if (there.Source is null)
                left[here.Node, there.Node] -= siemens;
            right[here.Node, OffsetColumn] += siemens * (own.Offset + (there.Source?.SteadyVolts ?? 0));
            right[here.Node, SlopeColumn] += siemens * (own.Slope + (there.Source?.ProbeGain ?? 0));
        }
    }
}
