using Ccfl.Adapters;
using Ccfl.Boards;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Faults;
using Ccfl.Firmware;
using Ccfl.Hal;

namespace Ccfl.Emulator.Tests;

/// <summary>What the program does on either chip when its settings, its boot or its own code go wrong.</summary>
public class DeviceProgramTests
{
    public static MatrixTheoryData<string, string> Families => new(Keys.Mcu.Choices, ["ucc3974", "ucc3977", "uba2074"]);

    public static MatrixTheoryData<string, string> Boards => new(Keys.Mcu.Choices, BuiltInBoards.Names);

    [Fact]
    public void Settings_read_back_whole_and_any_changed_letter_is_refused()
    {
        string text = Bench.Quick("ucc3974").Mcu.SettingsText;
        Assert.Equal(text, SettingsText.Write(SettingsText.Read(text)!));
        Assert.All(Enumerable.Range(
            0, text.Length), index => Assert.All("0123456789abcdefgA/:` ".Where(letter => letter != text[index]), letter =>
            Assert.Null(SettingsText.Read(text.Remove(index, 1).Insert(index, $"{letter}")))));
        Assert.All(Enumerable.Range(0, text.Length), length => Assert.Null(SettingsText.Read(text[..length])));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Frozen_firmware_has_every_gate_off_within_5_ms(string mcu, string board)
    {
        Simulation simulation = Bench.Quick(board, $"mcu={mcu}");
        List<Wire> gates = simulation.Inverter.Channels[0].Adapter.Gates;
        double lastEdge = 0;
        gates.ForEach(gate => gate.Changed += _ => lastEdge = simulation.NowSeconds);
        simulation.At(0.2, () => simulation.Faults.Inject(new InjectedFault(FaultKind.FirmwareStalled)));
        simulation.To(0.3);
        Assert.InRange(lastEdge, 0.2, 0.205);
        Assert.DoesNotContain(gates, gate => gate.IsHigh);
    }

    [Fact]
    public void EN_going_low_releases_nonFAULT_while_the_fault_timer_runs()
    {
        Simulation simulation = Bench.Quick("uba2074");
        Wire signal = simulation.Inverter.Channels[0].Adapter.PinAt(PinRole.SignalFault).Wire;
        simulation.At(0.2, () => simulation.Faults.Inject(new InjectedFault(FaultKind.LampOpen)));
        Assert.Equal((ControllerState.Running, true), (simulation.To(0.3).State, signal.IsHigh));
        simulation.Pins["en"].Volts = 0;
        Assert.Equal((ControllerState.Off, false), (simulation.To(0.31).State, signal.IsHigh));
        Assert.InRange(simulation.Mcu.WorstTickUnits, 0, 30_000);
    }

    [Fact]
    public void An_exception_in_a_tick_turns_the_gates_off_at_once()
    {
        Simulation simulation = Bench.Quick("uba2074");
        var bus = new FailingBus(ticks: 3);
        MainLoop loop = MainLoop.Start(bus, new Hal.Stm32F767.Stm32Drivers(bus), simulation.Mcu.SettingsText)!;
        Assert.Throws<InvalidOperationException>(loop.Run);
        Assert.NotEmpty(bus.LastPlan);
        Assert.Same(loop.Controller.Converter.DisablePlan.Words, bus.LastPlan);
    }

    [Fact]
    public void A_set_up_that_outlasts_the_MODE_sequence_still_gives_the_lamp_its_blanking()
    {
        RunResult run = new Simulation(Board.Load("ucc3973", "controller.mode-capacitor=100nF")).To(0.1);
        Assert.InRange(run.TimeOf(EventKind.BlankingEnded) - run.TimeOf(EventKind.OutputEnabled), 0.009, 0.012);
        Assert.Equal(ControllerState.Running, run.State);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void The_schematic_gives_no_pin_two_roles(string mcu, string board)
    {
        Schematic schematic = Assert.Single(Bench.Quick(board, $"mcu={mcu}").Inverter.Adapters).Schematic;
        Assert.Contains(PinRole.LampCurrent, schematic.McuPins.Keys);
        Assert.Distinct(schematic.McuPins.Values);
    }

    // 0 chooses the boot, 19 and 20 are USB, 22 to 32 are absent or the flash's, 43 and 44 the debugger's, and 47 and 48 may be 1.8 V.
    [Theory]
    [InlineData("ucc3974", false)]
    [InlineData("ucc3977", false)]
    [InlineData("uba2074", true)]
    public void The_ESP32s_pins_are_free_on_the_modules_that_the_schematic_names(string board, bool takesOctalPins)
    {
        Adapter adapter = Bench.Quick(board, "mcu=esp32s3").Inverter.Adapters.First();
        Dictionary<int, string> roles = adapter.Schematic.McuPins.ToDictionary(use => int.Parse(use.Value[4..], null), use => $"{use.Key}");
        Assert.DoesNotContain(roles.Keys, pin => pin is 0 or 19 or 20 or (>= 22 and <= 32) or 43 or 44 or 47 or 48);
        Assert.Equal(takesOctalPins, roles.Keys.Any(pin => pin is >= 33 and <= 37));
        Assert.Equal(
            takesOctalPins,
            adapter.Schematic.Blocks.Any(block =>
                block.Purpose.Contains("R8, R8V, R16V and WROOM-2 modules do not fit", StringComparison.Ordinal)));

        // Nothing outside may pull these two high at reset.
        Assert.All([45, 46], pin => Assert.False(adapter.Mcu.Chip.GetPin(pin).IsDrivenFromOutside));
        string interop = File.ReadAllText(Repository.PathOf("hardware-abstraction/Ccfl.Hal.Native/native/ccfl_platform_esp32s3.cpp"));
        Assert.Contains(
            $"OutPin = GPIO_NUM_{PinOf("SerialOut")}, InPin = GPIO_NUM_{PinOf("SerialIn")};", interop, StringComparison.Ordinal);

        int PinOf(string role) => roles.Single(use => use.Value == role).Key;
    }

    private sealed class FailingBus(int ticks) : RegisterBus
    {
        public int[] LastPlan { get; private set; } = [];

        public override int DmaBufferAddress => 0;

        public override int WaitForTick() => ticks-- > 0 ? 0 : throw new InvalidOperationException();

        public override void WriteList(int[] plan, int[] values) => LastPlan = ticks < 0 ? plan : [];

        public override int WorstTickUs() => 0;

        public override int Receive(byte[] buffer, int offset, int count) => 0;

        public override void Write(int address, int value) { }

        public override void Modify(int address, int mask, int value) { }

        public override void ReadList(int[] plan, int[] values) { }

        public override void Send(byte[] buffer, int count) { }

        public override void StartTicks(int periodUs) { }
    }
}
