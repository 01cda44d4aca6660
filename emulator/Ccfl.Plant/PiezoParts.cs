namespace Ccfl.Plant;

internal enum PiezoTopology
{
    Flyback,
    HalfBridge,
    PushPull,
}

/// <summary>
/// The part values of a <see cref="PiezoStage"/>. The ceramic's are those of the UCC3975/6/7's figure 8.
/// </summary>
internal sealed record PiezoParts
{
    public required PiezoTopology Topology { get; init; }

    /// <summary>Of each resonant inductor, or of the flyback's primary.</summary>
    public required double DriveHenries { get; init; }

    public required double DriveOhms { get; init; }

    /// <summary>The flyback's step-up.</summary>
    public double TurnsRatio { get; init; }

    public double SecondaryOhms { get; init; }

    public required double SwitchOhms { get; init; }

    public required double SwitchFarads { get; init; }

    /// <summary>Where a push-pull's switches avalanche.</summary>
    public required double AvalancheVolts { get; init; }

    public required double InputFarads { get; init; }

    public required double MotionalOhms { get; init; }

    public required double MotionalHenries { get; init; }

    public required double MotionalFarads { get; init; }

    public required double Ratio { get; init; }

    public required double OutputFarads { get; init; }

    public required double SenseOhms { get; init; }

    /// <summary>The adapter's, between the low-side switches and ground. Zero for none.</summary>
    public double ShuntOhms { get; init; }
}
