using System.Text.Json.Nodes;
using Ccfl.Boards.Input;
using Ccfl.Captures;
using Ccfl.Captures.Fitting;
using Ccfl.Emulator;
using Ccfl.Firmware;

namespace Ccfl.Cli.Reports;

/// <summary>A comparison as text and as JSON.</summary>
internal static class ComparisonReport
{
    private const int Columns = 68, Rows = 15;

    public static void WriteText(Comparison comparison, Terminal terminal)
    {
        Unit unit = comparison.Board.Unit;
        string rate = Unit.Hertz.Format(1 / comparison.Capture.End.StepSeconds, 3);
        terminal.Line($"{comparison.Board.Board.Name}: {comparison.Board.Signal} against {comparison.Capture.Channel}, {comparison.Capture.Points} samples at {rate}");
        if (comparison.Fitted.Count > 0)
        {
            terminal.Line();
            terminal.Table("lrrr", comparison.Fitted.Select(Row), "Key", "Was", "Fitted", "Uncertainty");
        }

        terminal.Line();
        (string Name, Unit Unit, Func<Measured, double> Of)[] figures =
            [("Frequency", Unit.Hertz, each => each.Hertz), ("Rms", unit, each => each.Rms), ("Peak", unit, each => each.Peak), ("Crest factor", Unit.None, each => each.CrestFactor)];
        terminal.Table("lrrr", figures.Select(figure => Row(figure.Name, figure.Unit, figure.Of(comparison.Captured), figure.Of(comparison.Simulated))), "", "Capture", "Emulator", "Difference");
        if (comparison.Residual is { } residual)
            terminal.Line($" Residual: the mean cycles differ by {100 * residual:F1} %, rms");

        terminal.Heading("Aligned: o is the capture, . the emulator, and # both");
        Sketch(comparison).ForEach(terminal.Line);
        foreach (string warning in Warnings(comparison).Select(each => each.Message))
            terminal.Line($"Warning: {warning}");
    }

    public static JsonObject ToJson(Comparison comparison) => new()
    {
        ["format"] = 1,
        ["board"] = comparison.Board.Board.Name,
        ["signal"] = comparison.Board.Signal,
        ["channel"] = comparison.Capture.Channel,
        ["points"] = comparison.Capture.Points,
        ["interval_s"] = comparison.Capture.End.StepSeconds,
        ["state"] = Names.Of(comparison.Run.State),
        ["capture"] = ToJson(comparison.Captured),
        ["simulated"] = ToJson(comparison.Simulated),
        ["residual"] = comparison.Residual,
        ["fitted"] = ByKey(comparison, value => value.Value),
        ["uncertainty"] = ByKey(comparison, value => value.Value * value.UncertaintyShare),
        ["warnings"] = new JsonArray([.. Warnings(comparison).Select(each => new JsonObject { ["name"] = each.Name, ["message"] = each.Message })]),
    };

    private static IEnumerable<Doubt> Warnings(Comparison comparison) => comparison.Run.State == ControllerState.Running
        ? comparison.Warnings
        : comparison.Warnings.Append(new Doubt("not-running", $"The emulated board is not running: it ends in '{comparison.Run.Ending}'. 'ccfl run' shows why.", false));

    private static JsonObject ByKey(Comparison comparison, Func<FittedValue, double> number) =>
        new(comparison.Fitted.Select(value => KeyValuePair.Create(value.Key, (JsonNode?)number(value))));

    private static JsonObject ToJson(Measured measured) =>
        new() { ["frequency_hz"] = measured.Hertz, ["rms"] = measured.Rms, ["peak"] = measured.Peak, ["crest_factor"] = measured.CrestFactor };

    private static string[] Row(FittedValue value) =>
        [value.Key, value.Unit.Format(value.Start), value.Unit.Format(value.Value), $"± {Unit.Percent.Format(value.UncertaintyShare, 2)}"];

    private static string[] Row(string name, Unit unit, double captured, double simulated) =>
        [name, unit.Format(captured), unit.Format(simulated), simulated > 1e-6 * captured && simulated > 0 ? $"{100 * ((captured / simulated) - 1):+0.0;-0.0;0.0} %" : ""];

    private static List<string> Sketch(Comparison comparison)
    {
        (double Seconds, double Captured, double? Simulated)[] points = [.. comparison.Aligned(2, Columns)];
        double[] all = [.. points.Select(point => point.Captured), .. points.Select(point => point.Simulated).OfType<double>()];
        (double lowest, double highest) = (all.Min(), all.Max());
        char[][] cells = [.. Enumerable.Range(0, Rows).Select(_ => new string(' ', Columns).ToCharArray())];
        foreach ((int index, (_, double captured, double? simulated)) in points.Index())
        {
            int column = index * (Columns - 1) / Math.Max(1, points.Length - 1);
            if (simulated is { } value)
                cells[RowOf(value)][column] = '.';
            cells[RowOf(captured)][column] = cells[RowOf(captured)][column] == '.' ? '#' : 'o';
        }

        Unit unit = comparison.Board.Unit;
        IEnumerable<string> lines = cells.Select((row, index) => $"{(index == 0 ? unit.Format(highest, 3) : index == Rows - 1 ? unit.Format(lowest, 3) : ""),9} |{new string(row)}");
        return [.. lines.Select(line => line.TrimEnd()), $"{"0",11}{Unit.Second.Format(points[^1].Seconds, 3),Columns}"];

        int RowOf(double value) => highest > lowest ? (int)Math.Round((Rows - 1) * (highest - value) / (highest - lowest)) : Rows / 2;
    }
}
