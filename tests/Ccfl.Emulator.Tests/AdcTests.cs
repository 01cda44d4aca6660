using Ccfl.Boards;
using Ccfl.Chips;
using Ccfl.Chips.Esp32;
using Ccfl.Firmware;
using Ccfl.Hal;

namespace Ccfl.Emulator.Tests;

/// <summary>The ADCs as they differ from chip to chip, and what the drivers make of that.</summary>
public class AdcTests
{
    public static MatrixTheoryData<string, string> Boards => new(Keys.Mcu.Choices, BuiltInBoards.Names);

    [Fact]
    public void The_STM32s_scan_reaches_the_firmware_through_DMA()
    {
        var chip = new BareChip("stm32f767");
        chip.Run();
        Assert.Equal((2048, 1502), (chip.Read(Reading.Supply), chip.Read(Reading.Reference)));
    }

    // The arithmetic of ESP-IDF 5.5.4 gives these voltages for these counts and fuses. It rounds each term down to a millivolt.
    [Theory]
    [InlineData(-1, 0, 1000, 938)]
    [InlineData(0, 103, 200, 176)]
    [InlineData(0, 103, 1446, 1209)]
    [InlineData(0, 103, 3500, 2817)]
    [InlineData(1, 255, 2500, 1805)]
    public void The_ESP32s_counts_are_those_that_Espressif_takes_for_the_voltage(double gain, int fuse, int counts, int millivolts)
    {
        var spread = new AdcSpread(gain, 0);
        Assert.Equal(fuse, AdcCurve.Fuse(spread));
        Assert.InRange(counts, AdcCurve.CountsOf((millivolts - 3) * 1e-3, spread), AdcCurve.CountsOf((millivolts + 3) * 1e-3, spread));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(-0.37)]
    [InlineData(0)]
    [InlineData(0.61)]
    [InlineData(1)]
    public void The_ESP32s_driver_straightens_every_chips_curve(double gain)
    {
        var chip = new BareChip("esp32s3");
        chip.Chip.AdcSpread = new AdcSpread(gain, 0);
        chip.Start();
        for (int millivolts = 7; millivolts < 2850; millivolts += 41)
        {
            chip["Dim"].AnalogSource = () => millivolts * 1e-3;
            chip.Wait(chip.Scheduler.ToClocks(0.2e-3));
            Assert.InRange(chip.Read(Reading.Dim), chip.Converter.ToCounts(millivolts - 5), chip.Converter.ToCounts(millivolts + 5));
        }
    }

    [Fact]
    public void The_ESP32s_results_reach_their_own_readings_however_their_order_slips()
    {
        (string Role, int Place, int Millivolts)[] inputs =
        [
            ("Supply", Reading.Supply, 2310), ("Dim", Reading.Dim, 370), ("Reference", Reading.Reference, 1210),
            ("LampCurrent", Reading.LampCurrent, 1530), ("LampCurrent2", Reading.LampCurrent + BuckReading.Stride, 790),
        ];
        var chip = new BareChip("esp32s3");
        Array.ForEach(inputs, input => chip[input.Role].AnalogSource = () => input.Millivolts * 1e-3);
        chip.Start();
        HashSet<int> firstWords = [];
        for (int sample = 0; sample < 1000; sample++)
        {
            chip.Wait(chip.Scheduler.ToClocks(0.103e-3));
            firstWords.Add(chip.Chip.Read(chip.Chip.DmaBufferAddress));
            Assert.All(inputs, input => Near.Percent(chip.Converter.ToCounts(input.Millivolts), chip.Read(input.Place), 0.5));
        }

        Assert.Equal(inputs.Length, firstWords.Count);
    }

    // The corners that give the most and the least lamp current, at either end of the ESP32's fuse.
    [Theory]
    [MemberData(nameof(Boards))]
    public void The_lamp_current_holds_within_3_percent_across_the_ADCs_spread(string mcu, string board)
    {
        AdcSpread[] corners = mcu == "esp32s3" ? [new(-1, -1), new(-1, 1), new(1, -1), new(1, 1)] : [new(-1, 1), new(1, -1)];
        Assert.All(corners, corner =>
        {
            Simulation simulation = Bench.Quick(board, $"mcu={mcu}");
            simulation.Mcu.Chip.AdcSpread = corner;
            RunResult run = simulation.To(simulation.Board.SettledSeconds);
            TestContext.Current.TestOutputHelper?.WriteLine(
                $"{corner.Gain} {corner.Error} {run.Lamp().CurrentRmsAmps / simulation.Board[Keys.LampCurrent]:F4}");

            Assert.Equal((ControllerState.Running, Fault.None), (run.State, run.Warning));
            Assert.Empty(run.Violations);

            // The loop holds the sum of a transformer's lamps.
            Assert.All(
                run.Channels,
                channel => Near.Percent(simulation.Board[Keys.LampCurrent], channel.Lamps.Average(lamp => lamp.CurrentRmsAmps), 3));
        });
    }

    [Fact]
    public void An_ESP32_without_calibration_never_switches()
    {
        Simulation simulation = Bench.Quick("ucc3976", "mcu=esp32s3");
        simulation.Mcu.Chip.AdcSpread = new AdcSpread { IsUncalibrated = true };
        RunResult run = simulation.To(0.1);
        Assert.Equal(Fault.AdcFault, run.Fault);
        Assert.DoesNotContain(run.Events, happened => happened.Kind == EventKind.OutputEnabled);
    }

    [Fact]
    public void Samples_cover_the_spread_and_each_is_always_the_same()
    {
        AdcSpread[] drawn = [.. Enumerable.Range(1, 40).Select(SpreadOf)];
        Assert.Equal(4, drawn.Select(spread => (spread.Gain > 0, spread.Error > 0)).Distinct().Count());
        Assert.Equal((default, drawn[6]), (SpreadOf(0), SpreadOf(7)));

        static AdcSpread SpreadOf(int sample) => Bench.Quick("ucc3976", $"adapter.sample={sample}").Mcu.Chip.AdcSpread;
    }
}
