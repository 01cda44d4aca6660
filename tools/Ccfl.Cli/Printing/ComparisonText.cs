using Ccfl.Boards.Input;
using Ccfl.Captures;
using Ccfl.Captures.Fitting;
using Ccfl.Reports;

namespace Ccfl.Cli.Printing;

/// <summary>What <c>ccfl compare</c> prints.</summary>
internal static class ComparisonText
{
    private const int Columns = 68, Rows = 15, CyclesShown = 2;

    public static void Write(Terminal terminal, Comparison comparison)
    {
        string rate = Unit.Hertz.Format(1 / comparison.Capture.End.StepSeconds, 3);
        string capture = $"{comparison.Capture.Channel}, {comparison.Capture.Points} samples at {rate}";
        terminal.Line($"{comparison.Board.Board.Name}: {comparison.Board.Signal} against {capture}");
        if (comparison.Fitted.Count > 0)
        {
            terminal.Line();
            terminal.Table("lrrr", comparison.Fitted.Select(Row), "Key", "Was", "Fitted", "Uncertainty");
        }

        terminal.Line();
        terminal.Table("lrrr", FigureRows(comparison), "", "Capture", "Emulator", "Difference");
        if (comparison.Residual is { } residual)
            terminal.Line($" Residual: the mean cycles differ by {100 * residual:F1} %, rms");

        terminal.Heading("Aligned: o is the capture, . the emulator, and # both");
        WriteSketch(terminal, comparison);
        foreach (Doubt warning in ComparisonReport.Warnings(comparison))
            terminal.Line($"Warning: {warning.Message}");
    }

    private static string[][] FigureRows(Comparison comparison)
    {
        (Measured captured, Measured simulated) = (comparison.Captured, comparison.Simulated);
        return
        [
            Row("Frequency", Unit.Hertz, captured.Hertz, simulated.Hertz),
            Row("Rms", comparison.Board.Unit, captured.Rms, simulated.Rms),
            Row("Peak", comparison.Board.Unit, captured.Peak, simulated.Peak),
            Row("Crest factor", Unit.None, captured.CrestFactor, simulated.CrestFactor),
        ];
    }

    private static string[] Row(FittedValue value) =>
    [
        value.Key,
        value.Unit.Format(value.Start),
        value.Unit.Format(value.Value),
        $"± {Unit.Percent.Format(value.UncertaintyShare, 2)}",
    ];

    private static string[] Row(string name, Unit unit, double captured, double simulated)
    {
        bool isComparable = simulated > 0 && simulated > 1e-6 * captured;
        string difference = isComparable ? $"{100 * ((captured / simulated) - 1):+0.0;-0.0;0.0} %" : "";
        return [name, unit.Format(captured), unit.Format(simulated), difference];
    }

    private static void WriteSketch(Terminal terminal, Comparison comparison)
    {
        (double Seconds, double Captured, double? Simulated)[] points = [.. comparison.Aligned(CyclesShown, Columns)];
        double[] all =
            [.. points.Select(point => point.Captured), .. points.Select(point => point.Simulated).OfType<double>()];
        (double lowest, double highest) = (all.Min(), all.Max());
        char[][] cells = [.. Enumerable.Range(0, Rows).Select(_ => new string(' ', Columns).ToCharArray())];
        foreach ((int index, (_, double captured, double? simulated)) in points.Index())
        {
            int column = index * (Columns - 1) / Math.Max(1, points.Length - 1);
            if (simulated is { } value)
                cells[RowOf(value)][column] = '.';
            char[] row = cells[RowOf(captured)];
            row[column] = row[column] == '.' ? '#' : 'o';
        }

        Unit unit = comparison.Board.Unit;
        foreach ((int index, char[] row) in cells.Index())
        {
            string label = index switch { 0 => unit.Format(highest, 3), Rows - 1 => unit.Format(lowest, 3), _ => "" };
            terminal.Line($"{label,9} |{new string(row)}".TrimEnd());
        }

        terminal.Line($"{"0",11}{Unit.Second.Format(points[^1].Seconds, 3),Columns}");

        int RowOf(double value) =>
            highest > lowest ? (int)Math.Round((Rows - 1) * (highest - value) / (highest - lowest)) : Rows / 2;
    }
}
