namespace Ccfl.Plant;

/// <summary>A lamp of a bridge, with the secondary that feeds it.</summary>
/// <param name="BallastFarads">Zero for none.</param>
internal sealed record BridgeOutput(
    LampRating Lamp, double LeakageHenries, double ParallelFarads, double BallastFarads = 0);

/// <summary>The part values of a <see cref="BridgeStage"/>.</summary>
internal sealed record BridgeParts
{
    public required double BlockingFarads { get; init; }

    public required double PrimaryHenries { get; init; }

    public required double PrimaryOhms { get; init; }

    public required double TurnsRatio { get; init; }

    public required double SecondaryOhms { get; init; }

    public required double SwitchOhms { get; init; }

    public required double SwitchFarads { get; init; }

    /// <summary>From each leg to the middle of the supply, if fitted.</summary>
    public required double? CommutationHenries { get; init; }

    /// <summary>From each leg to ground, if an adapter has dividers there.</summary>
    public IReadOnlyList<double> LegOhms { get; init; } = [];

    public required double SenseOhms { get; init; }

    /// <summary>The adapter's, between the low-side switches and ground. Zero for none.</summary>
    public double ShuntOhms { get; init; }

    public required IReadOnlyList<BridgeOutput> Outputs { get; init; }
}
