using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Captures;
using Ccfl.Captures.Fitting;
using Ccfl.Captures.Reading;
using Ccfl.Cli.Printing;
using Ccfl.Designing;
using Ccfl.Outputs;
using Ccfl.Reports;

namespace Ccfl.Cli.Commands;

internal sealed class CompareCommand : Command
{
    private readonly Argument<string> _board = Common.Board();
    private readonly Argument<string> _capture =
        new("CAPTURE") { Description = "A scope's CSV, a table of times and values, or a SPICE .raw." };
    private readonly CaptureOptions _reading = new();
    private readonly Option<string> _probeCapacitance =
        Common.Text("--probe-capacitance", "FARADS", "With which the probe loads a lamp, such as 3pF.");
    private readonly Option<string[]> _fit =
        Common.Repeated("--fit", "KEY", "Find the value of this key that matches best.");
    private readonly Option<string> _output =
        Common.Output("--out", "Write the board with the fitted values here. It must not exist yet.");
    private readonly Option<string> _plot =
        Common.Output("--plot", "Draw the two to a .png or .svg file. A pipe gets a PNG.");
    private readonly Option<string[]> _set = Common.Set();
    private readonly Option<bool> _json = Common.Json();

    public CompareCommand(Terminal terminal)
        : base("compare", "Hold an oscilloscope's capture against the emulator, and find part values from it.")
    {
        _reading.Signal.Required = true;
        this.Takes([_board, _capture, .. _reading.All, _probeCapacitance, _fit, _output, _plot, _set, _json]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        MapNode file = BoardLoader.Find(parsed.GetRequiredValue(_board));
        IReadOnlyList<Node> changes = BoardLoader.ParseChanges(parsed.GetRequiredValue(_set));
        double probeFarads = parsed.GetNode(_probeCapacitance)?.AsQuantity(Unit.Farad, 0, 150e-12) ?? 0;
        var board = new ProbedBoard(file, changes, parsed.GetNode(_reading.Signal)!, probeFarads);
        Node[] keys = [.. parsed.GetRequiredValue(_fit).Select(key => new TextNode(new Place(_fit.Name), "", key))];
        Fitter? fitter = keys.Length > 0 ? new Fitter(board, keys) : null;
        if (fitter is null && parsed.GetNode(_output) is { } idle)
            throw idle.Problem("nothing is fitted, so the board would be the same. Add --fit KEY.");

        string path = parsed.GetRequiredValue(_capture);
        (double? probeFactor, CaptureHints hints) = (_reading.ProbeFactorOf(parsed), _reading.HintsOf(parsed));
        using OutputFiles files = parsed.GetOutputs(terminal, board.Board.Source, path);
        OutputFile? written = files.OpenNew(parsed.GetNode(_output));
        PictureFile? picture = files.Open(parsed.GetNode(_plot)) is { } plot ? new PictureFile(plot) : null;

        Capture capture = CaptureReader.Read(path, hints, terminal.Cancellation);
        var comparison = Comparison.Make(board, capture, probeFactor, fitter, terminal.Progress, terminal.Cancellation);
        Node[] fitted = [.. comparison.Fitted.Select(value => value.Change)];
        written?.Writer.Write(
            BoardText.Rewrite(file, "With values that 'ccfl compare' fitted to a capture.", changes, fitted));
        if (picture is not null)
            ComparisonPlot.Draw(comparison, picture);
        files.Commit();

        if (parsed.GetValue(_json))
            terminal.Json(ComparisonReport.ToJson(comparison));
        else
            ComparisonText.Write(terminal.Beside(files), comparison);
        return ExitCode.Done;
    }
}
