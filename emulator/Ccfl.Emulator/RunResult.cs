using Ccfl.Firmware;

namespace Ccfl.Emulator;

public sealed record LampResult(
    bool IsLit, double CurrentRmsAmps, double VoltageRmsVolts, double VoltageMaxVolts, double Light)
{
    public double CurrentPeakAmps { get; init; }

    /// <summary>The current's peak over its rms value.</summary>
    public double CrestFactor { get; init; }

    /// <summary>The difference of the current's positive and negative peak, over its rms value.</summary>
    public double Unbalance { get; init; }
}

/// <param name="FrequencyHz">Zero while the tank is still.</param>
public sealed record ChannelResult(
    double FrequencyHz,
    double? Duty,
    double? PhaseDegrees,
    double TransformerMaxVolts,
    double FirmwareLampAmps,
    IReadOnlyList<LampResult> Lamps);

/// <summary>
/// How a run stands. Figures come from the plant and cover the last 100 ms; maxima cover the whole run.
/// </summary>
public sealed record RunResult
{
    public required string Board { get; init; }

    public required string Mcu { get; init; }

    public required double SimulatedSeconds { get; init; }

    public required double WallSeconds { get; init; }

    public required ControllerState State { get; init; }

    public required Fault Fault { get; init; }

    public required Fault Warning { get; init; }

    /// <summary>The name of the fault, or else of the state.</summary>
    internal string Ending => Fault == Fault.None ? Names.Of(State) : Names.Of(Fault);

    public required double SupplyVolts { get; init; }

    public required double FirmwareSupplyVolts { get; init; }

    /// <summary>The dearest tick of the run, in the interpreter's units. Zero on the native image.</summary>
    public required int WorstTickUnits { get; init; }

    /// <summary>The same in the processor's cycles, on the native image. Zero on the interpreter.</summary>
    public int WorstTickCycles { get; init; }

    public double WorstTickSeconds { get; init; }

    /// <summary>As the settings on the chip have it. Those of a given image may differ from the board's.</summary>
    internal double TickSeconds { get; init; }

    public required double InputAmps { get; init; }

    /// <summary>The lamps' power over what the power stage takes from the supply.</summary>
    public double Efficiency { get; init; }

    public required IReadOnlyList<ChannelResult> Channels { get; init; }

    public required IReadOnlyList<RunEvent> Events { get; init; }

    public required IReadOnlyList<Violation> Violations { get; init; }

    /// <summary>What a repairer should know about this outcome, including where no firmware could help.</summary>
    public required IReadOnlyList<string> Notes { get; init; }
}
