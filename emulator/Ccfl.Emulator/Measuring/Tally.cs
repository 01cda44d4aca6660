namespace Ccfl.Emulator.Measuring;

/// <summary>A gauge over some time, in a form that adds up: a sum (of squares, for rms) and its weight, or a peak.</summary>
internal readonly record struct Tally(double Sum, double Weight)
{
    public Tally Add(Tally other, Statistic statistic) =>
        new(statistic == Statistic.Peak ? Math.Max(Sum, other.Sum) : Sum + other.Sum, Weight + other.Weight);

    public double Value(Statistic statistic) => statistic switch
    {
        Statistic.Peak => Sum,
        _ when Weight <= 0 => 0,
        Statistic.Rms => Math.Sqrt(Math.Max(0, Sum) / Weight),
        _ => Sum / Weight,
    };
}
