using Ccfl.Boards;
using Ccfl.Emulator.Faults;
using Ccfl.Firmware;
using Ccfl.Plant;

namespace Ccfl.Emulator.Tests;

/// <summary>Every built-in board under <see cref="RealSignals"/>. CCFL_SEEDS sets how many are drawn.</summary>
public class RealSignalTests
{
    // The eye averages over about this long, so flicker shows as a difference between such windows.
    private const double WindowSeconds = 0.05, LongestSearchSeconds = 2;

    // One of two lamps breaks: with the bridge then just at its over-voltage level, or in a Royer's bursts of a few cycles.
    private static readonly int[] MarginalSeeds = [921, 1551, 4305, 4571];

    // A Royer's short bursts: shared by two cold lamps, or with ripple that takes some of them to the current limit.
    private static readonly int[] ShortBurstSeeds = [1125, 2475, 4593];

    // A Royer's gaps of about 60 µs, after which its tank rings up to the current limit.
    private static readonly int[] ShortGapSeeds = [1973, 11114];

    // A cool lamp that strikes again after each long gap, and so meets the current limit at any drive.
    private const int LongGapSeed = 2676;

    // Bursts of one cycle, in which a sound lamp goes out and strikes again.
    private const int RestrikingSeed = 66;

    public static TheoryData<int> Seeds => Soak.Seeds(40, [.. MarginalSeeds, .. ShortBurstSeeds, .. ShortGapSeeds, LongGapSeed]);

    // The high-voltage bridge's least phase gives more light than such bursts ask for, and its lamps then do come and go.
    public static TheoryData<int> FewerSeeds =>
    [
        .. Enumerable.Range(1, Math.Max(10, (Soak.SeedCount ?? 0) / 10))
            .Union([RestrikingSeed])
            .Where(seed => RealSignals.BoardOf(seed) != "uba2074-hv"),
    ];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_sound_board_gives_the_light_asked_for_and_a_broken_lamp_ends_with_the_gates_off(int seed)
    {
        var signals = new RealSignals(seed);
        Simulation simulation = signals.Start();
        double tolerance = Math.Max(0.1 * signals.Duty, 0.005);
        Assert.All(
            MeasureLight(simulation, signals).SelectMany(lamp => lamp),
            light => Assert.True(Math.Abs(light - signals.Duty) <= tolerance, $"{light:P2}: {signals}"));

        var broken = new InjectedFault(FaultKind.LampOpen) { Lamp = 1 + (seed / BuiltInBoards.Names.Count % simulation.Faults.LampCount) };
        double brokenSeconds = simulation.NowSeconds + signals.Between(0, 0.01);
        simulation.At(brokenSeconds, () => simulation.Faults.Inject(broken));
        while (simulation.State != ControllerState.Fault && simulation.NowSeconds < brokenSeconds + LongestSearchSeconds)
            simulation.To(simulation.NowSeconds + 0.01);

        int gateEdges = 0;
        simulation.Inverter.Channels[0].Adapter.Gates.ForEach(gate => gate.Changed += _ => gateEdges++);
        RunResult run = simulation.To(simulation.NowSeconds + WindowSeconds);
        Assert.True(run.State == ControllerState.Fault && gateEdges == 0, $"{run.State}, {gateEdges} gate edges: {signals}");
        Assert.DoesNotContain(simulation.Inverter.Channels[0].Adapter.Gates, gate => gate.IsHigh);
        Assert.InRange(run.WorstTickUnits, 0, Metering.InterpreterCost.TickBudget);
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void Bursts_too_short_to_give_their_light_neither_trip_nor_blink(int seed)
    {
        var signals = new RealSignals(seed, hasTinyBursts: true);
        Assert.All(
            MeasureLight(signals.Start(), signals),
            lamp => Assert.True(lamp.Max() - lamp.Min() < 0.01, $"{lamp.Min():P2} to {lamp.Max():P2}: {signals}"));
    }

    // For each lamp, in three windows of whole bursts, as a share of what it gives at rated current. The board must not have tripped.
    private static double[][] MeasureLight(Simulation simulation, RealSignals signals)
    {
        double windowSeconds = Math.Ceiling(WindowSeconds * signals.BurstHz) / signals.BurstHz;
        IReadOnlyList<Lamp> lamps = simulation.Inverter.Lamps;
        double[][] integrals = [.. Enumerable.Range(0, 4).Select(window => simulation.ReadAt(
            RealSignals.SettledSeconds + (window * windowSeconds),
            () => lamps.Select(lamp => lamp.LightIntegral / lamp.LightAtRatedCurrent).ToArray()))];

        RunResult run = simulation.To(simulation.NowSeconds);
        string trips = string.Join(
            ", ",
            run.Events.Where(IsTrip).Select(each => $"{each.Kind} {each.Detail}").Concat(run.Violations.Select(each => each.Message)));
        Assert.True(trips == "" && run.State == ControllerState.Running, $"{run.State} {trips}: {signals}");

        double windowClocks = simulation.Inverter.Scheduler.ToClocks(windowSeconds);
        return [.. lamps.Select((_, lamp) =>
            integrals.Zip(integrals.Skip(1), (before, after) => (after[lamp] - before[lamp]) / windowClocks).ToArray())];
    }

    // While a cold lamp waits to strike, a bridge is at its over-voltage level and says so, and a piezo controller may have to retry.
    private static bool IsTrip(RunEvent happened) =>
        happened.Kind == EventKind.Fault
        || (happened.Kind is EventKind.Warning or EventKind.Retry && happened.TimeSeconds > RealSignals.StruckSeconds);
}
