using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Designing.Checking;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Designing.Tests;

/// <summary>That a pass of <c>check</c> can be trusted, and that a failure says why. CCFL_SEEDS sets how many boards are drawn.</summary>
public class CheckTests : CommandTest
{
    private const int EventsPerBoard = 12;

    private static readonly int SeedCount = Soak.SeedCount ?? 5;

    // One of each stage comes first.
    private static readonly string[] Boards =
        ["ucc3973", "ucc3975", "ucc3976", "ucc3977", "uba2074", "ucc3973-monitor", "ucc3972", "ucc3974", "uba2074a", "uba2074-hv"];

    private static readonly QuantityKey[] DrawnKeys =
    [
        Keys.ResonantCapacitor, Keys.BallastCapacitor, Keys.BuckInductor, Keys.TurnsRatio, Keys.LeakageInductance, Keys.ParallelCapacitor,
        Keys.PiezoOutput, Keys.ResonantInductor, Keys.LampVoltage, Keys.LampCurrent, Keys.StrikeVoltage,
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, SeedCount)];

    // The ratings are taken to be just what the check asks for, so that no board passes by room to spare.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_event_takes_a_board_past_the_ratings_that_it_passed_with(int seed)
    {
        var random = new Random(seed);
        (string name, string[] changes) = DrawBoard(seed, random);
        IReadOnlyList<Rule> rules = DesignRules.Check(Board.Load(name, changes), _ => () => { }, TestContext.Current.CancellationToken);
        (Gauge Gauge, Rule? Rule)[] ratings =
            [(Gauge.TransformerVoltage, Find("Transformer voltage")), (Gauge.SwitchVoltage, Find("Switch voltage"))];
        bool hasPassed = rules.Except(ratings.Select(each => each.Rule)).All(rule => rule!.Passed);
        Assert.SkipUnless(hasPassed, $"The check fails {name} for {rules.FirstOrDefault(rule => !rule.Passed)?.Name}.");

        double nearest = 0;
        for (int trial = 0; trial < EventsPerBoard; trial++)
        {
            var simulation = new Simulation(Board.Load(name, [.. changes, $"adapter.sample={random.Next(1000)}"]));
            string happened = RunEvent(simulation, random, trial);
            foreach ((Gauge gauge, Rule? rule) in ratings.Where(each => each.Rule is not null))
            {
                double volts = simulation.Meter.Readings.Where(reading => reading.Gauge == gauge).Max(reading => reading.WholeRun);
                nearest = Math.Max(nearest, volts / rule!.Value);
                Assert.True(
                    volts <= rule.Value,
                    $"{gauge.Name} {volts:F1} V, over {rule.Value:F1} V: {happened}; {name} {string.Join(' ', changes)}");
            }
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"Nearest to a rating: {nearest:P1} on {name}");

        Rule? Find(string subject) => rules.SingleOrDefault(rule => rule.Subject == subject);
    }

    [Theory]
    [InlineData("uba2074", "stage.transformer-rating=2800V", "Transformer voltage, a lamp breaks", "stored energy")]
    [InlineData("ucc3972", "controller.clamp-voltage=none", "Transformer voltage, no lamp", "Add controller.clamp-voltage")]
    [InlineData("ucc3973", "lamp.strike-voltage=2kV", "Lamp current error", "The clamp holds the tank")]
    [InlineData("ucc3973", "lowest-supply=3V", "Lamp current error, at 3 V", "lock-out")]
    [InlineData(
        "ucc3973",
        "lowest-temperature=-20 controller.mode-capacitor=1u",
        "Lamp current error, at 10 V and -20 °C",
        "controller.mode-capacitor")]
    [InlineData("ucc3976", "controller.open-lamp-voltage=900V", "Strike voltage", "Raise controller.open-lamp-voltage")]
    [InlineData("uba2074-hv", "controller.over-voltage=4kV", "Open lamps that are found", "Lower controller.over-voltage")]
    [InlineData(
        "ucc3973",
        "stage.lamps=2 stage.primary-inductance=33u lamp-2.strike-voltage=1500V",
        "Lamp current overshoot, start-up",
        "another's share")]
    public void A_failed_rule_names_its_cause(string board, string changes, string rule, string cause)
    {
        Finished finished = Ccfl(["check", board, "--json", .. changes.Split(' ').SelectMany(change => new[] { "--set", change })]);
        JsonNode failed = JsonNode.Parse(finished.Output)!["rules"]!.AsArray()
            .First(each => ((string)each!["name"]!).StartsWith(rule, StringComparison.Ordinal))!;

        Assert.Equal((1, false), (finished.ExitCode, (bool)failed["passed"]!));
        AssertHas((string)failed["remedy"]!, cause);
        AssertHas(finished.Error, "#]");
    }

    // Above the tank's resonance a bridge switches softly, and below it the legs turn on across the whole supply.
    [Fact]
    public void Hard_switching_is_called_so_where_the_chip_tolerates_it()
    {
        string output = Ccfl("check", "uba2074", "--set", "stage.switch-capacitance=10nF", "--set", "stage.primary-inductance=4mH").Output;
        AssertHas(output, "Hard switching that is tolerated");
        Assert.DoesNotContain("Zero-voltage", output, StringComparison.Ordinal);
    }

    private static (string Name, string[] Changes) DrawBoard(int seed, Random random)
    {
        string name = Boards[seed % Boards.Length];
        var board = Board.Load(name);
        double lowest = board.LowestSupplyVolts * Between(random, 0.97, 1), highest = board.HighestSupplyVolts * Between(random, 1, 1.08);
        IEnumerable<string> parts = DrawnKeys.Where(key => board.Has(key) && board[key] > 0)
            .Select(key => $"{key.Name}={board[key] * Between(random, 0.94, 1.06):G4}");
        string[] start = board.Has(Keys.ModeCapacitor) && board.Channels.Count == 1 ? ["controller.mode-capacitor=1.5u"] : [];
        return (
            name,
            [
                .. parts,
                .. start,
                $"lowest-supply={lowest:F2}",
                $"highest-supply={highest:F2}",
                $"lowest-temperature={Between(random, 5, 20):F1}",
            ]);
    }

    private static double Between(Random random, double least, double most) => double.Lerp(least, most, random.NextDouble());

    // Half are breaks, as those come nearest.
    private static string RunEvent(Simulation simulation, Random random, int trial)
    {
        Board board = simulation.Board;
        simulation.SupplyVolts = Between(random, board.LowestSupplyVolts, board.HighestSupplyVolts);
        simulation.Celsius = Between(random, board[Keys.LowestTemperature]!.Value, 25);
        var open = new InjectedFault(FaultKind.LampOpen) { Lamp = random.Next(3) == 0 ? null : 1 + random.Next(board.Lamps.Count) };
        double atSeconds = board.SettledSeconds - Between(random, 0, 0.1);
        (string What, double Seconds, Action Act) happening = (trial % 6) switch
        {
            0 => ("no lamp", 0, () => simulation.Faults.Inject(open)),
            1 => ("dimming", atSeconds, () => simulation.Brightness = Between(random, 0.02, 0.9)),
            2 => ("a step", atSeconds, () => simulation.SupplyVolts = Between(random, board.LowestSupplyVolts, board.HighestSupplyVolts)),
            _ => ("a break", atSeconds, () => simulation.Faults.Inject(open)),
        };
        simulation.At(happening.Seconds, happening.Act);
        simulation.RunUntil(board.SettledSeconds + 0.05, TestContext.Current.CancellationToken);
        return $"{happening.What} at {happening.Seconds:F7} s, {simulation.SupplyVolts:F2} V, {simulation.Celsius:F1} °C, "
            + $"sample {board[Keys.AdapterSample]}";
    }
}
