using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Steps;

namespace Ccfl.Scenarios;

/// <summary>Makes a <see cref="Scenario"/> of a file.</summary>
internal static class ScenarioLoader
{
    public const double DefaultSeconds = 2;

    /// <summary>The key by which a scenario says why it means nothing on the native image.</summary>
    public const string InterpreterOnly = "interpreter-only";

    public static readonly string[] FileKeys =
        ["format", "name", "description", InterpreterOnly, "board", "set", "duration", "seed", "steps", "expect"];

    public static bool IsScenario(MapNode file) =>
        file["replaces"] is null && (file["board"] ?? file["steps"] ?? file["expect"]) is not null;

    /// <summary>Loads a scenario, or a board as a scenario in which nothing is done or expected.</summary>
    public static Scenario LoadEither(string nameOrPath, IReadOnlyList<Node> changes, Node? duration)
    {
        MapNode file = BoardLoader.Find(nameOrPath);
        if (IsScenario(file))
            return Load(file, changes, duration);

        Board board = BoardLoader.Load(file, changes);
        return new Scenario
        {
            Name = board.Name,
            Source = file.Place.Source,
            Board = board,
            DurationSeconds = ReadDuration(duration, board),
        };
    }

    /// <param name="changes">Applied to the board after the scenario's own.</param>
    /// <param name="duration">Stands in for the file's.</param>
    public static Scenario Load(MapNode file, IReadOnlyList<Node> changes, Node? duration = null)
    {
        if (file["replaces"] is not null)
        {
            throw file.Problem(
                "this is a board file. "
                + "A scenario names a board with 'board:', and lists what it expects under 'expect:'.");
        }

        file.AllowOnly(FileKeys);
        string source = file.Place.Source;
        Node boardName = file.Require("board", "ucc3973");
        MapNode boardFile = BoardLoader.Find(boardName.AsText(), Path.GetDirectoryName(source) ?? "", boardName);
        Board board = BoardLoader.Load(
            boardFile, file["set"] is { } set and not TextNode { Text: "" } ? set.AsMap().Flatten() : [], changes);
        double seconds = ReadDuration(duration ?? file["duration"], board);

        // The board as built says which parts, lamps and signals there are.
        var simulation = new Simulation(board);
        var problems = new ProblemList();
        List<Step> steps = [];
        var stepReader = new StepReader(simulation, seconds);
        foreach (Node item in file["steps"]?.AsList() ?? [])
            problems.Collect(() => steps.AddRange(stepReader.Read(item.AsMap())));

        steps = [.. steps.OrderBy(step => step.AtSeconds)];
        if (problems.IsEmpty)
            problems.Collect(() => StepReader.CheckClears(steps));

        List<Expectation> expectations = [];
        var expectationReader = new ExpectationReader(simulation, seconds, BurstPeriod(board, steps));
        foreach (Node item in file["expect"]?.AsList() ?? [])
            problems.Collect(() => expectations.Add(expectationReader.Read(item.AsMap())));

        problems.ThrowIfAny();
        string? interpreterOnly = file[InterpreterOnly] is { } reason ? ReadReason(reason) : null;
        string? skipReason = board.IsNative ? interpreterOnly : null;
        return new Scenario
        {
            Name = file["name"]?.AsText() ?? Path.GetFileNameWithoutExtension(source),
            Source = source,
            Board = board,
            DurationSeconds = seconds,
            Seed = file["seed"]?.AsWholeNumber(0, int.MaxValue) ?? 0,
            Steps = steps,
            IsChopped = BurstPeriod(board, steps) is not null
                && (board[Keys.Dimming] == "burst"
                    || steps.Exists(step => step is PulseStep or SetStep { Control.Pin: not null })),
            SkipReason = skipReason,
            Expectations = skipReason is null ? expectations : [],
        };
    }

    // 'interpreter-only: false' must not pass for a reason.
    private static string ReadReason(Node node) => node.AsText().Contains(' ', StringComparison.Ordinal)
        ? Spelling.Printable(node.AsText())
        : throw node.Problem("say in a sentence why the scenario is about the interpreter, or remove this key.");

    private static double ReadDuration(Node? node, Board board) =>
        node?.AsQuantity(Unit.Second, Scenario.ShortestSeconds, Scenario.LongestSeconds)
        ?? (board.BootSeconds + DefaultSeconds);

    // The period of whatever may chop the lamp's current, or null if nothing does.
    private static double? BurstPeriod(Board board, List<Step> steps)
    {
        if (steps.OfType<PulseStep>().LastOrDefault(step => step.Control.IsDimming || step.Control.Pin == "lfdsync")
            is { } pulses)
        {
            return 1 / pulses.Hertz;
        }

        bool isDimmed = board[Keys.Brightness] < 1 || steps.OfType<SetStep>().Any(step => step.Control.IsDimming);
        return isDimmed ? 1 / board.BurstHz : null;
    }
}
