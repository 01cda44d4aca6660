namespace Ccfl.Circuits;

public enum PartKind
{
    Resistor,
    Capacitor,
    Inductor,

    /// <summary>A voltage source.</summary>
    Source,

    /// <summary>Its value is its resistance when on.</summary>
    Switch,

    /// <summary>A forward drop, and its value as resistance, while it conducts.</summary>
    Diode,

    /// <summary>A winding of an ideal transformer, dotted at its first node. Its value is its turns.</summary>
    Winding,

    /// <summary>
    /// A resistor that changes while the circuit runs, and starts open. Its value is the middle of its range.
    /// </summary>
    Rheostat,
}

public enum PartCondition
{
    Sound,
    Open,
    Shorted,
}

/// <summary>
/// A two-terminal part, in SI units. Its current is positive from <see cref="From"/> to <see cref="To"/>.
/// </summary>
public sealed class Part
{
    internal Part(PartKind kind, string name, string from, string to, double value)
    {
        Kind = kind;
        Name = name;
        From = from;
        To = to;
        Value = value;
    }

    public PartKind Kind { get; }

    public string Name { get; }

    public string From { get; }

    public string To { get; }

    public double Value { get; }

    public double ForwardVolts { get; internal init; }

    /// <summary>Windings with the same core are coupled.</summary>
    public string? Core { get; internal init; }

    public PartCondition Condition { get; internal set; }

    /// <summary>The factor by which the value has drifted.</summary>
    public double Drift { get; internal set; } = 1;

    /// <summary>Its place among the stores, the sources, the switches or the rheostats, by its kind.</summary>
    internal int Slot { get; init; }

    public bool HasState => Kind is PartKind.Capacitor or PartKind.Inductor or PartKind.Source;
}
