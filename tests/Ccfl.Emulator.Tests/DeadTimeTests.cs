using Ccfl.Boards;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Measuring;
using Ccfl.Emulator.Watching;
using Ccfl.Firmware;
using Ccfl.Hal;

namespace Ccfl.Emulator.Tests;

/// <summary>Dead time and overlap, while frequency, phase, sync and bursts change at arbitrary counts.</summary>
public class DeadTimeTests
{
    public static MatrixTheoryData<string, string> Boards => new(Keys.Mcu.Choices, ["ucc3976", "ucc3977", "uba2074", "uba2074-hv"]);

    // The firmware is frozen, and its registers are written one by one, at random clocks and with values far wilder than its own.
    [Theory]
    [MemberData(nameof(Boards))]
    public void No_write_at_any_count_shortens_dead_time_or_loses_overlap(string mcu, string board)
    {
        Simulation simulation = Bench.Quick(
            board, $"mcu={mcu}",
            "controller.current-limit=1000A",
            board[1] == 'b' ? "controller.pwm-mode=slave" : "controller.open-lamp-voltage=30kV");
        simulation.To(0.3005);
        Adapter adapter = simulation.Inverter.Channels[0].Adapter;
        Scheduler scheduler = simulation.Inverter.Scheduler;
        (int[] plan, int[] commands) = adapter.Mcu.Interpreted().Program!.Writes;
        adapter.Mcu.IsFrozen = true;
        int edges = 0;
        adapter.Gates[1].Changed += _ => edges++;

        var random = new Random(1);
        InputPin burst = simulation.Pins[board[1] == 'b' ? "pwmd" : "open-sd"];
        long burstChangedAt = 0;
        for (int change = 0; change < 20_000; change++)
        {
            scheduler.RunUntil(scheduler.Now + random.Next(1, 3000));
            int[] entry = plan.Chunk(RegisterBus.PlanWords).ElementAt(random.Next(plan.Length / RegisterBus.PlanWords));
            adapter.Mcu.Chip.Write(entry[0], entry[1] + (entry[2] < 0 ? 0 : Disturb(commands, entry[2], random) << entry[3]));
            if (random.Next(40) == 0 && scheduler.Now - burstChangedAt > scheduler.ToClocks(20e-6))
                (burst.Volts, burstChangedAt) = (InputPin.HighVolts - burst.Volts, scheduler.Now);
            if (random.Next(500) == 0)
                simulation.Pins.GetValueOrDefault("sync")?.Pulse(40e3 + (15e3 * random.NextDouble()), 0.1);
        }

        Assert.InRange(edges, 5000, int.MaxValue);
        Assert.DoesNotContain(
            simulation.Inverter.Monitors.Violations,
            violation => violation.Kind is ViolationKind.ShootThrough or ViolationKind.DeadTime or ViolationKind.OverlapLost);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Duty_holds_through_the_sweep(string mcu, string board)
    {
        Simulation simulation = Bench.Quick(board, $"mcu={mcu}");

        // Each window is to be full of cycles, so the first starts after the set-up.
        Assert.Contains(simulation.To(0.044).Events, happened => happened.Kind == EventKind.OutputEnabled);
        Wire gate = simulation.Inverter.Channels[0].Gates[0], other = simulation.Inverter.Channels[0].Gates[1];
        HighTime first = new(gate, simulation.Inverter.Scheduler), second = new(other, simulation.Inverter.Scheduler);
        Assert.All(Enumerable.Range(4, 12), step =>
        {
            (long firstBefore, long secondBefore) = (first.Clocks, second.Clocks);
            simulation.To(0.01 + (0.01 * step));
            Near.Percent(first.Clocks - firstBefore, second.Clocks - secondBefore, 0.5);
        });
        Assert.Equal(ControllerState.Running, simulation.State);
    }

    [Theory]
    [InlineData(false, "aaa...bbb...aaa", null)]
    [InlineData(false, "aaa..bbb", ViolationKind.DeadTime)]
    [InlineData(false, "aaaxbbb", ViolationKind.ShootThrough)]
    [InlineData(true, "xaaaxxxbbbx", null)]
    [InlineData(true, "aaaxxbbbxxx", ViolationKind.OverlapLost)]
    [InlineData(true, "aaa.bbb", ViolationKind.OverlapLost)]
    public void The_monitors_tell_good_edges_from_bad(bool isPushPull, string pattern, ViolationKind? expected) =>
        Assert.Equal(expected, Watch(isPushPull, pattern).SingleOrDefault()?.Kind);

    [Fact]
    public void The_dead_time_counts_from_the_other_gate_whatever_this_one_did_since() =>
        Assert.Equal([ViolationKind.ShootThrough, ViolationKind.DeadTime], Watch(false, "xa.a").Select(violation => violation.Kind));

    // Each character is 100 ns: 'a' or 'b' for the gate that is on, 'x' for both, '.' for neither.
    private static IReadOnlyList<Violation> Watch(bool isPushPull, string pattern)
    {
        var scheduler = new Scheduler(200_000_000);
        var monitors = new Monitors(scheduler, new Meter(scheduler));
        Wire first = new(), second = new();
        if (isPushPull)
            monitors.WatchOverlap(first, second, 250e-9);
        else
            monitors.WatchDeadTime(first, second, 250e-9);

        foreach (char state in pattern + ".")
        {
            scheduler.RunUntil(scheduler.Now + 20);
            first.Set(state is 'a' or 'x');
            second.Set(state is 'b' or 'x');
        }

        return monitors.Violations;
    }

    // A command for the stage's timers, anywhere within a fifth of its value.
    private static int Disturb(int[] commands, int place, Random random) =>
        place >= Command.Count ? random.Next(commands[place] * 4 / 5, (commands[place] * 6 / 5) + 1) : commands[place];
}
