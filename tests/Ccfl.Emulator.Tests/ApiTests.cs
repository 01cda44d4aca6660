using Ccfl.Boards;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Tests;

/// <summary>What a user's own C# can get wrong.</summary>
public class ApiTests
{
    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-300)]
    [InlineData(1e12)]
    public void An_absurd_value_is_refused_and_changes_nothing(double value)
    {
        Simulation simulation = Bench.Quick("ucc3973");
        Assert.All(
            (Action[])
            [
                () => simulation.SupplyVolts = value,
                () => simulation.Brightness = value,
                () => simulation.Celsius = value,
                () => simulation.To(value),
                () => simulation.At(value, () => { }),
                () => simulation.Pins["lfd"].Pulse(value, 0.5),
                () => simulation.Pins["lfd"].Pulse(200, value),
                () => simulation.Pins["dim"].Volts = value * double.PositiveInfinity,
                () => simulation.Faults.Inject(new InjectedFault(FaultKind.PartDrifted, value) { Part = "resonant-capacitor" }),
                () => simulation.Faults.Inject(new InjectedFault(FaultKind.LampIntermittent, 1e-3) { EverySeconds = value }),
            ],
            action => Assert.ThrowsAny<ArgumentException>(action));

        RunResult run = simulation.To(0.2);
        Assert.Equal(ControllerState.Running, run.State);
        Near.Percent(5e-3, run.Lamp().CurrentRmsAmps, 2);
    }

    [Fact]
    public void A_key_or_a_gauge_that_the_board_lacks_is_named()
    {
        Simulation simulation = Bench.Quick("ucc3976");
        Assert.Contains(
            "stage.ballast-capacitor",
            Assert.Throws<ArgumentException>(() => simulation.Board[Keys.BallastCapacitor]).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "lamp.current number 2",
            Assert.Throws<ArgumentException>(() => simulation.Meter[Gauge.LampCurrent, 2]).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_time_that_has_passed_gives_the_present()
    {
        Simulation simulation = Bench.Quick("ucc3976");
        simulation.To(0.01);
        Assert.Equal(0.01, simulation.To(0.005).SimulatedSeconds, tolerance: 1e-7);
    }
}
