using Ccfl.Boards.Input;

namespace Ccfl.Scenarios.Conformance;

/// <summary>A row of a data sheet, and what a virtual tester measured for it.</summary>
public sealed record ConformanceRow(string Parameter, string Conditions, Unit Unit, double? Minimum, double? Maximum)
{
    /// <summary>Null if the row has no meaning, or if the behaviour that it measures never showed.</summary>
    public double? Measured { get; init; }

    /// <summary>Why the row has no meaning for a microcontroller, if so.</summary>
    public string? Reason { get; init; }

    public bool Failed => Reason is null && (Measured is not { } measured || measured < Minimum || measured > Maximum);

    internal static ConformanceRow Meaningless(string parameter, string reason) =>
        new(parameter, "", Unit.None, null, null) { Reason = reason };
}
