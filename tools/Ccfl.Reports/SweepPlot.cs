using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Designing.Sweeping;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Ccfl.Reports;

/// <summary>A panel for each key of a sweep, with the margin of every run against it.</summary>
internal sealed class SweepPlot(SweepPlan plan, IReadOnlyList<SweepResult> results)
{
    private const int MostPanels = 6;

    private readonly bool _hasMargins = results.All(result => result.Margin is not null);

    public void Draw(PictureFile picture)
    {
        int columns = Math.Min(plan.Keys.Count, plan.Keys.Count == 4 ? 2 : 3);
        IEnumerable<Plot> panels = Enumerable.Range(0, Math.Min(plan.Keys.Count, MostPanels)).Select(Panel);
        picture.Save([.. panels], [.. Enumerable.Repeat(1f / columns, columns)]);
    }

    private Plot Panel(int key)
    {
        Plot plot = PictureFile.CreatePanel(_hasMargins ? "Least margin (%)" : "Lamp current (mA)");
        if (results.All(result => plan.Number(result.Case, key) is not null))
        {
            Unit unit = ((QuantityKey)plan.Definitions[key]).Unit;
            AddRuns(plot, each => plan.Number(each, key)!.Value, hasLegend: key == 0);
            plot.Axes.Bottom.TickGenerator =
                new NumericAutomatic { LabelFormatter = value => unit.Format(value), TargetTickCount = 5 };
        }
        else
        {
            string[] words = [.. results.Select(result => result.Case.Values[key]).Distinct()];
            AddRuns(plot, each => Array.IndexOf(words, each.Values[key]), hasLegend: key == 0);
            plot.Axes.Bottom.SetTicks([.. words.Select((_, index) => (double)index)], words);
        }

        plot.XLabel(plan.Keys[key], 13);
        plot.Legend.Alignment = Alignment.MiddleRight;
        return plot;
    }

    // Failures are drawn last, so that they lie on top.
    private void AddRuns(Plot plot, Func<SweepCase, double> across, bool hasLegend)
    {
        foreach (IGrouping<bool, SweepResult> runs in results.GroupBy(result => result.Passed)
            .OrderByDescending(runs => runs.Key))
        {
            bool passed = runs.Key;
            double[] xs = [.. runs.Select(result => across(result.Case))];
            double[] ys = [.. runs.Select(result => _hasMargins ? 100 * result.Margin!.Value : 1e3 * result.LampAmps)];
            Scatter points = plot.Add.ScatterPoints(xs, ys, Color.FromHex(passed ? "#0072B2" : "#D55E00"));
            points.MarkerShape = passed ? MarkerShape.FilledCircle : MarkerShape.FilledTriangleUp;
            points.MarkerSize = 8;
            if (hasLegend)
                points.LegendText = $"{xs.Length} {(passed ? "passed" : "failed")}";
        }
    }
}
