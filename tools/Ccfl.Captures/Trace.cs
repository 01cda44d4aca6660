namespace Ccfl.Captures;

/// <summary>Evenly spaced samples of one signal.</summary>
internal sealed record Trace(double StepSeconds, double[] Values)
{
    public double Seconds => StepSeconds * Values.Length;

    public double Rms => Math.Sqrt(Values.Average(value => value * value));

    public double Peak => Values.Max(Math.Abs);

    public Trace Times(double factor) => this with { Values = [.. Values.Select(value => value * factor)] };
}
