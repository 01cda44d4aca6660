using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Cli.Printing;
using Ccfl.Designing;
using Ccfl.Designing.Checking;
using Ccfl.Outputs;

namespace Ccfl.Cli.Commands;

internal sealed class DesignCommand : Command
{
    private const double LeastSupplyVolts = 2.5;

    private readonly Argument<string> _part = Common.Part();
    private readonly Option<string> _voltage = Common.Text("--lamp-voltage", "VOLTS", "Rms, at rated current.");
    private readonly Option<string> _current = Common.Text("--lamp-current", "AMPS", "Rms, such as 6mA.");
    private readonly Option<string> _strike = Common.Text("--strike-voltage", "VOLTS", "Peak, or such as 1100Vrms.");
    private readonly Option<string> _supply =
        Common.Text("--supply", "LOW..HIGH", "Such as 10V..22V or 10-22V, or one voltage.");
    private readonly Option<string> _frequency = Common.Text(
        "--frequency", "HERTZ", "The lamp's, to aim for. [default: 50kHz, 44.8kHz for a bridge, or the ceramic's]");
    private readonly Option<string> _output =
        Common.Output("--out", "Write the board file here. It must not exist yet.");
    private readonly Option<string[]> _set = Common.Set();
    private readonly Option<bool> _json = Common.Json();

    public DesignCommand(Terminal terminal)
        : base(
            "design",
            "Work out a board for a lamp and a supply range, and check it in the emulator. "
            + "--set fixes a part that you have.")
    {
        _voltage.Required = _current.Required = _strike.Required = _supply.Required = true;
        this.Takes(_part, _voltage, _current, _strike, _supply, _frequency, _output, _set, _json);
        SetAction(parsed => Run(parsed, terminal));
    }

    private IReadOnlyList<Node> ReadBrief(ParseResult parsed)
    {
        Node[] supplies = SupplyRange.Nodes(parsed.GetNode(_supply)!, LeastSupplyVolts);
        return
        [
            Value(_voltage, Keys.LampVoltage), Value(_current, Keys.LampCurrent), Value(_strike, Keys.StrikeVoltage),
            .. supplies,
        ];

        Node Value(Option<string> option, BoardKey key) => parsed.GetNode(option)! with { Key = key.Name };
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string part = parsed.GetPart(_part);
        IReadOnlyList<Node> brief = ReadBrief(parsed);
        IReadOnlyList<Node> changes = BoardLoader.ParseChanges(parsed.GetRequiredValue(_set));
        Board start = BoardLoader.Load(BoardLoader.Find(part), brief, changes);
        if (changes.FirstOrDefault(change => !CheckedDesign.Takes(change.Key)) is { } stray)
        {
            throw stray.Problem(
                "a design takes only values that hold for the whole board. Put this in the file afterwards.");
        }

        using OutputFiles files = parsed.GetOutputs(terminal);
        OutputFile? file = files.OpenNew(parsed.GetNode(_output));
        double? hertz = parsed.GetNode(_frequency)?.AsQuantity(Unit.Hertz, 10e3, 200e3);
        string? savedAs = file is { Destination.IsStandardOutput: false } ? file.Destination.Name : null;
        var design = CheckedDesign.Make(
            start, [.. brief, .. changes], hertz, savedAs ?? "design", terminal.Progress, terminal.Cancellation);
        (IReadOnlyDictionary<BoardKey, BoardLine> worked, string text, Board board, IReadOnlyList<Rule> rules) = design;
        file?.Writer.Write(text);
        files.Commit();

        if (parsed.GetValue(_json))
        {
            JsonObject json = RuleReport.ToJson(board, rules);
            json["parts"] =
                new JsonObject(worked.Select(line => KeyValuePair.Create(line.Key.Name, (JsonNode?)line.Value.Value)));
            json["file"] = text;
            terminal.Json(json);
        }
        else
        {
            Terminal shown = terminal.Beside(files);
            shown.Table(
                "lrl",
                worked.Select(line => new[] { line.Key.Name, line.Value.Value, line.Value.Comment! }),
                "Part", "Value", "Why");
            shown.Line();
            RuleReport.WriteText(shown, board, rules);
            shown.Line(
                file is null
                    ? "Add --out FILE to keep the board."
                    : $"Wrote {savedAs ?? "the board to standard output"}.");
        }

        return design.Passed ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
