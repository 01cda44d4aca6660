using Ccfl.Boards;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Tests;

/// <summary>
/// The closed loop against ngspice: lamp current to 2 %, frequency to 1 % (0.3 % for a piezo stage), duty and phase to 3 %,
/// input current to 5 %.
/// </summary>
public class ReferenceTests
{
    // The figures are ngspice 39's for the circuits in tests/reference. The drive is a duty or a phase.
    public static MatrixTheoryData<string, (string Board, int SupplyVolts, double Hertz, double? Drive, double InputAmps)> Points => new(
        Keys.Mcu.Choices,
        [
            ("ucc3972", 12, 58.26e3, 0.450, 175.7e-3),
            ("ucc3972", 22, 59.00e3, 0.246, 97.1e-3),
            ("ucc3973", 12, 58.26e3, 0.450, 175.7e-3),
            ("ucc3973", 22, 59.00e3, 0.246, 97.1e-3),
            ("ucc3974", 12, 58.26e3, 0.450, 175.7e-3),
            ("ucc3974", 22, 59.00e3, 0.246, 97.1e-3),
            ("ucc3975", 12, 68.89e3, null, 78.0e-3),
            ("ucc3976", 12, 70.66e3, null, 181.0e-3),
            ("ucc3977", 7, 73.52e3, null, 577e-3),
            ("uba2074", 24, 44.8e3, 101.2, 185.9e-3),
        ]);

    [Theory]
    [MemberData(nameof(Points))]
    public void A_built_in_board_strikes_and_settles_on_its_reference_point(
        string mcu, (string Board, int SupplyVolts, double Hertz, double? Drive, double InputAmps) point)
    {
        var board = Board.Load(point.Board, $"supply={point.SupplyVolts}", $"mcu={mcu}");
        RunResult run = new Simulation(board).To(0.8);

        Assert.All(
            run.Events,
            happened => Assert.Contains(happened.Kind, new[] { EventKind.OutputEnabled, EventKind.LampStruck, EventKind.BlankingEnded }));
        if (Parts.SingleBuck.Contains(board.Part))
            Assert.InRange(run.TimeOf(EventKind.OutputEnabled), 0.5, 0.502);
        AssertSettled(board, run, point.Hertz, point.Drive, point.InputAmps);
    }

    [Theory]
    [InlineData("ucc3973", "supply=10", "vin=10")]
    [InlineData("ucc3974", "supply=16.8 stage.resonant-capacitor=82n stage.ballast-capacitor=27p", "vin=16.8 cres=82n cballast=27p")]
    [InlineData(
        "ucc3973",
        "stage.turns-ratio=85 stage.primary-inductance=30u stage.buck-inductor=100u stage.stray-capacitance=5p",
        "n=85 lp=30u lbuck=100u cstray=5p")]
    [InlineData("ucc3972", "supply=15 lamp.voltage=500 lamp.current=4m lamp.strike-voltage=1300", "vin=15 rlamp=125k")]

    // Deeply discontinuous. The short pulse's place in the cycle then pulls the tank, so ngspice gets the adapter's timing.
    [InlineData("ucc3973", "supply=22 lamp.current=1.5m stage.buck-inductor=33u", "vin=22 rlamp=250k lbuck=33u vzero=1.5 delay=110n")]
    public void Other_buck_parts_settle_where_live_ngspice_does(string name, string changes, string parameters)
    {
        (Board board, RunResult run) = Settle(name, changes);
        double onSeconds = run.Channels[0].Duty!.Value / (2 * run.Channels[0].FrequencyHz);
        Dictionary<string, double> spice =
            Ngspice.FindOperatingPoint("buck-royer", parameters, board[Keys.LampVoltage], 1.01 * onSeconds, probe: -0.03);
        double hertz = 40 / spice["forty_periods"];
        AssertSettled(board, run, hertz, 2 * hertz * spice["drive"], spice["input_current"]);
    }

    [Theory]
    [InlineData("ucc3975", "supply=10 stage.primary-inductance=47u stage.piezo.output-capacitance=12p", "vin=10 lp=47u cout=12p")]
    [InlineData(
        "ucc3976",
        "supply=13 stage.resonant-inductor=12u stage.piezo.inductance=1.2m lamp.voltage=400 lamp.current=4m",
        "vin=13 lres=12u lm=1.2m rlamp=100k")]
    [InlineData("ucc3977", "supply=8 stage.resonant-inductor=18u stage.piezo.ratio=27", "vin=8 lres=18u n=27")]
    public void Other_piezo_parts_settle_where_live_ngspice_does(string name, string changes, string parameters)
    {
        (Board board, RunResult run) = Settle(name, changes);
        Dictionary<string, double> spice = Ngspice.FindOperatingPoint(
            board[Keys.StageType], parameters, board[Keys.LampVoltage], 1.001 * run.Channels[0].FrequencyHz, probe: -0.002);
        AssertSettled(board, run, spice["drive"], null, spice["input_current"]);
    }

    [Theory]
    [InlineData("uba2074", "stage.parallel-capacitor=12p", "cpar=12p")] // Unloaded, this tank resonates at 59 kHz.
    [InlineData(
        "uba2074",
        "supply=20 stage.leakage-inductance=0.45 stage.parallel-capacitor=30p controller.frequency=50k",
        "vin=20 lleak=0.45 cpar=30p f=50k")]
    [InlineData("uba2074a", "supply=60", "vin=60 cblock=1u lmag=2.5m n=24")]
    public void Other_bridge_tanks_settle_where_live_ngspice_does(string name, string changes, string parameters)
    {
        (Board board, RunResult run) = Settle(name, changes);
        Dictionary<string, double> spice = Ngspice.FindOperatingPoint(
            "full-bridge", parameters, board[Keys.LampVoltage], 1.01 * run.Channels[0].PhaseDegrees!.Value, probe: -0.03);
        AssertSettled(board, run, board[Keys.Frequency], spice["drive"], spice["input_current"]);
    }

    // The range stays what it is for the nominal ceramic. Resonance goes as the root of the inductance.
    [Theory]
    [InlineData("ucc3975", 100e-3)]
    [InlineData("ucc3976", 1e-3)]
    [InlineData("ucc3977", 1e-3)]
    public void A_piezo_board_locks_with_its_resonance_moved_by_2_percent(string name, double henries)
    {
        (double lowest, double highest) = new PiezoEstimate(Board.Load(name)).Range;
        Assert.All([0.98, 1.02], shift =>
        {
            (Board board, RunResult run) = Settle(
                name,
                $"controller.min-frequency={lowest} controller.max-frequency={highest} stage.piezo.inductance={henries / (shift * shift)}");
            Near.Percent(board[Keys.LampCurrent], run.Lamp().CurrentRmsAmps, 2);
            Assert.DoesNotContain(run.Events, happened => happened.Kind == EventKind.Retry);
            Assert.Empty(run.Violations);
        });
    }

    private static (Board Board, RunResult Run) Settle(string name, string changes)
    {
        Simulation simulation = Bench.Quick(name, changes.Split(' '));
        return (simulation.Board, simulation.To(0.45));
    }

    private static void AssertSettled(Board board, RunResult run, double hertz, double? drive, double inputAmpsEach)
    {
        Assert.Empty(run.Violations);
        Assert.Equal(ControllerState.Running, run.State);
        Near.Percent(inputAmpsEach * run.Channels.Count, run.InputAmps, 5);
        Assert.All(run.Channels, channel =>
        {
            Near.Percent(board[Keys.LampCurrent], channel.Lamps[0].CurrentRmsAmps, 2);
            Near.Percent(board[Keys.LampCurrent], channel.FirmwareLampAmps, 2);
            Near.Percent(board[Keys.LampVoltage], channel.Lamps[0].VoltageRmsVolts, 2);
            Near.Percent(hertz, channel.FrequencyHz, Parts.Piezo.Contains(board.Part) ? 0.3 : 1);
            if (drive is { } expected)
                Near.Percent(expected, channel.Duty ?? channel.PhaseDegrees, 3);
        });
    }
}
