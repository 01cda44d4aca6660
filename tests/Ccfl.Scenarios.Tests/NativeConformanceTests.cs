using Ccfl.Scenarios.Conformance;

namespace Ccfl.Scenarios.Tests;

/// <summary>Every conformance table, on the native image.</summary>
public class NativeConformanceTests
{
    public static TheoryData<string> Parts => [.. ConformanceTable.Parts];

    [Theory]
    [MemberData(nameof(Parts))]
    public void The_image_conforms_to_the_data_sheet(string part)
    {
        IReadOnlyList<ConformanceRow> rows = ConformanceTable.Measure(part, NativeRuntime.Change);
        Assert.Contains(rows, row => row.Measured is not null);
        Assert.DoesNotContain(rows, row => row.Failed);
    }
}
