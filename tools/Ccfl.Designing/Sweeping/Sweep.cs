using System.Collections.Concurrent;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Scenarios;

namespace Ccfl.Designing.Sweeping;

/// <summary>Runs a board or a scenario with each set of values in a <see cref="SweepPlan"/>.</summary>
internal sealed class Sweep
{
    private readonly string _input;
    private readonly MapNode _file;
    private readonly IReadOnlyList<string> _changes;

    /// <param name="input">A built-in board, a board file or a scenario file.</param>
    /// <param name="changes">As <c>KEY=VALUE</c>. They hold in every run that does not vary their key.</param>
    public Sweep(string input, IReadOnlyList<string> changes)
    {
        _input = input;
        _file = BoardLoader.Find(input);
        _changes = changes;
        Nominal = Load(changes);
    }

    /// <summary>The scenario with nothing varied.</summary>
    public Scenario Nominal { get; }

    /// <param name="ended">Called after each run, from any thread.</param>
    public SweepResult[] Run(SweepPlan plan, IReadOnlyList<SweepCase> cases, ParallelOptions options, Action ended)
    {
        var results = new SweepResult[cases.Count];
        Parallel.ForEach(Partitioner.Create(cases.Index(), EnumerablePartitionerOptions.NoBuffering), options, each =>
        {
            results[each.Index] = RunOne(plan, each.Item, options.CancellationToken);
            ended();
        });
        return results;
    }

    /// <summary>The words of a command that repeats one run.</summary>
    public string[] CommandFor(SweepPlan plan, SweepCase each)
    {
        string[] duration = ScenarioLoader.IsScenario(_file) ? [] : ["--duration", $"{Nominal.DurationSeconds:G4}s"];
        IEnumerable<string> options = ChangesOf(plan, each).SelectMany(change => new[] { "--set", change });
        return ["ccfl", "run", _input, .. duration, .. options];
    }

    private IEnumerable<string> ChangesOf(SweepPlan plan, SweepCase each)
    {
        return _changes.Where(change => !IsVaried(change)).Concat(plan.Changes(each));

        bool IsVaried(string change) => plan.ChangedKeys.Contains(BoardLoader.ParseChanges([change])[0].Key);
    }

    private SweepResult RunOne(SweepPlan plan, SweepCase each, CancellationToken cancellation)
    {
        try
        {
            return SweepResult.Of(each, Load(ChangesOf(plan, each)).Run(cancellation));
        }
        catch (InputException exception)
        {
            return new SweepResult(
                each, Passed: false, Margin: null, $"the board is refused: {exception.Message}", "refused");
        }
    }

    private Scenario Load(IEnumerable<string> changes)
    {
        IReadOnlyList<Node> values = BoardLoader.ParseChanges(changes);
        return ScenarioLoader.IsScenario(_file)
            ? ScenarioLoader.Load(_file, values).Checkable()
            : Scenario.ThatRegulates(BoardLoader.Load(_file, values));
    }
}
