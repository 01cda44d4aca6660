namespace Ccfl.Adapters.Checking;

/// <summary>Whether an adapter can be built as it is described.</summary>
internal static class NetlistCheck
{
    /// <summary>A sentence for each thing that is wrong. None for a sound adapter.</summary>
    public static IReadOnlyList<string> Problems(Schematic schematic) =>
        [.. schematic.Misfits
            .Concat(new ConnectionCheck(schematic).Problems())
            .Concat(new RatingCheck(schematic).Problems())
            .Distinct()];
}
