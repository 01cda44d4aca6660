using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace Ccfl.Captures;

/// <summary>Finds a trace's frequency, the stretch of it that is steady, and its mean cycle there.</summary>
internal static class CycleFinder
{
    public const double FewestCycles = 1.5, FewestSamplesPerCycle = 2.5;

    private const int MostHarmonics = 40;

    // A tank's frequency wanders, so the phase is followed over groups of this many cycles.
    private const int GroupCycles = 8;

    // How far a steady stretch's level may be from the usual one.
    private const double SteadyShare = 0.08;

    /// <summary>The strongest tone, to within a cycle over the whole trace. Zero if the trace is flat.</summary>
    public static double RoughHertz(Trace trace)
    {
        double mean = trace.Values.Average();
        double[] window = Window.Hann(trace.Values.Length);
        var spectrum = new Complex[Math.Max(1 << 14, (int)BitOperations.RoundUpToPowerOf2((uint)trace.Values.Length))];
        for (int index = 0; index < window.Length; index++)
            spectrum[index] = window[index] * (trace.Values[index] - mean);
        Fourier.Forward(spectrum, FourierOptions.NoScaling);

        int strongest = Enumerable.Range(1, (spectrum.Length / 2) - 1).MaxBy(bin => spectrum[bin].Magnitude);
        return trace.Values.Max() > trace.Values.Min() ? strongest / (spectrum.Length * trace.StepSeconds) : 0;
    }

    /// <summary>
    /// The longest stretch at the usual level, which leaves out a start-up and the gaps between bursts.
    /// </summary>
    public static Trace SteadyPart(Trace trace, double hertz)
    {
        int blockSamples =
            (int)Math.Round(Math.Ceiling(Math.Max(1, 64 * hertz * trace.StepSeconds)) / (hertz * trace.StepSeconds));
        double[] levels = [.. trace.Values
            .Chunk(blockSamples)
            .Where(block => block.Length == blockSamples)
            .Select(block => block.PopulationStandardDeviation())];
        if (levels.Length < 2 * GroupCycles)
            return trace;

        double highest = levels.Percentile(98), usual = levels.Where(level => level >= highest / 4).Median();
        (int First, int Count) best = default, run = default;
        foreach ((int index, double level) in levels.Index())
        {
            bool isSteady = Math.Abs(level - usual) <= SteadyShare * usual;
            int runStart = run.Count == 0 ? index : run.First;
            run = isSteady ? (runStart, run.Count + 1) : default;
            best = run.Count >= best.Count ? run : best;
        }

        if (best.Count == levels.Length || best.Count < 3)
            return trace;

        // Its start is still settling.
        int first = best.First + (best.Count / 3);
        return trace with { Values = trace.Values[(first * blockSamples)..((best.First + best.Count) * blockSamples)] };
    }

    /// <summary>Null if the trace is too short or too coarse for one.</summary>
    public static Cycle? MeanCycle(Trace trace, double roughHertz)
    {
        if (roughHertz * trace.Seconds < FewestCycles || roughHertz * trace.StepSeconds * FewestSamplesPerCycle > 1)
            return null;

        double period = RefinePeriod(trace.Values, 1 / (roughHertz * trace.StepSeconds));
        int cycles = (int)((trace.Values.Length - 1) / period), groups = Math.Max(1, cycles / GroupCycles);
        if (cycles < 1 || !(period >= 2))
            return null;

        int orders = Math.Clamp((int)(0.45 * period), 1, MostHarmonics);
        double length = period * (cycles / groups), mean = 0;
        var harmonics = new Complex[orders];
        foreach (int group in Enumerable.Range(0, groups))
        {
            Complex[] own = Project(trace.Values, group * length, length, period, orders);
            mean += own[0].Real / 2 / groups;
            for (int order = 1; order <= orders; order++)
                harmonics[order - 1] += own[order] * Complex.FromPolarCoordinates(1.0 / groups, -order * own[1].Phase);
        }

        double strayPower = trace.Values[..(int)(groups * length)].PopulationVariance()
            - (harmonics.Sum(each => Math.Pow(each.Magnitude, 2)) / 2);
        double crestTurns = -Project(trace.Values, 0, length, period, 1)[1].Phase / Math.Tau;
        double noise = Math.Sqrt(2 * Math.Max(0, strayPower) / (groups * length));
        return new Cycle(1 / (period * trace.StepSeconds), mean, harmonics, noise)
        {
            FirstCrestTurns = crestTurns - Math.Floor(crestTurns),
        };
    }

    // From how the fundamental's phase moves along the trace. Over whole cycles, the harmonics do not disturb it.
    private static double RefinePeriod(double[] values, double period)
    {
        for (int round = 0; round < 5 && values.Length - 1 > 1.2 * period; round++)
        {
            double span = values.Length - 1;
            double length = period * Math.Clamp(Math.Floor(span / period / 3), 1, GroupCycles);
            int groups = 1 + (int)Math.Ceiling((span - length) / length);
            double[] starts = Generate.LinearSpaced(groups, 0, span - length), phases = new double[groups];
            for (int group = 0; group < groups; group++)
            {
                double phase = Project(values, starts[group], length, period, 1)[1].Phase;
                phases[group] = group == 0
                    ? phase
                    : phases[group - 1] + Math.IEEERemainder(phase - phases[group - 1], Math.Tau);
            }

            period = 1 / ((1 / period) + (Fit.Line(starts, phases).B / Math.Tau));
        }

        return period;
    }

    // The amplitudes of orders 0 and up, over a stretch that may start and end between samples.
    // Phase counts from sample 0.
    private static Complex[] Project(double[] values, double start, double length, double period, int orders)
    {
        var sums = new Complex[orders + 1];
        for (int index = (int)start; index < start + length && index < values.Length; index++)
        {
            double weight = Math.Min(index + 1, start + length) - Math.Max(index, start);
            Complex turn = Complex.FromPolarCoordinates(1, -Math.Tau * index / period);
            Complex term = 2 * weight * values[index] / length;
            for (int order = 0; order <= orders; order++, term *= turn)
                sums[order] += term;
        }

        return sums;
    }
}
