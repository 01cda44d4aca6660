using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Steps;

namespace Ccfl.Scenarios;

/// <summary>A board, what is done to it, and what must then happen.</summary>
public sealed class Scenario
{
    public const double ShortestSeconds = 1e-3, LongestSeconds = 3600;

    internal Scenario()
    {
    }

    public required string Name { get; init; }

    /// <summary>Its file.</summary>
    public required string Source { get; init; }

    public required Board Board { get; init; }

    public required double DurationSeconds { get; init; }

    public int Seed { get; init; }

    /// <summary>
    /// Its own reason, if it is for the interpreter only and its board runs the native image. It is then not judged.
    /// </summary>
    public string? SkipReason { get; internal init; }

    /// <summary>Runs in place of the tool's own image and the board's settings.</summary>
    internal Emulator.Hosting.NativeImage? Image { get; set; }

    /// <summary>In order of time.</summary>
    internal IReadOnlyList<Step> Steps { get; init; } = [];

    /// <summary>Whether bursts may chop the lamp current at some time.</summary>
    internal bool IsChopped { get; init; }

    internal IReadOnlyList<Expectation> Expectations { get; init; } = [];

    /// <summary>Loads a scenario file, with changes to its board written as <c>KEY=VALUE</c>.</summary>
    /// <exception cref="InputException">The file, its board or a change is bad.</exception>
    public static Scenario Load(string path, params IEnumerable<string> changes) =>
        ScenarioLoader.Load(YamlFile.Read(path), BoardLoader.ParseChanges(changes));

    /// <summary>Runs it and judges it.</summary>
    /// <exception cref="InputException">
    /// It has no expectation or has a <see cref="SkipReason"/>, so it could not fail.
    /// </exception>
    public ScenarioResult Run(CancellationToken cancellation = default) => Checkable().Run(_ => { }, cancellation);

    /// <summary>Expects only that the board starts, and that each channel holds its current within 2 %.</summary>
    internal static Scenario ThatRegulates(Board board)
    {
        if (board[Keys.Brightness] < 1)
        {
            throw board.Problem(
                Keys.Brightness,
                "a plain board is judged at full brightness. Write a scenario that says what to expect.");
        }

        double end = board.SettledSeconds;
        var reader = new ExpectationReader(new Simulation(board), end, null);
        IEnumerable<string> items = board.Lamps.Select((lamp, index) =>
            $"{{signal: lamp.current, lamp: {index + 1}, from: {end - 0.1:F3} s, average: 10 ms, min: "
            + $"{0.98 * lamp[Keys.LampCurrent]:G6} A, max: {1.02 * lamp[Keys.LampCurrent]:G6} A}}");
        return new Scenario
        {
            Name = board.Name,
            Source = board.Source,
            Board = board,
            DurationSeconds = end,
            Expectations =
                [.. items.Prepend("{state: running}").Select(item => reader.Read(YamlFile.Parse(item, board.Source)))],
        };
    }

    internal Scenario Checkable()
    {
        var place = new Place(Source);
        if (SkipReason is not null)
        {
            throw new InputException(
                place, ScenarioLoader.InterpreterOnly, $"the native image is not judged by this: {SkipReason}");
        }

        const string NothingExpected =
            "the scenario expects nothing, so it cannot pass or fail. Add an item such as '- {state: running}'.";
        return Expectations.Count > 0 ? this : throw new InputException(place, "expect", NothingExpected);
    }

    /// <param name="attach">Connects instruments before time starts.</param>
    internal ScenarioResult Run(Action<Simulation> attach, CancellationToken cancellation)
    {
        Simulation simulation = Start();
        attach(simulation);
        Func<RunResult, Outcome>[] judges = [.. Expectations.Select(expectation => expectation.Watch(simulation))];
        RunResult run = simulation.RunUntil(DurationSeconds, cancellation);

        IEnumerable<ViolationKind> expectedKinds =
            Expectations.OfType<ViolationExpectation>().Select(expected => expected.Kind);
        IEnumerable<Outcome> unexpected = run.Violations
            .Where(violation => Expectations.Count > 0 && !expectedKinds.Contains(violation.Kind))
            .Select(violation =>
                new Outcome(
                    new Place(Source),
                    false,
                    $"no {Names.Of(violation.Kind)} violation",
                    violation.Message,
                    violation.TimeSeconds));
        return new ScenarioResult(this, run, [.. judges.Select(judge => judge(run)), .. unexpected]);
    }

    /// <summary>A simulation at time zero, with every step lined up.</summary>
    internal Simulation Start()
    {
        var simulation = new Simulation(Board, Seed);
        if (Image is not null)
            simulation.Flash(Image);
        var hands = new Operator(simulation);
        foreach (Step step in Steps)
            simulation.At(step.AtSeconds, () => step.Take(hands));
        return simulation;
    }
}
