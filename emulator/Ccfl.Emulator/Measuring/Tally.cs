using System.Runtime.CompilerServices;
using Ccfl.Circuits;

namespace Ccfl.Emulator.Measuring;

/// <summary>
/// A gauge over some time, in a form that adds up: a sum (of squares, for rms) and its weight, or a peak.
/// </summary>
/// <param name="Peaks">For a statistic that sets them against the rms value.</param>
internal readonly record struct Tally(double Sum, double Weight, Peaks Peaks = default)
{
    private double Rms => Math.Sqrt(Math.Max(0, Sum) / Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tally Add(Tally other, Statistic statistic) => statistic switch
    {
        Statistic.Peak => new(double.MaxNative(Sum, other.Sum), Weight + other.Weight),
        Statistic.Mean or Statistic.Rms => new(Sum + other.Sum, Weight + other.Weight),
        _ => new(Sum + other.Sum, Weight + other.Weight, Peaks.With(other.Peaks)),
    };

    public double Value(Statistic statistic) => statistic switch
    {
        Statistic.Peak => Sum,
        _ when Weight <= 0 => 0,
        Statistic.Mean => Sum / Weight,
        Statistic.Rms => Rms,
        _ when Sum <= 0 => 0,
        Statistic.CrestFactor => Peaks.Larger / Rms,
        _ => Math.Abs(Peaks.Positive - Peaks.Negative) / Rms,
    };
}
