using Ccfl.Boards;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Tests;

public class BuckBehaviourTests
{
    // UCC3972/3, equation 16b: 13.5 V on half the primary of a 1:67 transformer.
    private const double ClampedSecondaryVolts = 13.5 * 2 * 67;

    [Theory]
    [InlineData("ucc3973", 10)]
    [InlineData("ucc3973", 22)]
    [InlineData("ucc3972", 10)]
    [InlineData("ucc3972", 22)]
    public void A_lamp_that_cannot_strike_is_clamped_and_latched_off_when_blanking_ends(string board, int supplyVolts)
    {
        var simulation = new Simulation(Board.Load(board, $"supply={supplyVolts}", "lamp.strike-voltage=5kV"));
        Reading transformer = simulation.Meter[Gauge.TransformerVoltage];
        double lowest = double.MaxValue;
        simulation.Meter.FrameEnded += () =>
            lowest = simulation.NowSeconds is > 0.52 and < 1.5 ? Math.Min(lowest, transformer.FrameValue) : lowest;
        RunResult run = simulation.To(1.6);

        Near.Percent(ClampedSecondaryVolts, lowest, 15);
        Near.Percent(ClampedSecondaryVolts, transformer.WholeRun, 15);
        Assert.Equal(Fault.OpenLamp, run.Fault);
        Assert.InRange(run.TimeOf(EventKind.Fault), 1.5, 1.505);
        Assert.Empty(run.Violations);
    }

    [Fact]
    public void Without_a_clamp_the_transformer_goes_to_equation_15s_voltage_and_the_monitor_says_so()
    {
        Simulation simulation = Bench.Quick("ucc3972", "supply=22", "lamp.strike-voltage=9kV", "controller.clamp-voltage=none");
        RunResult run = simulation.To(0.1);
        Near.Percent(0.95 * 67 * Math.PI * 22, run.Channels[0].TransformerMaxVolts, 10);
        Assert.Contains(run.Violations, violation => violation.Kind == ViolationKind.TransformerOverVoltage);
    }

    [Fact]
    public void The_current_is_regulated_from_10_to_22_V() => Assert.All(Enumerable.Range(10, 13), volts =>
    {
        RunResult run = Bench.Quick("ucc3973", $"supply={volts}").To(0.2);
        Near.Percent(5e-3, run.Lamp().CurrentRmsAmps, 2);
        Assert.Empty(run.Violations);
    });

    [Theory]
    [InlineData("analog", 10, 10)]
    [InlineData("analog", 22, 10)]
    [InlineData("analog", 12, 30)]
    [InlineData("analog", 22, 50)]
    [InlineData("burst", 10, 5)]
    [InlineData("burst", 12, 20)]
    [InlineData("burst", 22, 75)]
    public void The_light_follows_the_brightness(string method, int supplyVolts, int percent)
    {
        RunResult run = Bench.Quick("ucc3973", $"controller.dimming={method}", $"supply={supplyVolts}", $"brightness={percent}%").To(0.3);
        Assert.Equal((ControllerState.Running, true), (run.State, run.Lamp().IsLit));

        // The loop's 2 %; and a burst starts with the next free-running cycle, up to 22 µs late in each 5 ms.
        Assert.Equal(percent / 100.0, run.Lamp().Light, tolerance: (0.02 * percent / 100) + (method == "burst" ? 22e-6 / 5e-3 : 0));
        Assert.Equal(3, run.Events.Count);
    }

    [Theory]
    [InlineData("ucc3973", 10)]
    [InlineData("ucc3973", 22)]
    [InlineData("ucc3974", 12)]
    public void Bursts_are_monotonic_from_1_to_100_percent_and_no_cycle_is_a_fifth_over_rated(string board, int supplyVolts)
    {
        Simulation simulation = Bench.Quick(board, $"supply={supplyVolts}");
        Circuits.Timing.Scheduler scheduler = simulation.Inverter.Scheduler;
        Plant.Lamp lamp = simulation.Inverter.Lamps[^1];
        simulation.To(0.1);

        // The rms of each whole lamp cycle, and the light over the last two burst periods at each brightness.
        (long Time, double SquareAmps) cycleStart = (scheduler.Now, lamp.SquareAmpsIntegral);
        double highestAmps = 0;
        lamp.Voltage.Watch(0, 1, rising =>
        {
            if (!rising)
                return;

            // Over a dark cycle the integral can fall by a rounding error.
            double squareAmps = Math.Max(0, lamp.SquareAmpsIntegral - cycleStart.SquareAmps);
            highestAmps = Math.Max(highestAmps, Math.Sqrt(squareAmps / Math.Max(scheduler.Now - cycleStart.Time, 3000)));
            cycleStart = (scheduler.Now, lamp.SquareAmpsIntegral);
        });
        double period = 1 / simulation.Board.BurstHz;
        double[] light = [.. Enumerable.Range(1, 100).Select(percent =>
        {
            simulation.Brightness = percent / 100.0;
            double startSeconds = simulation.NowSeconds + (percent > 90 ? 0.05 : 0.012);
            double before = simulation.ReadAt(startSeconds, () => lamp.LightIntegral);
            return (simulation.ReadAt(startSeconds + (2 * period), () => lamp.LightIntegral) - before) / scheduler.ToClocks(2 * period);
        })];

        Assert.All(light.Prepend(0).Zip(light), pair => Assert.True(pair.Second > pair.First, $"{pair}"));

        // As with the chips, a burst starts at full drive, and the buck inductor rings with the tank.
        Assert.InRange(highestAmps, 5e-3, 6e-3);
        Assert.Equal(ControllerState.Running, simulation.State);
    }

    [Fact]
    public void The_lamp_has_its_rated_voltage_at_rated_current_and_a_negative_slope_there()
    {
        Assert.Equal(1, Plant.LampRating.ConductanceRatio(1), 12);
        Assert.True(0.9 / Plant.LampRating.ConductanceRatio(0.9) > 1.1 / Plant.LampRating.ConductanceRatio(1.1));
    }

    [Theory]
    [InlineData("ucc3973", 100)]
    [InlineData("ucc3974", 30)]
    [InlineData("ucc3976", 100)]
    [InlineData("uba2074", 100)]
    public void A_settled_run_allocates_nothing_as_it_goes(string board, int percent)
    {
        Simulation simulation = Bench.Quick(board, $"brightness={percent}%");
        simulation.To(0.5);
        long[] bytes = new long[2];
        simulation.At(0.6, () => bytes[0] = GC.GetAllocatedBytesForCurrentThread());
        simulation.At(0.9, () => bytes[1] = GC.GetAllocatedBytesForCurrentThread());
        simulation.To(1);
        Assert.Equal(bytes[0], bytes[1]);
    }

    [Theory]
    [InlineData(0.10000)]
    [InlineData(0.10004)]
    [InlineData(0.10055)]
    public void Frozen_firmware_has_its_gate_off_within_5_ms(double seconds)
    {
        Simulation simulation = Bench.Quick("ucc3973");
        double lastEdge = 0;
        simulation.Inverter.Channels[0].Gates[0].Changed += _ => lastEdge = simulation.NowSeconds;
        simulation.At(seconds, () => simulation.Faults.Inject(new InjectedFault(FaultKind.FirmwareStalled)));
        RunResult run = simulation.To(0.3);

        Assert.InRange(lastEdge, seconds, seconds + 0.005);
        Assert.False(simulation.Inverter.Channels[0].Gates[0].IsHigh);
        Assert.Equal((Fault.FirmwareStalled, false), (run.Fault, run.Lamp().IsLit));
    }

    // The first cycles ring with the energy that the tank holds as the lamp breaks, which no controller can take away.
    [Theory]
    [InlineData("ucc3973", 15.5)]
    [InlineData("ucc3974", 15.1)]
    public void Within_100_us_of_a_lamp_breaking_the_tank_is_within_15_percent_of_the_clamp(
        string board, double mostVolts) => Assert.All(Enumerable.Range(0, 8), phase =>
    {
        Simulation simulation = Bench.Quick(board, "supply=16.8");
        simulation.To(0.15 + (phase * 131e-6));
        simulation.Faults.Inject(new InjectedFault(FaultKind.LampOpen));
        simulation.To(simulation.NowSeconds + 100e-6);
        Measuring.Waveform tank = simulation.Inverter.Waveforms.Single(waveform => waveform.Name == "wave.tank-voltage");
        double peak = 0;
        for (int sample = 0; sample < 6000; sample++)
            simulation.At(simulation.NowSeconds + (sample * 0.5e-6), () => peak = Math.Max(peak, tank.Probe.Value));
        Assert.Equal(Fault.OpenLamp, simulation.To(0.16).Fault);
        Assert.InRange(peak, 0.8 * mostVolts, mostVolts);
    });

    [Fact]
    public void Timers_count_elapsed_time_when_ticks_run_long()
    {
        var simulation = new Simulation(Board.Load("ucc3973", "controller.mode-capacitor=1uF"));
        simulation.Faults.Inject(new InjectedFault(FaultKind.FirmwareLate, 1.5e-3));
        RunResult run = simulation.To(0.2);

        // Such a tick lasts up to 2.2 ms and comes every 3 ms, and an event shows at its end.
        const double LatestSeconds = 5.2e-3;
        Assert.InRange(run.TimeOf(EventKind.OutputEnabled), 0.050, 0.050 + LatestSeconds);
        Assert.InRange(run.TimeOf(EventKind.BlankingEnded), 0.150, 0.150 + LatestSeconds);
    }
}
