using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Cli.Reports;
using ScottPlot;

namespace Ccfl.Cli.Sweeping;

/// <param name="Margin">The least of its signals' margins, if it has any.</param>
/// <param name="Finding">The first failure, or else the check with the least margin.</param>
internal sealed record SweepResult(SweepCase Case, bool Passed, double? Margin, string Finding, string State, double LampAmps, double Hertz, double InputAmps);

/// <summary>A sweep's results as text, JSON, a table and a plot.</summary>
/// <param name="command">What runs the unvaried scenario.</param>
internal sealed class SweepReport(SweepPlan plan, IReadOnlyList<SweepResult> results, IReadOnlyList<string> command)
{
    private const int MostShown = 5, MostPanels = 6;

    private int Passed => results.Count(result => result.Passed);

    private IEnumerable<SweepResult> Worst => results.OrderBy(result => result.Passed).ThenBy(result => result.Passed || result.Margin < 0 ? result.Margin : 0).Take(MostShown);

    public void WriteText(Terminal terminal)
    {
        terminal.Heading("Worst cases");
        foreach (SweepResult result in Worst)
        {
            terminal.Line($"  {(result.Passed ? "passed" : "FAILED")}  {result.Finding}");
            terminal.Line($"          {Reproduce(result)}");
        }

        terminal.Line();
        if (plan.Redesigned.Any())
            terminal.Line($"--vary redesigns the adapter and the settings for each value of {string.Join(", ", plan.Redesigned)}. Write a part as actual.KEY to keep them.");
        if (plan.DrawnSettings.Any())
            terminal.Line($"The firmware's settings stand in for {string.Join(", ", plan.DrawnSettings)}, so each run was flashed with its own draw of that.");
        terminal.Verdict($"Yield {Unit.Percent.Format((double)Passed / results.Count, 3)}: {Passed} of {results.Count} runs passed", Passed == results.Count);
    }

    public JsonObject ToJson() => new()
    {
        ["format"] = 1,
        ["runs"] = results.Count,
        ["passed"] = Passed,
        ["yield"] = (double)Passed / results.Count,
        ["redesigned_for"] = JsonText.Strings([.. plan.Redesigned, .. plan.DrawnSettings]),
        ["worst"] = new JsonArray([.. Worst.Select(result => new JsonObject
        {
            ["run"] = result.Case.Number,
            ["passed"] = result.Passed,
            ["margin"] = result.Margin,
            ["finding"] = result.Finding,
            ["command"] = Reproduce(result),
        })]),
    };

    public void WriteCsv(TextWriter writer)
    {
        writer.Write($"run,{string.Join(',', plan.Keys)},passed,margin,state,lamp_current_a,frequency_hz,input_current_a\n");
        foreach (SweepResult result in results)
        {
            IEnumerable<string> values = plan.Keys.Select((_, key) => plan.Number(result.Case, key) is { } number ? $"{number:G7}" : $"\"{result.Case.Values[key].Replace("\"", "\"\"", StringComparison.Ordinal)}\"");
            writer.Write($"{result.Case.Number},{string.Join(',', values)},{(result.Passed ? 1 : 0)},{result.Margin:G5},{result.State},{result.LampAmps:G6},{result.Hertz:G6},{result.InputAmps:G6}\n");
        }
    }

    /// <summary>A panel for each key, with the margin of every run against it.</summary>
    public void Draw(PictureFile picture)
    {
        bool hasMargins = results.All(result => result.Margin is not null);
        int columns = Math.Min(plan.Keys.Count, plan.Keys.Count == 4 ? 2 : 3);
        picture.Save([.. Enumerable.Range(0, Math.Min(plan.Keys.Count, MostPanels)).Select(key =>
        {
            Plot plot = PictureFile.CreatePanel(hasMargins ? "Least margin (%)" : "Lamp current (mA)");
            string[] words = [.. results.Select(result => result.Case.Values[key]).Distinct()];
            Unit? unit = results.All(result => plan.Number(result.Case, key) is not null) ? ((QuantityKey)plan.Definitions[key]).Unit : null;
            foreach (IGrouping<bool, SweepResult> same in results.GroupBy(result => result.Passed).OrderByDescending(same => same.Key))
            {
                ScottPlot.Plottables.Scatter points = plot.Add.ScatterPoints(
                    same.Select(result => unit is null ? Array.IndexOf(words, result.Case.Values[key]) : plan.Number(result.Case, key)!.Value).ToArray(),
                    same.Select(result => hasMargins ? 100 * result.Margin!.Value : 1e3 * result.LampAmps).ToArray(), Color.FromHex(same.Key ? "#0072B2" : "#D55E00"));
                (points.MarkerShape, points.MarkerSize) = (same.Key ? MarkerShape.FilledCircle : MarkerShape.FilledTriangleUp, 8);
                points.LegendText = key == 0 ? $"{same.Count()} {(same.Key ? "passed" : "failed")}" : "";
            }

            if (unit is null)
                plot.Axes.Bottom.SetTicks([.. words.Select((_, index) => (double)index)], words);
            else
                plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { LabelFormatter = value => unit.Format(value), TargetTickCount = 5 };
            plot.XLabel(plan.Keys[key], 13);
            plot.Legend.Alignment = Alignment.MiddleRight;
            return plot;
        })], [.. Enumerable.Repeat(1f / columns, columns)]);
    }

    private string Reproduce(SweepResult result) => Words.Command([.. command, .. plan.Changes(result.Case).SelectMany(change => new[] { "--set", change })]);
}
