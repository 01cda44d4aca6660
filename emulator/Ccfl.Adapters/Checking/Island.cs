namespace Ccfl.Adapters.Checking;

/// <summary>
/// Branches that meet at nets which are not sources, so that their voltages must be solved for together.
/// </summary>
internal sealed class Island
{
    // The leak gives a voltage to a net that nothing holds.
    private const double LeakSiemens = 1e-12, SinkSiemens = 1;

    private readonly string[] _free;
    private readonly (int From, int To)[] _ends;

    private Island(List<Branch> branches, Sources sources)
    {
        Branches = branches;
        string[] nets = [.. branches.SelectMany(branch => new[] { branch.From, branch.To }).Distinct()];
        _free = [.. nets.Where(net => !sources.Has(net))];
        Nets = [.. _free, .. nets.Where(sources.Has)];
        _ends = [.. branches.Select(branch => (Array.IndexOf(Nets, branch.From), Array.IndexOf(Nets, branch.To)))];
    }

    public IReadOnlyList<Branch> Branches { get; }

    /// <summary>Those to be solved for, and then the sources.</summary>
    public string[] Nets { get; }

    public static IEnumerable<Island> Split(IReadOnlyList<Branch> branches, Sources sources)
    {
        ILookup<string, Branch> atNet = branches
            .SelectMany(FreeEnds, (branch, net) => (Net: net, Branch: branch))
            .ToLookup(end => end.Net, end => end.Branch);
        var taken = new HashSet<Branch>(ReferenceEqualityComparer.Instance);
        foreach (Branch first in branches.Where(taken.Add))
        {
            List<Branch> joined = [first];
            for (int next = 0; next < joined.Count; next++)
                joined.AddRange(FreeEnds(joined[next]).SelectMany(net => atNet[net]).Where(taken.Add));
            yield return new Island(joined, sources);
        }

        IEnumerable<string> FreeEnds(Branch branch) => new[] { branch.From, branch.To }.Where(net => !sources.Has(net));
    }

    public double VoltsAcross(int branch, double[] volts) => volts[_ends[branch].From] - volts[_ends[branch].To];

    /// <summary>The steady voltage of each of <see cref="Nets"/>.</summary>
    public double[] Solve(Func<string, double> sourceVolts, Func<string, bool> isGrounded)
    {
        double[] volts = [.. Nets.Select((net, index) => index < _free.Length ? 0 : sourceVolts(net))];
        bool[] conducts = [.. Branches.Select(branch => branch.DropVolts is null)];

        // Junctions settle in a few rounds. The bound is for one that rounding leaves on the edge.
        for (int round = 0; round <= 2 * Branches.Count; round++)
        {
            Eliminate(Equations(volts, conducts, isGrounded), volts);
            bool[] next = [.. Branches.Select((branch, index) => branch.Conducts(VoltsAcross(index, volts)))];
            if (next.SequenceEqual(conducts))
                break;
            conducts = next;
        }

        return volts;
    }

    // Conductances make a matrix whose diagonal dominates, which needs no pivoting.
    private static void Eliminate(double[,] rows, double[] volts)
    {
        int count = rows.GetLength(0);
        for (int pivot = 0; pivot < count; pivot++)
        {
            for (int row = 0; row < count; row++)
            {
                double factor = row == pivot ? 0 : rows[row, pivot] / rows[pivot, pivot];
                for (int column = pivot; column <= count; column++)
                    rows[row, column] -= factor * rows[pivot, column];
            }
        }

        for (int row = 0; row < count; row++)
            volts[row] = rows[row, count] / rows[row, row];
    }

    // A row of conductances for each free net, and last the current that is fed into it.
    private double[,] Equations(double[] volts, bool[] conducts, Func<string, bool> isGrounded)
    {
        int count = _free.Length;
        double[,] rows = new double[count, count + 1];
        for (int net = 0; net < count; net++)
            rows[net, net] = isGrounded(_free[net]) ? SinkSiemens : LeakSiemens;
        for (int branch = 0; branch < conducts.Length; branch++)
        {
            double siemens = conducts[branch] ? 1 / Branches[branch].Ohms : 0;
            double dropVolts = Branches[branch].DropVolts ?? 0;
            AddEnd(_ends[branch].From, _ends[branch].To, siemens, dropVolts);
            AddEnd(_ends[branch].To, _ends[branch].From, siemens, -dropVolts);
        }

        return rows;

        void AddEnd(int net, int other, double siemens, double dropVolts)
        {
            if (net >= count)
                return;

            rows[net, net] += siemens;
            rows[net, count] += siemens * dropVolts;
            if (other < count)
                rows[net, other] -= siemens;
            else
                rows[net, count] += siemens * volts[other];
        }
    }
}
