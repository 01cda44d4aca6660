using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters;

/// <summary>A microcontroller's board, and the name of its pin for each role that it has.</summary>
internal sealed record McuSocket(CataloguePart Board, IReadOnlyDictionary<PinRole, string> Pins);

/// <summary>What every adapter needs to know of its inverter.</summary>
internal sealed record AdapterBrief(McuSocket Mcu, double HighestSupplyVolts, IReadOnlyList<ChannelBrief> Channels);

/// <param name="RatedMeanAmps">The mean of the lamp current's positive half cycles, at rated current.</param>
/// <param name="BoardSenseOhms">The inverter's own sense resistor.</param>
/// <param name="CurrentLimitAmps">In the switches.</param>
/// <param name="LampLimitAmps">The peak of the lamp current at which hardware holds the drive back.</param>
/// <param name="TailSeconds">The light that comes between two bursts, as a time at rated current.</param>
internal sealed record ChannelBrief(
    double RatedMeanAmps, double BoardSenseOhms, double CurrentLimitAmps, double LampLimitAmps, double TailSeconds)
{
    /// <summary>The rated rms current of each lamp that has a wire of its own. None if they share one.</summary>
    public IReadOnlyList<double> WatchedLampAmps { get; init; } = [];
}

/// <summary>One Royer tank's levels, as the supply minus its BUCK node.</summary>
/// <param name="Divider">From the tank to the comparators.</param>
/// <param name="ClampHoldSeconds">How long the clamp or the lamp current's limit blocks pulses.</param>
internal sealed record TankBrief(
    double Divider, double ZeroDetectVolts, double OpenLampVolts, double? ClampVolts, double ClampHoldSeconds)
{
    /// <summary>The open-lamp level while one of several lamps is dark.</summary>
    public required double LostLampVolts { get; init; }
}

internal enum PiezoDrive
{
    Flyback,
    HalfBridge,
    PushPull,
}

/// <param name="OwnSupplyVolts">At VDC, if that is not the stage's supply.</param>
/// <param name="SweepSeconds">For the phase to go from nothing to 180°.</param>
internal sealed record BridgeBrief(
    int Lamps, double RunningHz, double SweepSeconds, double LeastPhaseDegrees, double? OwnSupplyVolts)
{
    /// <summary>The peak at an output that counts as an over-voltage.</summary>
    public required double OverVolts { get; init; }

    public required bool DetectsHardSwitching { get; init; }

    /// <summary>Its firmware's bursts go out on PWMd.</summary>
    public required bool DrivesPwmd { get; init; }

    /// <summary>It reads PWMa, and nothing else drives PWMd.</summary>
    public required bool IsPwmMaster { get; init; }
}
