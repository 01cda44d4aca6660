namespace Ccfl.Plant;

/// <summary>A lamp of a Royer stage, with its own capacitors.</summary>
internal sealed record RoyerOutput(LampRating Lamp, double BallastFarads, double StrayFarads);

/// <summary>The part values of a <see cref="BuckRoyerStage"/>.</summary>
internal sealed record BuckRoyerParts
{
    /// <summary>Of the whole primary.</summary>
    public required double PrimaryHenries { get; init; }

    /// <summary>Of the whole primary.</summary>
    public required double PrimaryOhms { get; init; }

    /// <summary>Secondary turns over those of the whole primary.</summary>
    public required double TurnsRatio { get; init; }

    public required double SecondaryOhms { get; init; }

    public required double ResonantFarads { get; init; }

    /// <summary>In series with the resonant capacitor. Zero for none.</summary>
    public double ResonantOhms { get; init; }

    /// <summary>In series with the secondary. Zero for none.</summary>
    public double LeakageHenries { get; init; }

    /// <summary>Across the whole primary, for the core's loss.</summary>
    public double? CoreOhms { get; init; }

    /// <summary>Across the supply.</summary>
    public double? BiasOhms { get; init; }

    public required IReadOnlyList<RoyerOutput> Outputs { get; init; }

    public required double BuckHenries { get; init; }

    public required double BuckInductorOhms { get; init; }

    public required double SwitchOhms { get; init; }

    public required double SwitchFarads { get; init; }

    public required double TransistorOhms { get; init; }

    public double SaturationVolts { get; init; }

    public required double BaseOhms { get; init; }

    public required double SenseOhms { get; init; }

    /// <summary>The adapter's, between the low-side switches and ground. Zero for none.</summary>
    public double ShuntOhms { get; init; }
}
