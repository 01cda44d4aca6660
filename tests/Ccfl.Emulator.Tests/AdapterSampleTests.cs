using Ccfl.Boards;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Tests;

/// <summary>Adapters whose parts lie anywhere within their limits. CCFL_SEEDS sets how many are drawn for each board and chip.</summary>
public class AdapterSampleTests
{
    private static readonly int Samples = Soak.SeedCount ?? 2;

    public static TheoryData<string, string> Boards => [.. BoardAdapters.BuiltIn];

    [Theory]
    [MemberData(nameof(Boards))]
    public void Every_sample_starts_and_runs_with_no_false_trip_and_within_5_percent(string board, string mcu)
    {
        List<double> shares = [];
        Assert.All(Enumerable.Range(1, Samples), sample =>
        {
            Simulation simulation = Bench.Quick(board, $"mcu={mcu}", $"adapter.sample={sample}");
            RunResult run = simulation.To(simulation.Board.SettledSeconds);
            double[] own = [.. run.Channels.SelectMany(channel => channel.Lamps)
                .Select(lamp => lamp.CurrentRmsAmps / simulation.Board[Keys.LampCurrent])];
            shares.AddRange(own);

            Assert.Empty(run.Violations);
            Assert.Equal((ControllerState.Running, Fault.None), (run.State, run.Warning));
            Assert.DoesNotContain(run.Events, happened => happened.Kind is EventKind.Fault or EventKind.Retry or EventKind.FaultSignalled);
            Assert.All(own, share => Assert.InRange(share, 0.95, 1.05));
        });
        TestContext.Current.TestOutputHelper?.WriteLine($"{board} {mcu}: {shares.Min() - 1:+0.0%;-0.0%} to {shares.Max() - 1:+0.0%;-0.0%}");
        Assert.NotEqual(shares.Min(), shares.Max());
    }

    // Each burst starts and stops the gates somewhere in their cycle, so some do that within an overlap.
    [Theory]
    [InlineData("ucc3977", 138)]
    [InlineData("ucc3977", 185)]
    [InlineData("ucc3976", 57)]
    [InlineData("ucc3974", 11)]
    [InlineData("uba2074-hv", 23)]
    public void A_sample_dims_by_bursts_with_no_violation_and_no_trip(string board, int sample)
    {
        RunResult run = Bench.Quick(board, $"adapter.sample={sample}", "brightness=37%").To(0.9);
        Assert.Empty(run.Violations);
        Assert.Equal(ControllerState.Running, run.State);
        Assert.InRange(run.Lamp().Light, 0.9 * 0.37, 1.1 * 0.37);
    }

    [Theory]
    [InlineData("ucc3973", "supply=12", 31.7, "Set highest-supply")]
    [InlineData("uba2074a", "supply=60", 13.1, "needs 17 V to start")]
    [InlineData("ucc3976", "supply=19.3", 19.3, "No adapter can be built")]
    public void A_run_says_when_the_adapters_parts_do_not_fit_the_supply(string board, string change, double volts, string note)
    {
        Simulation simulation = Bench.Quick(board, change);
        simulation.SupplyVolts = volts;
        Assert.Contains(simulation.To(0.001).Notes, each => each.Contains(note, StringComparison.Ordinal));
    }
}
