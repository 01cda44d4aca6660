using Ccfl.Boards;
using Ccfl.Scenarios.Conformance;

namespace Ccfl.Scenarios.Tests;

/// <summary>Everything under tests/scenarios and every conformance table, through the API that users' own tests call.</summary>
public class ProjectScenarioTests
{
    private static readonly string Folder = Repository.PathOf("tests/scenarios");

    public static MatrixTheoryData<string, string> Files =>
        new(Keys.Mcu.Choices, Suite.Find(Folder).Select(path => Path.GetRelativePath(Folder, path)));

    public static MatrixTheoryData<string, string> Parts => new(Keys.Mcu.Choices, ConformanceTable.Parts);

    [Theory]
    [MemberData(nameof(Files))]
    public void The_scenario_passes_with_every_tick_in_budget(string mcu, string file)
    {
        ScenarioResult result = Scenario.Load(Path.Combine(Folder, file), $"mcu={mcu}").Run(TestContext.Current.CancellationToken);
        result.ThrowIfFailed();
        Assert.InRange(result.Run.WorstTickUnits, 5000, 30_000);
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void The_firmware_conforms_to_the_data_sheet(string mcu, string part)
    {
        IReadOnlyList<ConformanceRow> rows = ConformanceTable.Measure(part, $"mcu={mcu}");
        Assert.Contains(rows, row => row.Measured is not null);
        Assert.DoesNotContain(rows, row => row.Failed);
    }

    [Fact]
    public void A_setting_that_breaks_the_data_sheet_fails_its_row() => Assert.Contains(
        ConformanceTable.Measure("UCC3973", "controller.free-run-frequency=100kHz"),
        row => row.Failed && row.Parameter == "Lowest synchronisable frequency");
}
