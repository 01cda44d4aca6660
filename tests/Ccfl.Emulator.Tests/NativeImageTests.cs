using Ccfl.Adapters;
using Ccfl.Boards;
using Ccfl.Chips;
using Ccfl.Chips.Stm32.Native;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Emulator.Tests;

/// <summary>The native image from its reset vector on, while all goes well.</summary>
public class NativeImageTests
{
    public static TheoryData<string> Boards => [.. BuiltInBoards.Names];

    [Theory]
    [MemberData(nameof(Boards))]
    public void With_no_external_clock_the_drive_still_starts_within_10_ms_of_power_on(string board)
    {
        // With the least MODE capacitor, a buck controller has no delay of its own.
        string[] noDelay = Board.Load(board).Has(Keys.ModeCapacitor) ? ["controller.mode-capacitor=10nF"] : [];
        var simulation = new Simulation(Board.Load(board, [NativeRuntime.Change, "controller.boot-time=typical", .. noDelay]));
        simulation.Native().Chip.Clocks.HasExternalClock = false;
        int pulses = 0;
        simulation.Inverter.Channels[0].Gates[0].Changed += high => pulses += high ? 1 : 0;

        RunResult run = simulation.To(0.010);
        Assert.InRange(run.TimeOf(EventKind.OutputEnabled), 0.0015, 0.010);
        Assert.NotEqual(0, pulses);
        Assert.Empty(run.Violations);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_takes_the_external_clock_if_there_is_one_and_ticks_at_4_kHz_either_way(bool hasExternalClock)
    {
        Simulation simulation = Bench.Native("ucc3976");
        ClockTree clocks = simulation.Native().Chip.Clocks;
        clocks.HasExternalClock = hasExternalClock;
        simulation.To(0.01);

        int ticks = 0;
        simulation.Mcu.TickEnded += _ => ticks++;
        simulation.To(0.06);
        Assert.Equal((true, hasExternalClock), (clocks.IsOnPll, clocks.IsPllOnExternalClock));
        Assert.InRange(ticks, 199, 201);
    }

    [Theory]
    [InlineData("ucc3974", PinRole.Gate, PinRole.Gate2)]
    [InlineData("ucc3977", PinRole.DriverEnable)]
    [InlineData("uba2074", PinRole.HighA, PinRole.LowA, PinRole.HighB, PinRole.LowB)]
    internal void The_gates_are_pulled_down_before_any_clock_is_touched(string board, params PinRole[] gates)
    {
        Simulation simulation = Bench.Native(board);
        Adapter adapter = simulation.Inverter.Adapters.First();
        Pull[]? pulls = null;
        simulation.Native().Booted += processor => processor.Accessed += access =>
        {
            if (access.Address == Peripheral.RCC + Rcc.CR)
                pulls ??= [.. gates.Select(gate => adapter.PinAt(gate).Pull)];
        };
        simulation.To(0.002);
        Assert.Equal(gates.Select(_ => Pull.Down), pulls);
    }

    // ST's driver waits ADC_STAB_DELAY_US, which is 3, between the two.
    [Fact]
    public void The_ADC_gets_3_us_between_its_power_up_and_its_start()
    {
        Simulation simulation = Bench.Native("ucc3973");
        List<(uint Value, double Seconds)> writes = [];
        simulation.Native().Booted += processor => processor.Accessed += access =>
        {
            if (access is { IsWrite: true, Address: Peripheral.ADC1 + Adc.CR2 })
                writes.Add((access.Value, simulation.NowSeconds));
        };
        simulation.To(0.005);
        Assert.InRange(FirstWith(Adc.CR2_SWSTART) - FirstWith(Adc.CR2_ADON), 3e-6, 1e-3);

        double FirstWith(int bit) => writes.First(write => (write.Value & bit) != 0).Seconds;
    }

    [Theory]
    [InlineData("ucc3974")]
    [InlineData("ucc3976")]
    [InlineData("uba2074")]
    public void The_serial_link_reads_and_dims_it_within_a_quarter_of_each_tick(string board)
    {
        Simulation simulation = ModbusMaster.Running(board, NativeRuntime.Change, "controller.dimming=analog");
        double ratedUa = simulation.Board[Keys.LampCurrent] * 1e6;
        int[] inputs = ModbusMaster.Read(simulation, ModbusServer.ReadInput, 0, RegisterMap.InputCount);
        Assert.Equal((1, (int)ControllerState.Running), (inputs[0], inputs[1]));
        Near.Percent(ratedUa, inputs[(int)InputRegister.LampCurrentUa], 2);
        Assert.InRange(inputs[(int)InputRegister.WorstTickUs], 1, 62);

        byte[] dim = ModbusMaster.Frame(1, ModbusServer.WriteOne, 0, 0, 600 >> 8, 600 & 0xFF);
        Assert.Equal(dim, ModbusMaster.Ask(simulation, dim));
        RunResult run = simulation.To(simulation.NowSeconds + 0.25);
        Near.Percent(0.6 * ratedUa, run.Lamp().CurrentRmsAmps * 1e6, 5);
        Assert.InRange(run.WorstTickSeconds, 1e-6, 250e-6 / 4);
    }

    [Fact]
    public void Requests_are_answered_after_the_receiving_ring_has_wrapped()
    {
        Simulation simulation = Bench.Native("ucc3976", "brightness=70%");
        simulation.To(0.005);

        // A request has 8 bytes, and the ring 256.
        for (int request = 0; request < 35; request++)
            Assert.Equal([700], ModbusMaster.Read(simulation, ModbusServer.ReadHolding, 0, 1));
    }

    [Fact]
    public void A_replys_bytes_come_at_115200_baud()
    {
        Simulation simulation = Bench.Native("ucc3976");
        List<double> times = [];
        simulation.Native().Chip.Serial.Sent += _ => times.Add(simulation.NowSeconds);
        simulation.To(0.005);
        ModbusMaster.Read(simulation, ModbusServer.ReadInput, 0, 10);

        Assert.Equal(25, times.Count);
        Near.Percent(24 * 10 / 115_200.0, times[^1] - times[0], 0.1);
    }

    [Fact]
    public void Power_can_go_at_any_moment_of_the_start_and_the_next_start_is_sound()
    {
        Simulation simulation = Bench.Native("uba2074");
        double seconds = 0;
        for (int step = 1; step <= 40; step++)
        {
            simulation.At(seconds += step * 73e-6, () => simulation.IsPowered = false);
            simulation.At(seconds += step % 2 == 0 ? 1e-3 : 0.1e-6, () => simulation.IsPowered = true);
        }

        RunResult run = simulation.To(seconds + 0.25);
        Assert.Equal(ControllerState.Running, run.State);
        Assert.Empty(run.Violations);
    }

    [Fact]
    public void The_profiles_methods_add_up_to_the_worst_tick()
    {
        Simulation simulation = Bench.Native("ucc3976");
        var profile = new TickProfile(simulation);
        RunResult run = simulation.To(0.05);

        Assert.Equal(run.WorstTickCycles, profile.WorstUnits);
        Assert.Equal(run.WorstTickCycles, profile.Methods.Sum(method => method.WorstTickUnits));
        Assert.Contains(profile.Methods, method => method is { Method: "Controller.Tick", WorstTickUnits: > 0 });
        Assert.Equal(216 * 250 / 4, profile.BudgetUnits);
    }
}
