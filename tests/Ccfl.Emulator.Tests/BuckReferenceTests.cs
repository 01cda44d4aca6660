using Ccfl.Boards;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Tests;

/// <summary>The closed loop against ngspice: lamp current to 2 %, frequency to 1 %, duty to 3 % and input current to 5 %.</summary>
public class BuckReferenceTests
{
    // The figures are ngspice 39's for tests/reference/buck-royer.cir.
    [Theory]
    [InlineData("ucc3973", 12, 58.26e3, 0.450, 175.7e-3)]
    [InlineData("ucc3973", 22, 59.00e3, 0.246, 97.1e-3)]
    [InlineData("ucc3972", 12, 58.26e3, 0.450, 175.7e-3)]
    [InlineData("ucc3972", 22, 59.00e3, 0.246, 97.1e-3)]
    public void A_built_in_board_strikes_and_settles_on_its_reference_point(string board, int supplyVolts, double hertz, double duty, double inputAmps)
    {
        RunResult run = new Simulation(Board.Load(board, $"supply={supplyVolts}")).To(2);

        Assert.Equal([EventKind.OutputEnabled, EventKind.LampStruck, EventKind.BlankingEnded], run.Events.Select(happened => happened.Kind));
        Assert.InRange(run.TimeOf(EventKind.OutputEnabled), 0.5, 0.502);
        AssertSettled(run, 5e-3, 375, hertz, duty, inputAmps);
        Near.Percent(run.Lamp().CurrentRmsAmps, run.Channels[0].FirmwareLampAmps, 2);
    }

    [Theory]
    [InlineData("supply=10", "vin=10")]
    [InlineData("supply=16.8 stage.resonant-capacitor=82n stage.ballast-capacitor=27p", "vin=16.8 cres=82n cballast=27p")]
    [InlineData("stage.turns-ratio=85 stage.primary-inductance=30u stage.buck-inductor=100u stage.stray-capacitance=5p", "n=85 lp=30u lbuck=100u cstray=5p")]
    [InlineData("supply=15 lamp.voltage=500 lamp.current=4m lamp.strike-voltage=1300", "vin=15 rlamp=125k")]

    // Deeply discontinuous. The short pulse's place in the cycle then pulls the tank, so ngspice gets the adapter's timing.
    [InlineData("supply=22 lamp.current=1.5m stage.buck-inductor=33u", "vin=22 rlamp=250k lbuck=33u vzero=1.5 delay=110n")]
    public void Other_parts_settle_where_live_ngspice_does(string changes, string parameters)
    {
        Simulation simulation = Bench.Quick("ucc3973", changes.Split(' '));
        RunResult run = simulation.To(0.3);
        double volts = simulation.Board[Keys.LampVoltage], onSeconds = run.Channels[0].Duty!.Value / (2 * run.Channels[0].FrequencyHz);

        Dictionary<string, double> spice = Ngspice.FindOperatingPoint("buck-royer", parameters, volts, 1.01 * onSeconds, probe: -0.03);
        double hertz = 40 / spice["forty_periods"];
        AssertSettled(run, simulation.Board[Keys.LampCurrent], volts, hertz, 2 * hertz * spice["drive"], spice["input_current"]);
    }

    private static void AssertSettled(RunResult run, double amps, double volts, double hertz, double duty, double inputAmps)
    {
        Assert.Empty(run.Violations);
        Assert.Equal((ControllerState.Running, true), (run.State, run.Lamp().IsLit));
        Near.Percent(amps, run.Lamp().CurrentRmsAmps, 2);
        Near.Percent(volts, run.Lamp().VoltageRmsVolts, 2);
        Near.Percent(hertz, run.Channels[0].FrequencyHz, 1);
        Near.Percent(duty, run.Channels[0].Duty, 3);
        Near.Percent(inputAmps, run.InputAmps, 5);
    }
}
