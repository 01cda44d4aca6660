namespace Ccfl.Circuits;

/// <summary>How far a signal has gone from zero, either way. Both are magnitudes.</summary>
public readonly record struct Peaks(double Positive, double Negative)
{
    public double Larger => double.MaxNative(Positive, Negative);

    public Peaks With(Peaks other) =>
        new(double.MaxNative(Positive, other.Positive), double.MaxNative(Negative, other.Negative));

    public Peaks Times(double factor) => new(Positive * factor, Negative * factor);
}
