namespace Ccfl.Testing;

internal static class Near
{
    /// <summary>Asserts agreement within a percentage of the expected value.</summary>
    public static void Percent(double expected, double? actual, double percent)
    {
        Assert.NotNull(actual);
        double margin = Math.Abs(expected) * percent / 100;
        Assert.InRange(actual.Value, expected - margin, expected + margin);
    }
}
