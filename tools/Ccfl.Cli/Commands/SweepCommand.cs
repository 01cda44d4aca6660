using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Cli.Printing;
using Ccfl.Designing.Sweeping;
using Ccfl.Outputs;
using Ccfl.Reports;

namespace Ccfl.Cli.Commands;

internal sealed class SweepCommand : Command
{
    private const int DefaultSamples = 100;

    private readonly Argument<string> _input = Common.BoardOrScenario();
    private readonly Option<string[]> _vary = Common.Repeated(
        "--vary", "KEY=A,B,C", "Values for a grid, or KEY=LOW..HIGH:COUNT. Each gets its own adapter and settings.");
    private readonly Option<string[]> _tolerance = Common.Repeated(
        "--tolerance", "KEY=5%",
        "Draw evenly within this either way, or within KEY=LOW..HIGH. All meet the same adapter and settings.");
    private readonly Option<string> _samples =
        Common.Text("--samples", "N", $"Draws at each point of the grid. [default: {DefaultSamples}]");
    private readonly Option<string> _seed = Common.Text("--seed", "N", "Of the draws. [default: 0]");
    private readonly Option<string> _shard = Common.Text("--shard", "I/N", "Run only the Ith of N shares.");
    private readonly Option<string> _jobs = Common.Jobs();
    private readonly Option<string> _csv = Common.Output("--csv", "Write a row for each run.");
    private readonly Option<string> _plot =
        Common.Output("--plot", "Draw the margins to a .png or .svg file. A pipe gets a PNG.");
    private readonly Option<string[]> _set = Common.Set();
    private readonly Option<bool> _json = Common.Json();

    public SweepCommand(Terminal terminal)
        : base(
            "sweep",
            "Run a scenario over a grid or random draws of its board's values. "
            + "A plain board must hold its lamp current within 2 %.")
    {
        this.Takes(_input, _vary, _tolerance, _samples, _seed, _shard, _jobs, _csv, _plot, _set, _json);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var sweep = new Sweep(parsed.GetRequiredValue(_input), parsed.GetRequiredValue(_set));
        SweepPlan plan = ReadPlan(parsed, sweep.Nominal.Board);
        IReadOnlyList<SweepCase> cases = plan.CasesOf(parsed.GetNode(_shard));
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = parsed.GetJobs(_jobs),
            CancellationToken = terminal.Cancellation,
        };

        using OutputFiles files = parsed.GetOutputs(terminal, sweep.Nominal.Source, sweep.Nominal.Board.Source);
        OutputFile? csv = files.Open(parsed.GetNode(_csv));
        PictureFile? picture = files.Open(parsed.GetNode(_plot)) is { } plot ? new PictureFile(plot) : null;

        SweepResult[] results = sweep.Run(plan, cases, options, terminal.Progress(cases.Count));
        var report = new SweepReport(sweep, plan, results);
        if (csv is not null)
            report.WriteCsv(csv.Writer);
        if (picture is not null)
            new SweepPlot(plan, results).Draw(picture);
        files.Commit();

        if (parsed.GetValue(_json))
            terminal.Json(report.ToJson());
        else
            SweepText.Write(terminal.Beside(files), report);
        return results.All(result => result.Passed) ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private SweepPlan ReadPlan(ParseResult parsed, Board board)
    {
        IReadOnlyList<Node> grids = BoardLoader.ParseChanges(parsed.GetRequiredValue(_vary), _vary.Name);
        IReadOnlyList<Node> tolerances = BoardLoader.ParseChanges(parsed.GetRequiredValue(_tolerance), _tolerance.Name);
        if (grids.Count + tolerances.Count == 0)
        {
            throw new InputException(
                new Place(_vary.Name),
                null,
                "nothing is varied. "
                + "Add such as '--vary supply=10V..22V:7' or '--tolerance stage.resonant-capacitor=5%'.");
        }

        if (tolerances.Count == 0 && (parsed.GetNode(_samples) ?? parsed.GetNode(_seed)) is { } idle)
            throw idle.Problem("nothing is drawn. Add --tolerance.");

        int usualSamples = tolerances.Count > 0 ? DefaultSamples : 1;
        int samples = parsed.GetNode(_samples)?.AsWholeNumber(1, SweepPlan.MostCases) ?? usualSamples;
        int seed = parsed.GetNode(_seed)?.AsWholeNumber(0, int.MaxValue) ?? 0;
        return new SweepPlan(board, grids, tolerances, samples, seed);
    }
}
