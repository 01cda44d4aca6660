using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator.Tests;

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
        Near.Percent(10 * (1 - (Math.Exp(-decay * time) * (Math.Cos(omega * time) + (decay / omega * Math.Sin(omega * time))))), voltage.Value, 0.05);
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
        Assert.Equal([5, 2, 0, 10], new[] { (PartCondition.Sound, 1), (PartCondition.Sound, 4), (PartCondition.Open, 1), (PartCondition.Shorted, 1) }.Select(change =>
        {
            circuit.Alter(top, change.Item1, change.Item2);
            return Math.Round(voltage.Value, 3);
        }));
    }
}
