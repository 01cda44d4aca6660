using Ccfl.Boards;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Tests;

/// <summary>Turn-on, cold starts and steps of the supply. The output gives the highest current of any millisecond.</summary>
public class TransientTests
{
    private const double MostShare = 1.25, StartSeconds = 0.45;

    // The step doubles the supply, or goes to the most that the board's adapter or its chip takes.
    private static readonly (string Board, double LowVolts, double HighVolts)[] Steps =
    [
        ("ucc3972", 10.3, 20.6),
        ("ucc3973", 10.9, 21.8),
        ("ucc3974", 10.4, 20.8),
        ("scenarios/ucc3973/boards/laptop-royer.yml", 10.4, 20.8),
        ("scenarios/ucc3973/boards/five-volt-royer.yml", 4.8, 9.6), ("ucc3975", 9.7, 19.4), ("ucc3976", 10.3, 18), ("ucc3977", 5.3, 10.6),
        ("uba2074", 18.7, 37.4),
        ("uba2074a", 47.3, 94.6),
        ("scenarios/uba2074/boards/laptop-bridge.yml", 10.4, 20.8),
        ("uba2074-hv", 347, 590),
    ];

    public static TheoryData<string, double, double, string> SupplySteps =>
        [.. Steps.SelectMany(step => Keys.Mcu.Choices.Select(mcu => (step.Board, step.LowVolts, step.HighVolts, mcu)))];

    public static TheoryData<string, string> BuiltIn => [.. BoardAdapters.BuiltIn];

    [Theory]
    [MemberData(nameof(SupplySteps))]
    public void Turn_on_and_a_supply_that_doubles_stay_within_125_percent_with_no_warning(
        string board, double lowVolts, double highVolts, string mcu)
    {
        string source = board.Contains('/', StringComparison.Ordinal) ? Repository.PathOf($"tests/{board}") : board;
        Simulation simulation = Bench.Quick(source, $"mcu={mcu}", $"supply={lowVolts}", $"highest-supply={highVolts}");
        Func<double> takeHighest = WatchHighestMillisecond(simulation);
        simulation.To(0.3);
        double atTurnOn = takeHighest();

        // Each step falls elsewhere in the tick, and in the round of jobs.
        for (int step = 0; step < 5; step++)
        {
            simulation.SupplyVolts = highVolts;
            simulation.To(simulation.NowSeconds + 0.0312);
            simulation.SupplyVolts = lowVolts;
            simulation.To(simulation.NowSeconds + 0.045);
        }

        double atSteps = takeHighest();
        RunResult run = simulation.To(simulation.NowSeconds);
        TestContext.Current.TestOutputHelper?.WriteLine($"{board} {mcu}: turn-on {atTurnOn:P0}, step {atSteps:P0}");
        Assert.All([atTurnOn, atSteps], share => Assert.InRange(share, 0.98, MostShare));
        Assert.DoesNotContain(run.Events, happened => happened.Kind is EventKind.Warning or EventKind.Fault or EventKind.Retry);
        Assert.Empty(run.Violations);
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Every_board_lights_at_0_degrees(string board, string mcu)
    {
        var simulation = new Simulation(Board.Load(board, $"mcu={mcu}", "temperature=0 °C"));
        Func<double> takeHighest = WatchHighestMillisecond(simulation);
        RunResult run =
            simulation.To(simulation.Board.SettledSeconds + (board.StartsWith("uba", StringComparison.Ordinal) ? StartSeconds : 0));

        double highest = takeHighest();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{board} {mcu}: cold turn-on {highest:P0}, struck at "
            + $"{run.Events.Last(each => each.Kind == EventKind.LampStruck).TimeSeconds:F3} s");
        Assert.Equal((ControllerState.Running, Fault.None), (run.State, run.Warning));
        Assert.All(
            run.Channels.SelectMany(channel => channel.Lamps),
            lamp => Near.Percent(simulation.Board[Keys.LampCurrent], lamp.CurrentRmsAmps, 2));
        Assert.DoesNotContain(run.Events, happened => happened.Kind == EventKind.Retry);
        Assert.Empty(run.Violations);
        Assert.InRange(highest, 0.98, MostShare);
    }

    // The on-time alone makes up for it, wherever in the round of jobs it comes.
    [Fact]
    public void A_supply_that_halves_gives_no_overshoot_afterwards()
    {
        Simulation simulation = Bench.Quick("ucc3973", "mcu=esp32s3");
        Func<double> takeHighest = WatchHighestMillisecond(simulation);
        simulation.To(0.2);
        for (int step = 0; step < 12; step++)
        {
            simulation.SupplyVolts = 22;
            simulation.To(simulation.NowSeconds + 0.03043);
            takeHighest();
            simulation.SupplyVolts = 10;
            simulation.To(simulation.NowSeconds + 0.02);
            Assert.InRange(takeHighest(), 0.98, 1.07);
        }
    }

    // Over rated, of any lamp, in a window that slides. Each call starts again.
    private static Func<double> WatchHighestMillisecond(Simulation simulation)
    {
        int frames = (int)Math.Round(1e-3 / Meter.FrameSeconds);
        double highest = 0;
        foreach ((int index, Board lamp) in simulation.Board.Lamps.Index())
        {
            Reading current = simulation.Meter[Gauge.LampCurrent, index + 1];
            double[] squares = new double[frames];
            simulation.Meter.FrameEnded += () =>
            {
                squares[simulation.Meter.Frames % frames] = Math.Pow(current.FrameValue / lamp[Keys.LampCurrent], 2);
                highest = Math.Max(highest, Math.Sqrt(squares.Average()));
            };
        }

        return () =>
        {
            (double taken, highest) = (highest, 0);
            return taken;
        };
    }
}
