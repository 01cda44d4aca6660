using Ccfl.Circuits.Timing;
using CsCheck;

namespace Ccfl.Circuits.Tests;

/// <summary>The solver against closed-form solutions.</summary>
public class CircuitTests
{
    private const int ClockHz = 100_000_000;

    private readonly Scheduler _scheduler = new(ClockHz);
    private readonly Netlist _netlist = new();

    public CircuitTests() => _netlist.Source("supply", "in", "0", 10);

    [Fact]
    public void A_series_tank_rings_as_its_equation_says()
    {
        _netlist.Resistor("r", "in", "a", 2);
        _netlist.Inductor("l", "a", "b", 100e-6);
        _netlist.Capacitor("c", "b", "0", 100e-9);
        Probe voltage = _netlist.Voltage("b", "0");
        _ = new Circuit(_netlist, _scheduler);
        _scheduler.RunUntil(12_345);

        double time = _scheduler.NowSeconds, decay = 2 / (2 * 100e-6), omega = Math.Sqrt((1 / (100e-6 * 100e-9)) - (decay * decay));
        Near.Percent(
            10 * (1 - (Math.Exp(-decay * time) * (Math.Cos(omega * time) + (decay / omega * Math.Sin(omega * time))))),
            voltage.Value,
            0.05);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void A_threshold_fires_within_a_clock_of_the_crossing_in_a_circuit_of_any_size(int branches)
    {
        Probe[] voltages = [.. Enumerable.Range(1, branches).Select(branch =>
        {
            _netlist.Resistor($"r{branch}", "in", $"n{branch}", 1000 * branch);
            _netlist.Capacitor($"c{branch}", $"n{branch}", "0", 10e-9);
            return _netlist.Voltage($"n{branch}", "0");
        })];
        _ = new Circuit(_netlist, _scheduler);
        List<long> crossings = [];
        foreach (Probe voltage in voltages)
            voltage.Watch(5, 0, _ => crossings.Add(_scheduler.Now));
        _scheduler.RunUntil(20_000);

        Assert.Equal(branches, crossings.Count);
        Assert.All(crossings.Index(), crossing => Assert.Equal((crossing.Index + 1) * 1000 * Math.Log(2), crossing.Item, tolerance: 1));
    }

    // The curve is flat by the end of the step, so a straight line would put the crossing far too late.
    [Fact]
    public void A_crossing_on_a_sharp_bend_is_found_within_a_clock_each_time_its_level_moves()
    {
        Part charge = _netlist.Switch("charge", "in", "a", 100);
        Part capacitor = _netlist.Capacitor("c", "a", "0", 1e-9);
        Probe voltage = _netlist.Voltage("a", "0");
        var circuit = new Circuit(_netlist, _scheduler);
        long crossedAt = 0;
        Threshold threshold = voltage.Watch(9, 0, above => crossedAt = above ? _scheduler.Now : crossedAt);
        circuit.SetSwitch(charge, true);
        Assert.All([9, 9, 9.1, 9, 9.5, 9.5, 5, 5, 9.9], level =>
        {
            long start = _scheduler.Now;
            circuit.SetState(capacitor, 0);
            threshold.MoveTo(level);
            _scheduler.RunUntil(start + 1000);
            Assert.Equal(10 * Math.Log(10 / (10 - level)), crossedAt - start, tolerance: 1);
        });
    }

    [Fact]
    public void Samples_and_integrals_between_steps_follow_the_equation()
    {
        const double RadiansPerClock = 1e-3;
        _netlist.Inductor("l", "in", "a", 1e-3);
        _netlist.Capacitor("c", "a", "0", 100e-9);
        Probe voltage = _netlist.Voltage("in", "a");
        _ = new Circuit(_netlist, _scheduler);
        var sampler = new Sampler([voltage], new SampleClock([(0, 20_000)], 333));
        for (int time = 0; time < 20_000; time += 333)
        {
            _scheduler.RunUntil(time + 1);
            Assert.Equal(10 * Math.Cos(RadiansPerClock * time), sampler.Read(), tolerance: 0.005);
            Near.Percent(
                50 * (time + 1 + (Math.Sin(2 * RadiansPerClock * (time + 1)) / (2 * RadiansPerClock))), voltage.SquareIntegral, 0.5);
        }
    }

    [Fact]
    public void The_filter_shows_the_step_response_of_two_poles()
    {
        Probe voltage = _netlist.Voltage("in", "0");
        _ = new Circuit(_netlist, _scheduler);
        voltage.FilterWith(1e-3, 0.4e-3);
        Assert.All([0.5, 1.0037, 3.011], periods =>
        {
            _scheduler.RunUntil(_scheduler.ToClocks(periods * 1e-3));
            Near.Percent(10 * (1 - Math.Exp(-periods)), voltage.Smoothed.First, 0.3);
            Near.Percent(10 * (1 - ((Math.Exp(-periods) - (0.4 * Math.Exp(-periods / 0.4))) / 0.6)), voltage.Smoothed.Second, 0.3);
        });
    }

    // More alarms than have numbers at first, some of them moved or cancelled.
    [Fact]
    public void Alarms_fire_in_order_of_time_and_then_of_setting() => Gen.Select(Gen.Int[0, 699], Gen.Int[-5, 40]).List[0, 2000].Sample(
        settings =>
        {
            var scheduler = new Scheduler(ClockHz);
            List<(long Due, int Alarm)> fired = [], expected = [];
            Alarm[] alarms = [.. Enumerable.Range(0, 700).Select(index => new Alarm(scheduler, () => fired.Add((scheduler.Now, index))))];
            foreach ((int alarm, int due) in settings)
            {
                expected.RemoveAll(other => other.Alarm == alarm);
                alarms[alarm].Cancel();
                if (due < 0)
                    continue;
                alarms[alarm].SetAt(due);
                expected.Add((due, alarm));
            }

            scheduler.RunUntil(40);
            Assert.Equal(expected.OrderBy(each => each.Due), fired);
        },
        seed: "0000000000c1",
        iter: 30);

    [Fact]
    public void A_diode_ends_a_half_cycle_and_leaves_twice_the_drive_on_the_capacitor()
    {
        _netlist.Diode("d", "in", "a", 0.5, 1e-3);
        _netlist.Capacitor("stray", "a", "0", 10e-12);
        _netlist.Inductor("l", "a", "b", 100e-6);
        _netlist.Resistor("damping", "a", "b", 100e3);
        _netlist.Capacitor("c", "b", "0", 1e-6);
        Probe voltage = _netlist.Voltage("b", "0");
        _ = new Circuit(_netlist, _scheduler);
        _scheduler.RunUntil(20_000);
        Near.Percent(2 * 9.5, voltage.Value, 0.1);
    }

    [Fact]
    public void A_transformer_multiplies_voltage_and_keeps_power()
    {
        Part primary = _netlist.Winding("primary", "core", "in", "0", 1);
        _netlist.Winding("secondary", "core", "out", "0", 20);
        _netlist.Resistor("load", "out", "0", 4000);
        Probe voltage = _netlist.Voltage("out", "0"), current = _netlist.Current(primary);
        _netlist.Metered = current;
        var circuit = new Circuit(_netlist, _scheduler);
        _scheduler.RunUntil(1000);
        Near.Percent(200, Math.Sqrt(voltage.SquareIntegral / 1000), 1e-3);
        Near.Percent(1, circuit.MeteredIntegral / 1000, 1e-3);
    }

    [Fact]
    public void The_charge_in_a_spike_shorter_than_a_clock_is_counted()
    {
        _netlist.Metered = _netlist.Current(_netlist.Resistor("r", "in", "a", 0.1));
        _netlist.Capacitor("c", "a", "0", 1e-9);
        var circuit = new Circuit(_netlist, _scheduler);
        _scheduler.RunUntil(1003);
        Near.Percent(10 * 1e-9, circuit.MeteredIntegral / ClockHz, 0.01);
    }

    [Fact]
    public void A_part_can_drift_open_and_short_while_the_circuit_runs()
    {
        Part top = _netlist.Resistor("top", "in", "mid", 1000);
        _netlist.Resistor("bottom", "mid", "0", 1000);
        Probe voltage = _netlist.Voltage("mid", "0");
        var circuit = new Circuit(_netlist, _scheduler);
        Assert.Equal([5, 2, 0, 10], new[]
        {
            (PartCondition.Sound, 1), (PartCondition.Sound, 4), (PartCondition.Open, 1), (PartCondition.Shorted, 1),
        }.Select(change =>
        {
            circuit.Alter(top, change.Item1, change.Item2);
            return Math.Round(voltage.Value, 3);
        }));
    }
}
