using Ccfl.Boards.Input;
using Ccfl.Captures;
using ScottPlot;

namespace Ccfl.Reports;

/// <summary>A few cycles of a capture with the emulator's over them, and the difference below.</summary>
internal static class ComparisonPlot
{
    private const int Cycles = 3, MostPoints = 3000;

    public static void Draw(Comparison comparison, PictureFile picture)
    {
        (double Seconds, double Captured, double? Simulated)[] points = [.. comparison.Aligned(Cycles, MostPoints)];
        (double scale, string unit) = comparison.Board.Unit == Unit.Ampere && comparison.Captured.Peak < 0.1
            ? (1e3, "mA")
            : (1, comparison.Board.Unit.Symbol);
        double[] microseconds = [.. points.Select(point => 1e6 * point.Seconds)];
        Plot both = PictureFile.CreatePanel($"{comparison.Board.Signal} ({unit})");
        Plot apart = PictureFile.CreatePanel($"Capture less emulator ({unit})");

        Add(both, point => point.Captured, "#D55E00").LegendText =
            $"captured: {Spelling.Printable(comparison.Capture.Channel)}";
        Add(both, point => point.Simulated ?? 0, "#0072B2").LegendText = "simulated";
        Add(apart, point => point.Captured - (point.Simulated ?? 0), "#666666");
        both.Title($"{Spelling.Printable(comparison.Board.Board.Name)}, aligned in phase", 15);
        both.ShowLegend(Alignment.UpperRight, Orientation.Horizontal);
        both.Axes.Margins(0, 0, 0.05, 0.25);
        apart.Axes.Margins(0, 0.1);
        apart.XLabel("The capture's time (µs)", 13);
        picture.Save([both, apart], [1f]);

        ScottPlot.Plottables.Scatter Add(
            Plot plot, Func<(double Seconds, double Captured, double? Simulated), double> value, string ink) =>
            plot.Add.ScatterLine(microseconds, [.. points.Select(point => scale * value(point))], Color.FromHex(ink));
    }
}
