namespace Ccfl.Circuits;

/// <summary>How far a signal has gone from zero, either way. Both are magnitudes.</summary>
public readonly record struct Peaks(double Positive, double Negative)
{
    public double Larger => Math.Max(Positive, Negative);

    public Peaks With(Peaks other) => new(Math.Max(Positive, other.Positive), Math.Max(Negative, other.Negative));

    public Peaks Times(double factor) => new(Positive * factor, Negative * factor);
}
