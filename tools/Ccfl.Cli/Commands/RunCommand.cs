using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Cli.Reports;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly Argument<string> _input = Commands.Options.BoardOrScenario();
    private readonly Option<string> _duration = Commands.Options.Duration();
    private readonly Option<string[]> _set = Commands.Options.Set();
    private readonly Option<bool> _json = Commands.Options.Json();
    private readonly Option<string> _plot = Commands.Options.Text("--plot", "FILE", "Draw the run to a .png or .svg file.");
    private readonly Option<string> _html = Commands.Options.Text("--html", "FILE", "Write a self-contained report that can be zoomed.");
    private readonly TraceOptions _traces = new();

    public RunCommand(Terminal terminal)
        : base("run", "Run a board or a scenario, and show what happened.")
    {
        Add(_input);
        foreach (Option option in (Option[])[_duration, _set, _json, _plot, _html, .. _traces.All])
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Scenario scenario = ScenarioLoader.LoadEither(
            parsed.GetRequiredValue(_input), BoardLoader.ParseChanges(parsed.GetRequiredValue(_set)), parsed.GetNode(_duration));

        using var files = new OutputFiles(parsed, [scenario.Source, scenario.Board.Source]);
        List<IRunFile> writers = [.. _traces.Open(parsed, files, scenario)];
        if (files.Open(_plot) is { } plot)
            writers.Add(new PlotFile(plot, scenario));
        if (files.Open(_html) is { } html)
            writers.Add(new HtmlFile(html, scenario, terminal.Cancellation));

        ScenarioResult result = scenario.Run(simulation => writers.ForEach(writer => writer.Attach(simulation)), terminal.Cancellation);
        writers.ForEach(writer => writer.Finish(result));
        terminal.Cancellation.ThrowIfCancellationRequested();
        files.Commit();

        if (parsed.GetValue(_json))
            terminal.Json(RunJson.Of(result));
        else
            RunText.Write(terminal, result);
        return result.Passed ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
