using System.Collections.Concurrent;
using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Cli.Reports;
using Ccfl.Cli.Sweeping;
using Ccfl.Emulator;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class SweepCommand : Command
{
    private const int DefaultSamples = 100;

    private readonly Argument<string> _input = Common.BoardOrScenario();
    private readonly Option<string[]> _vary = Common.Repeated("--vary", "KEY=A,B,C", "Values for a grid, or KEY=LOW..HIGH:COUNT. Each gets its own adapter and settings.");
    private readonly Option<string[]> _tolerance = Common.Repeated("--tolerance", "KEY=5%", "Draw evenly within this either way, or within KEY=LOW..HIGH. All meet the same adapter and settings.");
    private readonly Option<string> _samples = Common.Text("--samples", "N", $"Draws at each point of the grid. [default: {DefaultSamples}]");
    private readonly Option<string> _seed = Common.Text("--seed", "N", "Of the draws. [default: 0]");
    private readonly Option<string> _shard = Common.Text("--shard", "I/N", "Run only the Ith of N shares.");
    private readonly Option<string> _jobs = Common.Jobs();
    private readonly Option<string> _csv = Common.Output("--csv", "Write a row for each run.");
    private readonly Option<string> _plot = Common.Output("--plot", "Draw the margins to a .png or .svg file. A pipe gets a PNG.");
    private readonly Option<string[]> _set = Common.Set();
    private readonly Option<bool> _json = Common.Json();

    public SweepCommand(Terminal terminal)
        : base("sweep", "Run a scenario over a grid or random draws of its board's values. A plain board must hold its lamp current within 2 %.")
    {
        this.Takes(_input, _vary, _tolerance, _samples, _seed, _shard, _jobs, _csv, _plot, _set, _json);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static SweepResult RunOne(SweepCase each, Func<Scenario> load, CancellationToken cancellation)
    {
        try
        {
            ScenarioResult result = load().Run(cancellation);
            Outcome? closest = result.Outcomes.Where(outcome => outcome.Margin is not null).MinBy(outcome => outcome.Margin);
            Outcome shown = result.Outcomes.FirstOrDefault(outcome => outcome.Failed) ?? closest ?? result.Outcomes[0];
            RunResult run = result.Run;
            return new SweepResult(
                each, result.Passed, closest?.Margin, $"expected {shown.Expected}; measured {shown.MeasuredWithTime}", run.Ending,
                run.Channels[0].Lamps[0].CurrentRmsAmps, run.Channels[0].FrequencyHz, run.InputAmps);
        }
        catch (InputException exception)
        {
            return new SweepResult(each, false, null, $"the board is refused: {exception.Message}", "refused", 0, 0, 0);
        }
    }

    private (int Index, int Count) ReadShard(ParseResult parsed) => parsed.GetNode(_shard) is not TextNode shard ? (1, 1)
        : shard.Text.Split('/') is [var index, var all] && (shard with { Text = all }).AsWholeNumber(1, SweepPlan.MostCases) is var count ? ((shard with { Text = index }).AsWholeNumber(1, count), count)
        : throw shard.Problem("write it as I/N, such as 2/4.");

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string input = parsed.GetRequiredValue(_input);
        MapNode file = BoardLoader.Find(input);
        IReadOnlyList<Node> grids = BoardLoader.ParseChanges(parsed.GetRequiredValue(_vary), _vary.Name), tolerances = BoardLoader.ParseChanges(parsed.GetRequiredValue(_tolerance), _tolerance.Name);
        if (grids.Count + tolerances.Count == 0)
            throw new InputException(new Place(_vary.Name), null, "nothing is varied. Add such as '--vary supply=10V..22V:7' or '--tolerance stage.resonant-capacitor=5%'.");
        if (tolerances.Count == 0 && (parsed.GetNode(_samples) ?? parsed.GetNode(_seed)) is { } idle)
            throw idle.Problem("nothing is drawn. Add --tolerance.");

        Scenario nominal = Load(parsed.GetRequiredValue(_set));
        var plan = new SweepPlan(
            nominal.Board, grids, tolerances, parsed.GetNode(_samples)?.AsWholeNumber(1, SweepPlan.MostCases) ?? (tolerances.Count > 0 ? DefaultSamples : 1), parsed.GetNode(_seed)?.AsWholeNumber(0, int.MaxValue) ?? 0);
        string[] fixedChanges = [.. parsed.GetRequiredValue(_set).Where(change => !plan.ChangedKeys.Contains(BoardLoader.ParseChanges([change])[0].Key))];
        (int shard, int shards) = ReadShard(parsed);
        SweepCase[] cases = [.. plan.Cases.Where(each => (each.Number - 1) % shards == shard - 1)];
        if (cases.Length == 0)
            throw new InputException(new Place(_shard.Name), null, $"the sweep has only {plan.Cases.Count} runs, so this share has none.");

        using var files = new OutputFiles(parsed, terminal, [nominal.Source, nominal.Board.Source]);
        OutputFile? csv = files.Open(_csv);
        PictureFile? picture = files.Open(_plot) is { } plot ? new PictureFile(plot) : null;
        var results = new SweepResult[cases.Length];
        Action advance = terminal.Progress(cases.Length);
        Parallel.ForEach(
            Partitioner.Create(cases.Index(), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = parsed.GetJobs(_jobs), CancellationToken = terminal.Cancellation },
            each =>
            {
                results[each.Index] = RunOne(each.Item, () => Load([.. fixedChanges, .. plan.Changes(each.Item)]), terminal.Cancellation);
                advance();
            });

        string[] duration = ScenarioLoader.IsScenario(file) ? [] : ["--duration", $"{nominal.DurationSeconds:G4}s"];
        var report = new SweepReport(plan, results, ["ccfl", "run", input, .. duration, .. fixedChanges.SelectMany(change => new[] { "--set", change })]);
        if (csv is not null)
            report.WriteCsv(csv.Writer);
        if (picture is not null)
            report.Draw(picture);
        files.Commit();
        if (parsed.GetValue(_json))
            terminal.Json(report.ToJson());
        else
            report.WriteText(files.TextTerminal);
        return results.All(result => result.Passed) ? ExitCode.Done : ExitCode.CheckFailed;

        Scenario Load(string[] changes) => ScenarioLoader.IsScenario(file)
            ? ScenarioLoader.Load(file, BoardLoader.ParseChanges(changes)).Checkable()
            : Scenario.ThatRegulates(BoardLoader.Load(file, BoardLoader.ParseChanges(changes)));
    }
}
