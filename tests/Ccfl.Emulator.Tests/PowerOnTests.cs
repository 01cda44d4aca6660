using Ccfl.Boards;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;
using Ccfl.Hal;

namespace Ccfl.Emulator.Tests;

/// <summary>From the first volt, through reset, the image's start and the firmware's set-up, nothing turns on unasked.</summary>
public class PowerOnTests
{
    // Long enough to part reset from the image's set-up, and that from ours.
    private const string Boot = "controller.boot-time=3.7ms";

    public static MatrixTheoryData<string, string> Boards => new(Keys.Mcu.Choices, BuiltInBoards.Names);

    [Theory]
    [MemberData(nameof(Boards))]
    public void With_good_settings_nothing_turns_on_before_the_output_is_enabled(string mcu, string board)
    {
        Simulation simulation = Bench.Quick(board, $"mcu={mcu}", Boot);
        List<double> rises = WatchOutputs(simulation);
        RunResult run = simulation.To(0.06);

        // The event marks the end of the tick that enabled it.
        Assert.InRange(rises[0], run.TimeOf(EventKind.OutputEnabled) - 1e-3, 0.06);
        Assert.Empty(run.Violations);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void With_missing_damaged_or_another_chips_settings_nothing_ever_turns_on(string mcu, string board)
    {
        string own = Bench.Quick(board, $"mcu={mcu}").Mcu.SettingsText;
        string other = Bench.Quick(board, $"mcu={Keys.Mcu.Choices.Single(name => name != mcu)}").Mcu.SettingsText;
        Assert.All(["no settings", "", own[..20] + "f" + own[21..], own[..^8], other], text =>
        {
            Simulation simulation = Bench.Quick(board, $"mcu={mcu}", Boot);
            simulation.Mcu.SettingsText = text;
            List<double> rises = WatchOutputs(simulation);
            Assert.Empty(simulation.To(0.06).Violations);
            Assert.Empty(rises);
        });
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void With_the_program_halted_after_any_write_of_its_set_up_nothing_turns_on(string mcu, string name)
    {
        // A quick interpreter keeps this short. The wait that follows outlasts the stall timeout and a burst period.
        var board = Board.Load(name, $"mcu={mcu}", "controller.boot-time=0.31ms", "controller.interpreter-unit=1.3ns");
        int writes = 0;
        for (bool wasCutShort = true; wasCutShort; writes++)
        {
            var simulation = new Simulation(board);
            HaltingBus? bus = null;
            simulation.Mcu.Interpreted().WrapBus = live => bus = new HaltingBus(live, writes, simulation.Mcu);
            List<double> rises = WatchOutputs(simulation);
            RunResult run = simulation.To(0.0083);
            wasCutShort = bus!.HasDroppedWrites;

            Assert.True(rises.Count == 0, $"Halted after {writes} writes, something turned on.");
            Assert.All(run.Violations, violation => Assert.Equal(ViolationKind.MissedTick, violation.Kind));
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{writes} halts");
        Assert.InRange(writes, 80, 1000);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Taking_out_any_one_pull_down_is_a_violation_that_names_the_pin(string mcu, string board)
    {
        Adapters.PinRole[] roles = [.. Bench.Quick(board, $"mcu={mcu}").Inverter.Channels[0].Adapter.ObeyedPins.Keys];
        Assert.InRange(roles.Length, 3, int.MaxValue);
        Assert.All(roles, role =>
        {
            Simulation simulation = Bench.Quick(board, $"mcu={mcu}", Boot);
            Chips.Pin pin = simulation.Inverter.Channels[0].Adapter.ObeyedPins[role];
            pin.PullDownOhms = null;
            Violation violation = Assert.Single(simulation.To(0.04).Violations, violation => violation.Kind == ViolationKind.FloatingPin);
            Assert.StartsWith($"{pin.Name} ({role})", violation.Message, StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("ucc3973")]
    [InlineData("uba2074")]
    public void Without_its_pull_downs_the_Nucleos_image_shorts_the_supply(string board)
    {
        Simulation simulation = Bench.Quick(board, Boot);
        foreach (Chips.Pin pin in simulation.Inverter.Channels[0].Adapter.ObeyedPins.Values)
            pin.PullDownOhms = null;
        ViolationKind[] kinds = [.. simulation.To(0.0036).Violations.Select(violation => violation.Kind)];
        Assert.Superset(new HashSet<ViolationKind> { ViolationKind.GateBeforeSetUp, ViolationKind.ShootThrough }, kinds.ToHashSet());
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Power_that_goes_and_comes_at_any_time_of_the_start_turns_nothing_on(string mcu, string board)
    {
        Simulation simulation = Bench.Quick(board, $"mcu={mcu}", Boot);
        List<double> rises = WatchOutputs(simulation);
        double seconds = 0;
        for (double onFor = 31e-6; onFor < 0.024; onFor *= 1.37)
        {
            simulation.At(seconds += onFor, () => simulation.IsPowered = false);
            simulation.At(seconds += 0.9e-3, () => simulation.IsPowered = true);
        }

        RunResult run = simulation.To(seconds + 0.17);
        Assert.InRange(rises[0], seconds + 0.02, seconds + 0.06);
        Assert.Equal(ControllerState.Running, run.State);
        Assert.Empty(run.Violations);
    }

    [Theory]
    [InlineData("stm32f767", "typical", 2.2)]
    [InlineData("esp32s3", "typical", 1)]
    [InlineData("esp32s3", "437ms", 0.437)]
    public void The_boot_delays_the_lamp_by_its_length(string mcu, string bootTime, double seconds)
    {
        double atOnce = Bench.Quick("ucc3976", $"mcu={mcu}").To(0.1).TimeOf(EventKind.LampStruck);
        Simulation booted = Bench.Quick("ucc3976", $"mcu={mcu}", $"controller.boot-time={bootTime}");
        Assert.Contains("still starting", Assert.Single(booted.To(0.9 * seconds).Notes), StringComparison.Ordinal);
        Assert.Equal(atOnce + seconds, booted.To(seconds + 0.1).TimeOf(EventKind.LampStruck), 1e-3);
    }

    // When a gate rises, or a bridge's fault or sync line.
    private static List<double> WatchOutputs(Simulation simulation)
    {
        Adapter adapter = simulation.Inverter.Channels[0].Adapter;
        List<double> rises = [];
        foreach (Circuits.Timing.Wire wire in adapter.Gates.Concat(
            adapter.LogicLines.Where(line => line.Name is "fault-signal" or "sync").Select(line => line.Wire)))
        {
            wire.Changed += high =>
            {
                if (high)
                    rises.Add(simulation.NowSeconds);
            };
        }

        return rises;
    }

    /// <summary>Lets so many writes of the set-up through, and then has the program stand as at a breakpoint.</summary>
    private sealed class HaltingBus(RegisterBus live, int writes, Microcontroller mcu) : RegisterBus
    {
        public bool HasDroppedWrites { get; private set; }

        public override int DmaBufferAddress => live.DmaBufferAddress;

        public override void Write(int address, int value) => Modify(address, -1, value);

        public override void Modify(int address, int mask, int value)
        {
            if (Allow(1) == 1)
                live.Modify(address, mask, value);
        }

        public override void WriteList(int[] plan, int[] values) =>
            live.WriteList(plan[..(PlanWords * Allow(plan.Length / PlanWords))], values);

        public override void ReadList(int[] plan, int[] values) => live.ReadList(plan, values);

        public override void StartTicks(int periodUs)
        {
            mcu.IsFrozen = true;
            live.StartTicks(periodUs);
        }

        public override int WaitForTick() => throw new InvalidOperationException("A halted program does not tick.");

        public override int Receive(byte[] buffer, int offset, int count) => WaitForTick();

        public override void Send(byte[] buffer, int count) => WaitForTick();

        public override int WorstTickUs() => WaitForTick();

        private int Allow(int wanted)
        {
            int allowed = Math.Min(wanted, writes);
            writes -= allowed;
            HasDroppedWrites |= allowed < wanted;
            return allowed;
        }
    }
}
