namespace Ccfl.Testing;

/// <summary>The variable CCFL_SEEDS, which widens the seeded tests and adds the slow cases.</summary>
internal static class Soak
{
    /// <summary>Null in an ordinary run.</summary>
    public static int? SeedCount { get; } = int.TryParse(Environment.GetEnvironmentVariable("CCFL_SEEDS"), out int count) ? count : null;

    public static bool IsOn => SeedCount is not null;

    /// <param name="always">Seeds that are run whatever the count.</param>
    public static TheoryData<int> Seeds(int usualCount, params int[] always) =>
        [.. Enumerable.Range(1, SeedCount ?? usualCount).Union(always)];
}
