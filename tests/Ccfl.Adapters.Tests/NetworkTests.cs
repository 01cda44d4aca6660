using Ccfl.Adapters.Blocks;
using Ccfl.Adapters.Catalogue;
using Ccfl.Adapters.Emulation;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Hosting;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Tests;

/// <summary>Small netlists against the circuit laws.</summary>
public class NetworkTests
{
    private const string Input = "IN", Output = "OUT", Middle = "MIDDLE";

    private readonly Scheduler _scheduler = new(216_000_000);
    private readonly Builder _build = new(new AdapterBrief(McuKind.Named("stm32f767").Socket([]), 12, []));
    private readonly DrivenSignal _input = new();
    private readonly List<double> _edgeSeconds = [];

    public NetworkTests() => _build.Begin("Test", "");

    private static double GateSeconds => ((GateFigures)Ics.Inverter.Figures!).DelaySeconds.Typical;

    [Fact]
    public void A_capacitor_charges_through_a_diode_and_drains_through_a_resistor()
    {
        _build.Diode(Input, Middle);
        _build.Capacitor(Middle, Ground, 3.3e-9);
        _build.Resistor(Middle, Ground, 13.7e3);
        _build.Not(Output, Middle);
        Start();

        Step(1.03e-6, 2.9);
        Step(17.71e-6, 0);
        _scheduler.RunUntil(_scheduler.ToClocks(200e-6));
        double constants = Math.Log((2.9 - Circuitry.SchottkyVolts) / Circuitry.GateLevels.FallingVolts.Typical);
        Assert.Equal(2, _edgeSeconds.Count);
        Assert.InRange(_edgeSeconds[0], 1.03e-6, 1.2e-6);
        Near.Percent((13.7e3 * 3.3e-9 * constants) + GateSeconds, _edgeSeconds[1] - 17.71e-6, 0.3);
    }

    [Fact]
    public void A_comparator_switches_where_a_quick_capacitor_overtakes_a_slow_one()
    {
        // The slow one falls from the rail as the quick one rises towards it.
        const string Inverse = "INVERSE", Slow = "SLOW";
        _build.Resistor(Input, Middle, 4.7e3);
        _build.Capacitor(Middle, Ground, 1e-9);
        _build.Resistor(_build.Not(Inverse, Input), Slow, 100e3);
        _build.Capacitor(Slow, Ground, 1e-9);
        _build.Compare(Output, Middle, Slow);
        Start();

        Step(0, LogicVolts);
        _scheduler.RunUntil(_scheduler.ToClocks(50e-6));
        double seconds = Assert.Single(_edgeSeconds) - ((ComparatorFigures)Ics.Comparator.Figures!).DelaySeconds.Typical;
        Assert.Equal(Math.Exp(-seconds / 100e-6), 1 - Math.Exp(-seconds / 4.7e-6), tolerance: 0.002);
    }

    [Fact]
    public void Feedback_through_a_resistor_gives_hysteresis()
    {
        _build.Resistor(Input, Middle, 10e3);
        _build.Resistor(Output, Middle, 100e3);
        _build.Compare(Output, Middle, "LEVEL");
        _build.Resistor(Logic, "LEVEL", 10e3);
        _build.Resistor("LEVEL", Ground, 10e3);
        Wire output = Start();

        // Half the rail, and a tenth of that either way.
        (double Volts, bool IsHigh)[] steps = [(1.80, false), (1.83, true), (1.50, true), (1.47, false)];
        Assert.All(steps, step =>
        {
            _input.Set(step.Volts);
            _scheduler.RunUntil(_scheduler.Now + _scheduler.ToClocks(1e-6));
            Assert.Equal(step.IsHigh, output.IsHigh);
        });
    }

    [Fact]
    public void Samples_fill_a_resistors_tolerance_and_stay_within_it()
    {
        Component resistor = _build.Resistor(Input, Ground, 4.7e3);
        double[] ohms = [.. Enumerable.Range(1, 300).Select(sample => new Specimen(_build.Schematic, sample).ValueOf(resistor))];
        Assert.InRange(ohms.Min(), 0.99 * 4.7e3, 0.991 * 4.7e3);
        Assert.InRange(ohms.Max(), 1.009 * 4.7e3, 1.01 * 4.7e3);
        Assert.Equal(4.7e3, new Specimen(_build.Schematic, 0).ValueOf(resistor));
    }

    private void Step(double seconds, double volts) => _scheduler.At(_scheduler.ToClocks(seconds), () => _input.Set(volts));

    private Wire Start()
    {
        var specimen = new Specimen(_build.Schematic, 0);
        var network = new Network(_scheduler);
        network.Add(specimen);
        network.Feed(Net.Of(specimen, Input), Source.Of(_input));
        Wire output = network.LevelOf(Net.Of(specimen, Output), (2, 1));
        network.Start();
        output.Changed += _ => _edgeSeconds.Add(_scheduler.NowSeconds);
        return output;
    }
}
