using Ccfl.Chips.Cortex;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using Ccfl.Image.Layout;

namespace Ccfl.Emulator.Tests;

/// <summary>The native image when its own program goes wrong. The tests spoil a register, and leave its bytes alone.</summary>
public class NativeFaultTests
{
    private const double SwitchingSeconds = 0.03;

    // Far less than the three ticks that the stall timer takes, so it is the handler that has acted.
    private const double HandlerSeconds = 20e-6;

    private const int SecondArgument = 1, StackPointer = 13, ReturnAddress = 14;

    // Nothing writes there, so it reads as an array of no length.
    private const uint EmptyArray = MemoryMap.Heap - 16;

    private static readonly Dictionary<string, (string Method, int Register, uint Value)> Accidents = new()
    {
        ["a null reference in Plans.Read"] = ("Plans.Read", SecondArgument, 0),
        ["a stack overflow in Plans.Read"] = ("Plans.Read", StackPointer, MemoryMap.Ram + 8),
        ["an index out of range"] = ("Plans.Read", SecondArgument, EmptyArray),
        ["a division by zero"] = ("Math.DivInt32", SecondArgument, 0),

        // An even address is not Thumb code.
        ["a processor fault"] = ("Memory.ReadBack", ReturnAddress, MemoryMap.Flash),
    };

    public static MatrixTheoryData<string, string> BoardsAndAccidents => new(["ucc3974", "ucc3977", "uba2074"], Accidents.Keys);

    [Theory]
    [MemberData(nameof(BoardsAndAccidents))]
    public void The_gates_go_off_at_once(string board, string accident)
    {
        Simulation simulation = Switching(board);
        double happenedAt = Cause(simulation, accident);
        AssertGatesOffBy(simulation, happenedAt + HandlerSeconds, accident);
    }

    // The handler then runs at 16 MHz.
    [Fact]
    public void Losing_the_external_clock_turns_the_gates_off()
    {
        Simulation simulation = Switching("uba2074");
        simulation.Native().Chip.Clocks.HasExternalClock = false;
        AssertGatesOffBy(simulation, simulation.NowSeconds + (HandlerSeconds * 216 / 16), "the loss of its external clock");
    }

    [Theory]
    [InlineData("ucc3973", true)]
    [InlineData("ucc3976", false)]
    [InlineData("uba2074", true)]
    public void The_watchdog_brings_a_crashed_or_hung_chip_back_latched_off_until_its_power_is_cycled(string board, bool crashes)
    {
        Simulation simulation = Switching(board);
        List<double> bites = [];
        simulation.Native().Chip.WatchdogBit += () => bites.Add(simulation.NowSeconds);
        if (crashes)
            Cause(simulation, "a null reference in Plans.Read");
        else
            simulation.Mcu.IsFrozen = true;
        simulation.At(0.55, () => simulation.Mcu.IsFrozen = false);
        RunResult run = simulation.To(0.6);

        // 4096 counts of 32 kHz divided by four.
        Near.Percent(SwitchingSeconds + 0.512, Assert.Single(bites), 0.2);
        Assert.Equal((int)Fault.FirmwareStalled, ModbusMaster.Read(simulation, ModbusServer.ReadInput, (int)InputRegister.Fault, 1)[0]);
        Assert.Equal(Fault.FirmwareStalled, run.Fault);
        Assert.InRange(run.TimeOf(EventKind.OutputEnabled), 0, SwitchingSeconds);
        Assert.DoesNotContain(run.Events, happened => happened.Kind == EventKind.FaultCleared);
        Assert.Equal([ViolationKind.MissedTick], run.Violations.Select(violation => violation.Kind).Distinct());

        simulation.IsPowered = false;
        simulation.At(0.7, () => simulation.IsPowered = true);
        Assert.Equal(ControllerState.Running, simulation.To(0.9).State);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void With_missing_or_partly_flashed_settings_no_gate_is_ever_on(int letters)
    {
        Simulation simulation = Bench.Native("ucc3977");
        simulation.Mcu.SettingsText = simulation.Mcu.SettingsText[..letters];
        int edges = 0;
        simulation.Inverter.Adapters.First().Gates.ForEach(gate => gate.Changed += _ => edges++);

        // The watchdog restarts it once in this time.
        RunResult run = simulation.To(0.6);
        Assert.Equal((0, ControllerState.Off), (edges, run.State));
        Assert.Contains(run.Notes, note => note.Contains("settings that are missing", StringComparison.Ordinal));
    }

    private static Simulation Switching(string board)
    {
        Simulation simulation = Bench.Native(board);
        simulation.To(SwitchingSeconds);
        Assert.True(simulation.Mcu.Status.OutputEnabled);
        return simulation;
    }

    /// <summary>Spoils a register as a method is next entered, and tells when that was.</summary>
    private static double Cause(Simulation simulation, string accident)
    {
        (string method, int register, uint value) = Accidents[accident];
        NativeImage image = NativeImage.BuiltInFor(simulation.Board);
        CortexCore core = simulation.Native().Processor!.Core;
        core.Executed = (_, _) =>
        {
            bool isEntry = image.MethodAt(core.Pc) == method && image.MethodAt(core.Pc - 1) != method;
            if (isEntry)
                (core.Registers[register], core.Executed) = (value, null);
        };
        while (core.Executed is not null && simulation.NowSeconds < 2 * SwitchingSeconds)
            simulation.Advance(1e-6);
        Assert.Null(core.Executed);
        return simulation.NowSeconds;
    }

    private static void AssertGatesOffBy(Simulation simulation, double seconds, string reason)
    {
        List<Wire> gates = simulation.Inverter.Adapters.First().Gates;
        simulation.To(seconds);
        Assert.DoesNotContain(gates, gate => gate.IsHigh);

        int edges = 0;
        gates.ForEach(gate => gate.Changed += _ => edges++);
        RunResult run = simulation.To(seconds + 0.005);
        Assert.Equal((0, Fault.FirmwareStalled), (edges, run.Fault));
        Assert.Contains(run.Notes, note => note.Contains($"because of {reason}", StringComparison.Ordinal));
    }
}
