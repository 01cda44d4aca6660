using Ccfl.Boards;

namespace Ccfl.Scenarios.Tests;

/// <summary>Everything under tests/scenarios, on the native image.</summary>
public class NativeScenarioTests
{
    private static readonly string Folder = Repository.PathOf("tests/scenarios");

    public static TheoryData<string> Files => [.. Suite.Find(Folder).Select(path => Path.GetRelativePath(Folder, path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void The_scenario_passes_with_every_tick_under_a_quarter_of_its_period(string file)
    {
        var scenario = Scenario.Load(Path.Combine(Folder, file), NativeRuntime.Change);
        Assert.SkipWhen(scenario.SkipReason is not null, scenario.SkipReason ?? "");
        ScenarioResult result = scenario.Run(TestContext.Current.CancellationToken);
        result.ThrowIfFailed();
        Assert.InRange(result.Run.WorstTickSeconds, 1e-6, scenario.Board[Keys.Tick] / 4);
    }
}
