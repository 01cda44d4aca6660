using Ccfl.Emulator.Measuring;

namespace Ccfl.Emulator.Tests;

public class SyncTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Inverters_up_to_5_percent_apart_lock_to_the_fastest_within_5_degrees(int seed)
    {
        var random = new Random(seed);
        double[] hertz =
            [.. Enumerable.Range(0, seed % 5 == 0 ? 4 : 3).Select(_ => 44e3 * (1 + (0.05 * Math.Round(random.NextDouble(), 1))))];
        Simulation simulation = Bench.Quick(
            "uba2074", [$"inverters={hertz.Length}", .. hertz.Select((own, index) => $"channel-{index + 1}.controller.frequency={own}")]);
        RunResult run = simulation.To(0.42);

        Assert.All(run.Channels, channel => Near.Percent(hertz.Max(), channel.FrequencyHz, 0.05));
        Assert.InRange(simulation.Meter[Gauge.LampPhaseSpread].Steady, 0, 5);
        Assert.Empty(run.Violations);
    }
}
