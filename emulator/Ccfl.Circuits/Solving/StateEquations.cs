using MathNet.Numerics.LinearAlgebra;

namespace Ccfl.Circuits.Solving;

/// <summary>A circuit with its switches fixed: dx/dt = A·x, and the probes read C·x.</summary>
internal sealed record StateEquations(Matrix<double> A, Matrix<double> C)
{
    private const double OffOhms = 1e7, OpenOhms = 1e11, ShortOhms = 1e-2;

    // These two keep loops of capacitors and cut-sets of inductors solvable.
    private const double CapacitorOhms = 1e-4, NodeLeakSiemens = 1e-11;

    /// <summary>
    /// Nodal analysis with a current for every part, so that milliohms and gigohms never meet in one sum.
    /// Each capacitor stands as a voltage source and each inductor as a current source, with its state as the value.
    /// </summary>
    /// <param name="rheostatRatios">Each rheostat's conductance over its nominal one.</param>
    public static StateEquations Derive(
        Netlist netlist, IReadOnlyList<Probe> probes, int switchesOn, double[] rheostatRatios)
    {
        IReadOnlyList<Part> parts = netlist.Parts;
        var nodes = new Dictionary<string, int>();
        foreach (string node in parts.SelectMany(part => new[] { part.From, part.To })
            .Where(node => node != Netlist.Ground))
        {
            nodes.TryAdd(node, parts.Count + nodes.Count);
        }

        var cores = new Dictionary<string, int>();
        foreach (string core in parts.Select(part => part.Core).OfType<string>())
            cores.TryAdd(core, parts.Count + nodes.Count + cores.Count);

        int size = parts.Count + nodes.Count + cores.Count;
        Matrix<double> left = Matrix<double>.Build.Dense(size, size);
        Matrix<double> right = Matrix<double>.Build.Dense(size, netlist.StateCount);
        foreach (int node in nodes.Values)
            left[node, node] = NodeLeakSiemens;

        for (int branch = 0; branch < parts.Count; branch++)
            Stamp(parts[branch], branch);

        Matrix<double> solved = left.LU().Solve(right);
        Matrix<double> a = Matrix<double>.Build.Dense(netlist.StateCount, netlist.StateCount);
        for (int branch = 0; branch < parts.Count; branch++)
        {
            Part part = parts[branch];
            if (part.Kind is not (PartKind.Capacitor or PartKind.Inductor))
                continue;

            // A failed part's store is out of the circuit, and empties within a microsecond.
            if (part.Condition != PartCondition.Sound)
            {
                a[part.Slot, part.Slot] = -1e7;
            }
            else
            {
                a.SetRow(
                    part.Slot,
                    (part.Kind == PartKind.Capacitor ? solved.Row(branch) : Across(part.From, part.To))
                    / (part.Value * part.Drift));
            }
        }

        List<Part> branches = [.. parts];
        return new(a, Matrix<double>.Build.DenseOfRowVectors(probes.Select(RowOf)));

        Vector<double> RowOf(Probe probe) =>
            probe.Part is { } part
                ? solved.Row(branches.IndexOf(part)) * probe.Sign
                : Across(probe.Plus!, probe.Minus!);

        Vector<double> Across(string plus, string minus) => Potential(plus) - Potential(minus);

        Vector<double> Potential(string node) =>
            node == Netlist.Ground ? Vector<double>.Build.Dense(netlist.StateCount) : solved.Row(nodes[node]);

        // A part's own row is v - R·i = E, divided by R where that is large.
        void Stamp(Part part, int branch)
        {
            bool sound = part.Condition == PartCondition.Sound;
            bool on = part.Kind is PartKind.Switch or PartKind.Diode && ((switchesOn >> part.Slot) & 1) != 0;
            bool isCurrentSource = sound && part.Kind == PartKind.Inductor;
            double ohms = SeriesOhms(part, on, rheostatRatios);
            double weight = isCurrentSource ? 0 : 1 / Math.Max(1, ohms);
            Connect(part.From, 1);
            Connect(part.To, -1);
            left[branch, branch] = isCurrentSource ? 1 : -ohms * weight;

            if (sound && part.HasState)
                right[branch, netlist.StateOf(part)] = 1;
            if (sound && on)
                right[branch, netlist.UnitState] = part.ForwardVolts * weight;
            if (part.Core is { } core && part.Condition != PartCondition.Open)
            {
                left[branch, cores[core]] = -part.Value * part.Drift;
                left[cores[core], branch] = part.Value * part.Drift;
            }

            void Connect(string node, int sign)
            {
                if (node == Netlist.Ground)
                    return;
                left[nodes[node], branch] += sign;
                left[branch, nodes[node]] += sign * weight;
            }
        }
    }

    private static double SeriesOhms(Part part, bool on, double[] rheostatRatios) => part switch
    {
        { Condition: PartCondition.Open } => OpenOhms,
        { Condition: PartCondition.Shorted } => ShortOhms,
        { Kind: PartKind.Resistor } => part.Value * part.Drift,
        { Kind: PartKind.Switch or PartKind.Diode } =>
            on ? part.Value * part.Drift : Math.Max(OffOhms, 1e6 * part.Value),
        { Kind: PartKind.Rheostat } =>
            rheostatRatios[part.Slot] > 0 ? part.Value / rheostatRatios[part.Slot] : OpenOhms,
        { Kind: PartKind.Capacitor } => CapacitorOhms,
        _ => 0,
    };
}
