namespace Ccfl.Adapters.Checking;

/// <summary>The worst that one branch meets.</summary>
/// <param name="Watts">The mean over a cycle, where a wire alternates.</param>
internal sealed record BranchStress(Branch Branch, double PeakVolts, double PeakAmps, double Watts);

/// <summary>
/// What the nets and the branches meet, with each source at either end of its range and each open drain on or off,
/// in every combination.
/// Capacitors are left out, so a net behind a filter is taken to follow the peaks.
/// </summary>
internal sealed class Stresses
{
    // Four samples give a sine's mean square exactly, and a half wave's too.
    private static readonly double[] SineSamples = [0, 1, 0, -1], SteadySample = [0];

    private readonly Sources _sources;
    private readonly Dictionary<string, VoltRange> _solved = [];

    public Stresses(Schematic schematic)
    {
        _sources = new Sources(schematic);
        Branch[] branches = [.. schematic.Components.SelectMany(Branch.AllOf)];
        Branches = Island.Split(branches, _sources).SelectMany(Explore).ToLookup(stress => stress.Branch.Component);
    }

    public ILookup<Component, BranchStress> Branches { get; }

    public bool IsSource(string? net) => net is not null && _sources.Has(net);

    public VoltRange RangeOf(string? net) =>
        net is not null && _solved.TryGetValue(net, out VoltRange range) ? range : _sources.RangeOf(net);

    /// <summary>How far the first net can be above the second.</summary>
    public VoltRange Across(string? first, string? second)
    {
        if (first is not null
            && _sources.Bootstraps.TryGetValue(first, out (string Leg, double Volts) bootstrap)
            && bootstrap.Leg == second)
        {
            return new(0, bootstrap.Volts);
        }

        return first == second ? default : RangeOf(first).Minus(RangeOf(second));
    }

    private BranchStress[] Explore(Island island)
    {
        BranchStress[] worst = [.. island.Branches.Select(branch => new BranchStress(branch, 0, 0, 0))];
        string[] switching = [.. island.Nets.Where(Switches)];
        double[] samples = island.Nets.Any(net => _sources.RangeOf(net).Alternates) ? SineSamples : SteadySample;
        for (int corner = 0; corner < 1 << switching.Length; corner++)
        {
            HashSet<string> low = [.. switching.Where((_, bit) => ((corner >> bit) & 1) == 1)];
            double[][] cycle = [.. samples.Select(sample =>
                island.Solve(net => SourceVolts(net, low.Contains(net), sample), low.Contains))];
            foreach (double[] volts in cycle)
                Record(island, volts);
            for (int branch = 0; branch < worst.Length; branch++)
                worst[branch] = Worse(worst[branch], [.. cycle.Select(volts => island.VoltsAcross(branch, volts))]);
        }

        return worst;
    }

    private static BranchStress Worse(BranchStress stress, double[] cycleVolts)
    {
        (double peakVolts, double peakAmps, double watts) = (stress.PeakVolts, stress.PeakAmps, 0);
        foreach (double volts in cycleVolts)
        {
            double amps = stress.Branch.Amps(volts);
            (peakVolts, peakAmps) = (Math.Max(peakVolts, Math.Abs(volts)), Math.Max(peakAmps, Math.Abs(amps)));
            watts += volts * amps / cycleVolts.Length;
        }

        return new(stress.Branch, peakVolts, peakAmps, Math.Max(stress.Watts, watts));
    }

    private bool Switches(string net)
    {
        VoltRange range = _sources.RangeOf(net);
        return _sources.Has(net) ? range.Least < range.Most && !range.Alternates : _sources.Sinks.Contains(net);
    }

    private double SourceVolts(string net, bool isLow, double sineSample)
    {
        VoltRange range = _sources.RangeOf(net);
        return range.Alternates ? sineSample * range.Most : isLow ? range.Least : range.Most;
    }

    private void Record(Island island, double[] volts)
    {
        for (int index = 0; index < volts.Length && !_sources.Has(island.Nets[index]); index++)
        {
            var reached = VoltRange.Steady(volts[index]);
            _solved[island.Nets[index]] = _solved.GetValueOrDefault(island.Nets[index], reached).With(reached);
        }
    }
}
