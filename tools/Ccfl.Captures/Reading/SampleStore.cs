using Ccfl.Boards.Input;

namespace Ccfl.Captures.Reading;

/// <summary>
/// Takes any number of samples in bounded memory: the latest as they are, and all of them averaged in groups that grow.
/// </summary>
internal sealed class SampleStore
{
    private const int Most = 1 << 19, Fewest = 8;

    private readonly (double Seconds, double Value)[] _latest = new (double, double)[Most];
    private readonly List<(double Seconds, double Value)> _means = [];
    private (double Seconds, double Value) _sum;
    private int _summed, _groupSize = 1;
    private double _highest, _lowest;
    private bool _hasOverRange;

    public long Count { get; private set; }

    public double LastSeconds { get; private set; } = double.NegativeInfinity;

    /// <param name="value">Infinite if it was beyond the scope's range.</param>
    public void Add(double seconds, double value)
    {
        if (double.IsFinite(value))
            (_highest, _lowest) = (Math.Max(_highest, value), Math.Min(_lowest, value));
        else
            (value, _hasOverRange) = (value > 0 ? _highest : _lowest, true);

        _latest[Count++ % Most] = (LastSeconds = seconds, value);
        _sum = (_sum.Seconds + seconds, _sum.Value + value);
        if (++_summed < _groupSize)
            return;

        _means.Add((_sum.Seconds / _summed, _sum.Value / _summed));
        (_sum, _summed) = (default, 0);
        if (_means.Count == Most)
            Halve();
    }

    /// <exception cref="InputException">There is next to nothing.</exception>
    public Capture Finish(string channel, Unit? unit, Place place)
    {
        if (Count < Fewest)
        {
            throw new InputException(
                place, null,
                $"the capture is too short: it has {Count} samples. Save some cycles, of 20 samples or more each.");
        }

        if (_means[^1].Seconds <= _means[0].Seconds)
        {
            throw new InputException(
                place, null, "all the samples have the same time. Give the time from one to the next with --interval.");
        }

        int oldest = (int)(Count % Most);
        Trace whole = Evenly([.. _means]);
        Trace end = Count < Most ? whole : Evenly([.. _latest[oldest..], .. _latest[..oldest]]);
        return new Capture(channel, unit, Count, whole, end) { HasOverRange = _hasOverRange };
    }

    // A scope's times are even but for their rounding. A simulator's are not.
    private static Trace Evenly((double Seconds, double Value)[] samples)
    {
        double first = samples[0].Seconds, step = (samples[^1].Seconds - first) / (samples.Length - 1);
        double[] gaps = [.. samples.Skip(1).Zip(samples, (later, earlier) => later.Seconds - earlier.Seconds)];
        double rounding = gaps.Contains(0) ? gaps.Max() : step / 2;
        if (samples.Index().All(each => Math.Abs(each.Item.Seconds - first - (each.Index * step)) <= rounding))
            return new Trace(step, [.. samples.Select(sample => sample.Value)]);

        double[] values = new double[samples.Length];
        for (int index = 0, before = 0; index < values.Length; index++)
        {
            double seconds = first + (index * step);
            while (before < gaps.Length - 1 && samples[before + 1].Seconds <= seconds)
                before++;
            double share = gaps[before] > 0 ? (seconds - samples[before].Seconds) / gaps[before] : 0;
            values[index] = double.Lerp(samples[before].Value, samples[before + 1].Value, Math.Min(1, share));
        }

        return new Trace(step, values);
    }

    private void Halve()
    {
        for (int index = 0; index < Most / 2; index++)
        {
            ((double Seconds, double Value) first, (double Seconds, double Value) second) =
                (_means[2 * index], _means[(2 * index) + 1]);
            _means[index] = ((first.Seconds + second.Seconds) / 2, (first.Value + second.Value) / 2);
        }

        _means.RemoveRange(Most / 2, Most / 2);
        _groupSize *= 2;
    }
}
