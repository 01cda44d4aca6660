using System.Text.Json.Nodes;
using Ccfl.Designing.Sweeping;

namespace Ccfl.Reports;

/// <summary>A sweep's results: its yield and worst runs, as JSON, and as a table.</summary>
internal sealed record SweepReport(Sweep Sweep, SweepPlan Plan, IReadOnlyList<SweepResult> Results)
{
    private const int MostShown = 5;

    public int PassedCount => Results.Count(result => result.Passed);

    public double Yield => (double)PassedCount / Results.Count;

    /// <summary>
    /// Failures first. One whose signals all held, and that failed for another reason, counts as having no margin.
    /// </summary>
    public IEnumerable<SweepResult> Worst => Results
        .OrderBy(result => result.Passed)
        .ThenBy(result => result.Passed || result.Margin < 0 ? result.Margin : 0)
        .Take(MostShown);

    public string CommandFor(SweepResult result) => Words.Command(Sweep.CommandFor(Plan, result.Case));

    public JsonObject ToJson() => new()
    {
        ["format"] = 1,
        ["runs"] = Results.Count,
        ["passed"] = PassedCount,
        ["yield"] = Yield,
        ["redesigned_for"] = JsonText.Strings([.. Plan.Redesigned, .. Plan.DrawnSettings]),
        ["worst"] = new JsonArray([.. Worst.Select(ToJson)]),
    };

    public void WriteCsv(TextWriter writer)
    {
        writer.Write(
            $"run,{string.Join(',', Plan.Keys)},passed,margin,state,lamp_current_a,frequency_hz,input_current_a\n");
        foreach (SweepResult result in Results)
        {
            string values = string.Join(',', Plan.Keys.Select((_, key) => Cell(result.Case, key)));
            string verdict = $"{(result.Passed ? 1 : 0)},{result.Margin:G5},{result.State}";
            string readings = $"{result.LampAmps:G6},{result.Hertz:G6},{result.InputAmps:G6}";
            writer.Write($"{result.Case.Number},{values},{verdict},{readings}\n");
        }
    }

    private string Cell(SweepCase each, int key)
    {
        if (Plan.Number(each, key) is { } number)
            return $"{number:G7}";

        // A spreadsheet takes such text for a formula, even in quotes, unless an apostrophe comes first.
        string text = each.Values[key];
        string guard = text is ['=' or '+' or '-' or '@', ..] ? "'" : "";
        return $"\"{guard}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private JsonObject ToJson(SweepResult result) => new()
    {
        ["run"] = result.Case.Number,
        ["passed"] = result.Passed,
        ["margin"] = result.Margin,
        ["finding"] = result.Finding,
        ["command"] = CommandFor(result),
    };
}
