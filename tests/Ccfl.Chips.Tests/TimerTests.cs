using Ccfl.Boards;
using Ccfl.Circuits.Timing;
using Ccfl.Hal;
using static Ccfl.Testing.BareChip;
using Espressif = Ccfl.Hal.Esp32S3.Registers;
using St = Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Tests;

/// <summary>
/// Both chips' timer drivers through the emulated registers, with the mistakes that others have made on such peripherals.
/// </summary>
public class TimerTests
{
    public static TheoryData<string> Chips => [.. Keys.Mcu.Choices];

    public static MatrixTheoryData<string, int> OnTimes => new(Keys.Mcu.Choices, [0, 1, 300, 1500]);

    public static MatrixTheoryData<string, bool> Preloads => new(Keys.Mcu.Choices, [true, false]);

    [Theory]
    [MemberData(nameof(Chips))]
    public void The_gate_is_off_from_reset_until_the_first_commanded_pulse(string mcu)
    {
        var chip = new BareChip(mcu);
        List<(long Start, long Length)> pulses = chip.PulsesAt("Gate");
        chip.Start();
        chip.Converter.Commands[BuckCommand.OnTime] = OnTime;
        chip.Write();
        chip.Wait(10 * Period);
        Assert.Equal((0, false), (pulses.Count, chip["Gate"].Wire.IsHigh));

        chip.Converter.EnableGates();
        chip.Wait(10 * Period);
        Assert.NotEmpty(pulses);
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public void A_restarted_program_turns_a_running_gate_off_and_keeps_it_so(string mcu)
    {
        var chip = new BareChip(mcu);
        List<(long Start, long Length)> pulses = chip.PulsesAt("Gate");
        chip.Run();
        long restart = chip.Scheduler.Now;
        chip.Start();
        chip.Wait(10 * Period);
        Assert.False(chip["Gate"].Wire.IsHigh);
        Assert.InRange(pulses[^1].Start, 0, restart + chip.Scheduler.ToClocks(1e-6));
    }

    [Theory]
    [MemberData(nameof(OnTimes))]
    public void An_on_time_written_at_any_count_stretches_adds_and_shifts_no_pulse(string mcu, int onTime)
    {
        var chip = new BareChip(mcu);
        List<(long Start, long Length)> pulses = chip.PulsesAt("Gate");
        chip.Run();
        long origin = pulses[^1].Start;
        for (int count = 0; count < Period; count++)
        {
            chip.WaitForCount(origin, count);
            Command(chip, BuckCommand.OnTime, onTime);
            chip.Wait(2 * Period);
            Command(chip, BuckCommand.OnTime, OnTime);
            chip.Wait(Period);
        }

        (long Start, long Length)[] later = [.. pulses.Where(pulse => pulse.Start > origin)];
        Assert.Equal(
            new[] { onTime, OnTime }.Where(length => length > 0).Order(), later.Select(pulse => (int)pulse.Length).Distinct().Order());
        Assert.All(later, pulse => Assert.Equal(0, (pulse.Start - origin) % Period));
        Assert.InRange(later.Length, 2 * Period, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Preloads))]
    public void A_shorter_period_stalls_the_timer_only_without_the_preload_that_the_driver_sets(string mcu, bool asDriverLeftIt)
    {
        var chip = new BareChip(mcu, "Piezo");
        List<(long Start, long Length)> pulses = chip.PulsesAt("PhaseA");
        chip.Run();
        pulses.Clear();
        chip.Wait(2 * Period);
        for (int count = 0; count < Period; count += 7)
        {
            chip.Write();
            chip.WaitForCount(pulses[^1].Start, count);
            SetPeriod(Period * 3 / 4);
            chip.Wait(2 * Period);
            SetPeriod(Period);
            chip.Wait(3 * Period);
        }

        long[] cycles = [.. pulses.Zip(pulses.Skip(1), (first, second) => second.Start - first.Start)];
        Assert.Equal(Period * 3 / 4, cycles.Min());
        Assert.Equal(asDriverLeftIt, cycles.Max() == Period);

        void SetPeriod(int counts)
        {
            if (asDriverLeftIt)
            {
                Command(chip, PiezoCommand.LastCount, counts - 1);
            }
            else if (mcu == "esp32s3")
            {
                chip.Chip.Write(Espressif.Peripheral.MCPWM0 + Espressif.Mcpwm.TIMER0_CFG0, (counts - 1) << 8);
            }
            else
            {
                chip.Chip.Write(St.Peripheral.TIM1 + St.Tim.CR1, St.Tim.CR1_CEN);
                chip.Chip.Write(St.Peripheral.TIM1 + St.Tim.ARR, counts - 1);
            }
        }
    }

    // The ESP32's timer is sent to four counts before its end, and its pulse rises at count 1.
    [Theory]
    [InlineData("stm32f767", 0)]
    [InlineData("esp32s3", 5)]
    public void Zero_detect_restarts_the_cycle_and_the_on_time_holds_as_the_frequency_moves(string mcu, int lagCounts)
    {
        var chip = new BareChip(mcu);
        List<(long Start, long Length)> pulses = chip.PulsesAt("Gate");
        chip.Run();
        Wire zeroDetect = chip["ZeroDetect"].Wire;
        chip.WaitForCount(pulses[^1].Start, OnTime + 1);
        for (int period = 1900; period > 1000; period -= 53)
        {
            zeroDetect.Set(true);
            long edge = chip.Scheduler.Now;
            chip.Wait(period);
            zeroDetect.Set(false);
            Assert.Equal((edge + lagCounts, OnTime), pulses[^1]);
        }
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public void The_captured_period_and_the_counters_follow_the_pins(string mcu)
    {
        const int Cycles = 37, SyncedPeriod = 1733;
        var chip = new BareChip(mcu);
        List<(long Start, long Length)> pulses = chip.PulsesAt("Gate");
        Wire zeroDetect = chip["ZeroDetect"].Wire, openLamp = chip["OpenLamp"].DriveFromOutside();
        chip.Run();
        chip.WaitForCount(pulses[^1].Start, OnTime + 1);
        chip.Read(BuckReading.Pulses);
        for (int cycle = 0; cycle < Cycles; cycle++)
        {
            zeroDetect.Set(true);
            openLamp.Set(cycle % 3 == 0);
            chip.Wait(cycle < Cycles - 1 ? SyncedPeriod : OnTime);
            zeroDetect.Set(false);
        }

        Assert.NotEqual(0, chip.Read(BuckReading.Synced));
        Assert.Equal((Cycles, 13), (chip.Converter.Readings[BuckReading.Pulses], chip.Converter.Readings[BuckReading.OpenLampHits]));
        Assert.Equal(0, chip.Read(BuckReading.Synced));
        Assert.InRange(chip.Read(BuckReading.Period), SyncedPeriod - 5, SyncedPeriod);
    }

    // 250 ns is 54 clocks at 216 MHz, and 40 at 160 MHz.
    [Theory]
    [InlineData("stm32f767", 54)]
    [InlineData("esp32s3", 40)]
    public void The_phases_keep_their_dead_time_and_half_duty_through_a_sweep(string mcu, int deadCounts)
    {
        var chip = new BareChip(mcu, "Piezo");
        chip.Run();
        List<(long Start, long Length)> first = chip.PulsesAt("PhaseA"), second = chip.PulsesAt("PhaseB");
        for (int period = Period; period < 3100; period += 94)
        {
            (chip.Converter.Commands[PiezoCommand.LastCount], chip.Converter.Commands[PiezoCommand.HalfPeriod]) = (period - 1, period / 2);
            chip.Write();
            chip.Wait((4 * period) + 311);
            Assert.Equal(((period / 2) - deadCounts, (period / 2) - deadCounts), (first[^1].Length, second[^1].Length));
        }

        (long Start, long Length)[] all = [.. first.Concat(second).Where(pulse => pulse.Start > 0).OrderBy(pulse => pulse.Start)];
        Assert.All(all.Zip(all.Skip(1)), pair => Assert.Equal(deadCounts, pair.Second.Start - pair.First.Start - pair.First.Length));
    }

    [Theory]
    [MemberData(nameof(Chips))]
    public void The_burst_timer_makes_gaps_of_the_commanded_length(string mcu)
    {
        var chip = new BareChip(mcu);
        chip.Run();
        List<(long Start, long Length)> gaps = chip.PulsesAt("BurstGap");
        chip.Wait(chip.Scheduler.ToClocks(11e-3));
        Assert.Empty(gaps);

        Command(chip, Hal.Command.BurstUs, 1237);
        chip.Wait(chip.Scheduler.ToClocks(16e-3));
        Assert.Equal(chip.Scheduler.ToClocks(3763e-6), gaps[^1].Length);
        Assert.Equal(chip.Scheduler.ToClocks(5e-3), gaps[^1].Start - gaps[^2].Start);
    }

    // ES0334: the output stays low for one more cycle if ETR has cleared it, and the counter is reset before the compare.
    [Theory]
    [InlineData(OnTime - 100, 0)]
    [InlineData(OnTime + 100, 1)]
    public void The_STM32_loses_a_pulse_as_its_erratum_says(int resetAtCount, int pulsesInNextCycle)
    {
        var chip = new BareChip("stm32f767");
        List<(long Start, long Length)> pulses = chip.PulsesAt("Gate");
        chip.Run();
        chip.WaitForCount(pulses[^1].Start, 100);
        chip["Inhibit"].Wire.Set(true);
        chip["Inhibit"].Wire.Set(false);
        chip.Wait(resetAtCount - 100);

        pulses.Clear();
        chip["ZeroDetect"].Wire.Set(true);
        chip.Wait(Period - 1);
        Assert.Equal(pulsesInNextCycle, pulses.Count);
        chip.Wait(Period);
        Assert.Equal(pulsesInNextCycle + 1, pulses.Count);
    }

    // Runs the plan that writes the commands with no time between its writes, so that they land on the count that the test chose.
    private static void Command(BareChip chip, int place, int value)
    {
        int[] commands = chip.Converter.Commands;
        commands[place] = value;
        foreach (int[] entry in chip.Converter.WritePlan.Words.Chunk(RegisterBus.PlanWords))
            chip.Chip.Write(entry[0], entry[1] + (entry[2] == RegisterBus.NoPlace ? 0 : commands[entry[2]] << entry[3]));
    }
}
