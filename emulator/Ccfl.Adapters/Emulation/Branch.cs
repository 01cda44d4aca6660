using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>One end of a branch: a node of its island, or else a source.</summary>
internal readonly record struct End(int Node, Source? Source = null);

/// <summary>A resistance between two ends. It may be part of a switch, a diode or a capacitor.</summary>
internal sealed record Branch(End From, End To, double Ohms)
{
    /// <summary>It conducts only while this is at <see cref="IsClosedWhenHigh"/>.</summary>
    public Wire? Control { get; init; }

    public bool IsClosedWhenHigh { get; init; } = true;

    /// <summary>A diode's drop. Its anode is <see cref="From"/>.</summary>
    public double? ForwardVolts { get; init; }

    public double? Farads { get; init; }

    /// <summary>With the output resistance of whatever drives it.</summary>
    public double Siemens => 1 / (Ohms + (From.Source?.Ohms ?? 0) + (To.Source?.Ohms ?? 0));
}

/// <summary>An operational amplifier with feedback, by its island's nodes.</summary>
internal sealed record Amplifier(int Output, int Plus, int Minus, double OffsetVolts, double BandwidthHz);

/// <summary>
/// A voltage as a straight line of its island's one variable: the capacitor's voltage, or the probe's value.
/// </summary>
internal readonly record struct Line(double Offset, double Slope)
{
    public static Line operator -(Line first, Line second) =>
        new(first.Offset - second.Offset, first.Slope - second.Slope);

    public double At(double variable) => Offset + (Slope * variable);
}

/// <summary>
/// How an island behaves with its switches and sources as they are, for as long as no diode changes over.
/// </summary>
/// <param name="Least">With <paramref name="Most"/>, the range of the variable in which it holds.</param>
/// <param name="FinalVolts">Where the capacitor is going.</param>
internal sealed record Regime(Line[] Nodes, double Least, double Most, double FinalVolts, double TimeConstantSeconds)
{
    public bool HoldsAt(double variable) => variable >= Least && variable <= Most;
}
