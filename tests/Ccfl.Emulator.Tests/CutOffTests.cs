using Ccfl.Boards;
using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Faults;
using Ccfl.Firmware;
using Ccfl.Hal;
using static Ccfl.Testing.BareChip;
using Esp32 = Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Emulator.Tests;

/// <summary>The hardware that turns the gates off: that it acts, stays, and is named.</summary>
public class CutOffTests
{
    public static TheoryData<string> Chips => [.. Keys.Mcu.Choices];

    public static MatrixTheoryData<string, string> Families => new(Keys.Mcu.Choices, ["ucc3973", "ucc3974", "ucc3977", "uba2074"]);

    public static MatrixTheoryData<string, string> Inputs => new(Keys.Mcu.Choices, ["Trip", "Inhibit"]);

    [Theory]
    [MemberData(nameof(Inputs))]
    public void A_cut_off_acts_at_once_and_only_a_trip_stays(string mcu, string input)
    {
        var chip = new BareChip(mcu);
        List<(long Start, long Length)> pulses = chip.PulsesAt("Gate");
        chip.Run();
        chip.WaitForCount(pulses[^1].Start, 100);
        Assert.True(chip["Gate"].Wire.IsHigh);
        chip[input].Wire.Set(true);
        Assert.False(chip["Gate"].Wire.IsHigh);

        chip[input].Wire.Set(false);
        chip.Write();
        chip.Wait(3 * Period);
        Assert.Equal(input == "Trip" ? 100 : OnTime, pulses[^1].Length);
    }

    [Theory]
    [InlineData(0.2e-6, false)]
    [InlineData(0.4e-6, true)]
    public void The_STM32s_stall_input_ignores_a_spike_on_its_wire(double seconds, bool cutsOff)
    {
        var chip = new BareChip("stm32f767");
        chip.Run();
        chip["StallIn"].Wire.Set(true);
        chip.Wait(chip.Scheduler.ToClocks(seconds));
        chip["StallIn"].Wire.Set(false);

        List<(long, long)> pulses = chip.PulsesAt("Gate");
        chip.Wait(3 * Period);
        Assert.Equal((cutsOff, cutsOff), (pulses.Count < 2, chip.Read(Reading.Stalled) != 0));
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public void Under_a_live_trip_neither_the_flag_nor_the_latch_is_cleared(string mcu)
    {
        var chip = new BareChip(mcu);
        chip.Run();
        chip["Trip"].Wire.Set(true);
        List<(long, long)> pulses = chip.PulsesAt("Gate");
        Restart(chip);
        chip["Trip"].Wire.Set(false);
        chip.Wait(3 * Period);
        Assert.Equal((0, true), (pulses.Count, chip.Read(Reading.Tripped) != 0));

        Restart(chip);
        Assert.Equal((true, false), (pulses.Count > 0, chip.Read(Reading.Tripped) != 0));
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public void Under_a_live_stall_timeout_neither_is_cleared_either(string mcu)
    {
        var chip = new BareChip(mcu);
        chip.Run();
        chip.Wait(chip.Scheduler.ToClocks(3.1e-3));
        List<(long, long)> first = chip.PulsesAt("Gate"), second = chip.PulsesAt("Gate2");
        Restart(chip);
        Assert.Empty(first.Concat(second));
        Assert.Equal((true, true), (chip.Read(Reading.Stalled) != 0, chip.Read(Reading.TimedOut) != 0));
    }

    [Fact]
    public void The_ESP32s_latch_opens_if_it_is_cleared_blindly()
    {
        const int Control = Esp32.Peripheral.MCPWM0 + Esp32.Mcpwm.TZ0_CFG1;
        var chip = new BareChip("esp32s3");
        chip.Run();
        chip["Trip"].Wire.Set(true);
        List<(long, long)> pulses = chip.PulsesAt("Gate");
        chip.Chip.Write(Control, Esp32.Mcpwm.TZ0_CFG1_TZ0_CLR_OST);
        chip.Wait(3 * Period);
        Assert.NotEmpty(pulses);
    }

    // A push-pull's drivers invert its phases, so the enable alone would turn both switches on.
    [Theory]
    [MemberData(nameof(Chips))]
    public void A_trip_of_any_length_at_any_clock_of_the_enabling_leaves_the_drivers_off(string mcu)
    {
        var chip = new BareChip(mcu, "Piezo");
        chip.Run();
        Wire trip = chip["Trip"].Wire;
        foreach (int length in (int[])[3, 13, 29, 200])
        {
            for (int delay = 1; delay < 100; delay++)
            {
                chip.Write();
                chip.Do(chip.Converter.DisableGates);
                chip.Do(chip.Converter.ClearTrips);
                chip.Scheduler.At(chip.Scheduler.Now + delay, () => trip.Set(true));
                chip.Scheduler.At(chip.Scheduler.Now + delay + length, () => trip.Set(false));
                chip.Converter.EnableGates();
                chip.Wait(150);
                bool isEnabledUnderTrip = trip.IsHigh && chip["DriverEnable"].Wire.IsHigh;
                chip.Wait(200);
                List<(long, long)> phases = chip.PulsesAt("PhaseA");
                chip.Wait(2 * Period);

                Assert.False(isEnabledUnderTrip);
                Assert.False(chip["DriverEnable"].Wire.IsHigh && phases.Count == 0);
                Assert.NotEqual(0, chip.Read(Reading.Tripped));
            }
        }
    }

    // The sheet has OPEN/SD between 1.5 and 2.5 V as an open lamp, with seven retries.
    [Theory]
    [MemberData(nameof(Chips))]
    public void A_lasting_trip_gets_no_pulse_through_its_retries_and_is_named(string mcu)
    {
        Simulation simulation = Bench.Quick("ucc3977", $"mcu={mcu}");
        simulation.At(0.1503, () => simulation.Pins["open-sd"].Volts = 1.9);
        Func<double> lastEdge = LastGateEdge(simulation);
        RunResult run = simulation.To(0.4);

        Assert.InRange(lastEdge(), 0.1503, 0.1504);
        Assert.Equal((Fault.OpenLamp, 7), (run.Fault, run.Events.Count(happened => happened.Kind == EventKind.Retry)));
    }

    [Theory]
    [InlineData("stm32f767", "ucc3974", "Trip", Fault.OverCurrent)]
    [InlineData("stm32f767", "ucc3974", "Trip2", Fault.OverCurrent)]
    [InlineData("stm32f767", "ucc3974", "StallIn", Fault.StallWireOpen)]
    [InlineData("stm32f767", "ucc3974", "StallIn2", Fault.StallWireOpen)]
    [InlineData("stm32f767", "uba2074", "Trip", Fault.OverCurrent)]
    [InlineData("stm32f767", "uba2074", "Trip2", Fault.OverCurrent)]
    [InlineData("stm32f767", "uba2074", "StallIn", Fault.StallWireOpen)]
    [InlineData("stm32f767", "uba2074", "StallIn2", Fault.StallWireOpen)]
    [InlineData("esp32s3", "ucc3974", "Trip", Fault.OverCurrent)]
    [InlineData("esp32s3", "ucc3974", "Trip2", Fault.OverCurrent)]
    [InlineData("esp32s3", "uba2074", "Trip", Fault.OverCurrent)]
    public void Every_break_input_that_comes_loose_stops_the_gates_and_is_named(string mcu, string board, string role, Fault expected)
    {
        Simulation simulation = Bench.Quick(board, $"mcu={mcu}");
        Pin pin = simulation.Inverter.Channels[0].Adapter.PinAt(Enum.Parse<Adapters.PinRole>(role));
        simulation.At(0.2007, () => pin.IsDrivenFromOutside = false);
        Func<double> lastEdge = LastGateEdge(simulation);

        Assert.Equal(expected, simulation.To(0.21).Fault);
        Assert.InRange(lastEdge(), 0.2006, 0.204);
    }

    [Theory]
    [InlineData("ucc3973")]
    [InlineData("ucc3974")]
    [InlineData("ucc3977")]
    [InlineData("uba2074")]
    public void Without_the_stall_wire_no_gate_ever_rises_and_the_fault_says_why(string board)
    {
        Simulation simulation = Bench.Quick(board);
        simulation.Faults.Inject(new InjectedFault(FaultKind.StallWireOpen));
        Func<double> lastEdge = LastGateEdge(simulation);
        Assert.Equal(Fault.StallWireOpen, simulation.To(0.1).Fault);
        Assert.Equal(0, lastEdge());
    }

    // The RTOS or the debugger can hold the interpreter up. The timeout is three ticks.
    [Theory]
    [MemberData(nameof(Families))]
    public void A_pause_of_one_tick_is_ridden_out_and_one_of_three_is_named(string mcu, string board)
    {
        Assert.Equal([Fault.None, Fault.FirmwareStalled], ((double[])[1.07e-3, 3.3e-3]).Select(seconds =>
        {
            Simulation simulation = Bench.Quick(board, $"mcu={mcu}");
            double? pausedAt = null;
            simulation.Mcu.TickEnded += _ =>
            {
                if (simulation.NowSeconds < 0.15031 || pausedAt is not null)
                    return;

                // The pause counts from when the next tick is due.
                (simulation.Mcu.IsFrozen, pausedAt) = (true, simulation.NowSeconds + 0.9e-3);
                simulation.At(pausedAt.Value + seconds, () => simulation.Mcu.IsFrozen = false);
            };
            simulation.To(0.17);
            return simulation.Mcu.Status.Fault;
        }));
    }

    // Noise makes the supply read low now and then, which would pass for a power cycle.
    [Theory]
    [MemberData(nameof(Families))]
    public void A_failing_ADC_does_not_clear_its_own_fault(string mcu, string board)
    {
        Simulation simulation = Bench.Quick(board, $"mcu={mcu}");
        simulation.At(0.1, () => simulation.Faults.Inject(new InjectedFault(FaultKind.AdcNoisy, 0.13)));
        Assert.DoesNotContain(simulation.To(0.7).Events, happened => happened.Kind == EventKind.FaultCleared);

        simulation.Faults.Clear();
        simulation.SupplyVolts = 2.3;
        Assert.Equal(Fault.None, simulation.To(0.75).Fault);
    }

    private static void Restart(BareChip chip)
    {
        chip.Do(chip.Converter.ClearTrips);
        chip.Do(chip.Converter.EnableGates);
        chip.Wait(3 * Period);
    }

    private static Func<double> LastGateEdge(Simulation simulation)
    {
        double seconds = 0;
        simulation.Inverter.Channels[0].Adapter.Gates.ForEach(gate => gate.Changed += _ => seconds = simulation.NowSeconds);
        return () => seconds;
    }
}
