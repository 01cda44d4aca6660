using System.CommandLine;
using Ccfl.Cli.Printing;
using Ccfl.Outputs;
using Ccfl.Reports;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly Argument<string> _input = Common.BoardOrScenario();
    private readonly Option<string> _duration = Common.Duration();
    private readonly ImageOption _image = new();
    private readonly Option<string[]> _set = Common.Set();
    private readonly Option<bool> _json = Common.Json();
    private readonly Option<string> _plot =
        Common.Output("--plot", "Draw the run to a .png or .svg file. A pipe gets a PNG.");
    private readonly Option<string> _html =
        Common.Output("--html", "Write a self-contained report that can be zoomed.");
    private readonly TraceOptions _traces = new();

    public RunCommand(Terminal terminal)
        : base("run", "Run a board or a scenario, and show what happened.")
    {
        this.Takes([_input, _duration, _image, _set, _json, _plot, _html, .. _traces.All]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Scenario scenario = _image.GetScenario(parsed, terminal, _input, _set, parsed.GetNode(_duration));

        using OutputFiles files =
            parsed.GetOutputs(terminal, scenario.Source, scenario.Board.Source, parsed.GetValue(_image) ?? "");
        List<IRunFile> writers = [.. _traces.Open(parsed, files, scenario)];
        if (files.Open(parsed.GetNode(_plot)) is { } plot)
            writers.Add(new PlotFile(plot, scenario));
        if (files.Open(parsed.GetNode(_html)) is { } html)
            writers.Add(new HtmlFile(html, scenario, terminal.Cancellation));

        ScenarioResult result =
            scenario.Run(simulation => writers.ForEach(writer => writer.Attach(simulation)), terminal.Cancellation);
        writers.ForEach(writer => writer.Finish(result));
        files.Commit();

        if (parsed.GetValue(_json))
            terminal.Json(RunJson.Of(result));
        else
            RunText.Write(terminal.Beside(files), result);
        return result.Passed ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
