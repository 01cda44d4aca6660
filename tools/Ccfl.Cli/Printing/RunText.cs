using System.Globalization;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Reports;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Printing;

/// <summary>What <c>ccfl run</c> prints.</summary>
internal static class RunText
{
    private const int MostMoments = 30;

    public static void Write(Terminal terminal, ScenarioResult result)
    {
        RunResult run = result.Run;
        terminal.Line($"{result.Scenario.Name}: {RunSummary.Title(result)}");
        terminal.Describe(result.Scenario.Board);

        IReadOnlyList<Moment> moments = RunSummary.Timeline(result);
        IEnumerable<string[]> rows = moments.Select(ToRow);
        if (moments.Count > MostMoments)
        {
            rows =
            [
                .. rows.Take(MostMoments / 2),
                ["...", "", $"{moments.Count - MostMoments} more"],
                .. rows.TakeLast(MostMoments / 2),
            ];
        }

        terminal.Heading("Timeline");
        terminal.Table("rll", moments.Count > 0 ? rows : [["", "", "nothing happened"]]);

        terminal.Heading("Measurements, over the last 100 ms");
        terminal.Table("lrl", RunSummary.Measurements(result));

        terminal.Line();
        terminal.Verdict(RunSummary.Status(run), run.State != ControllerState.Fault);
        string violations = string.Join(", ", run.Violations.Select(violation => Names.Of(violation.Kind)));
        bool isClean = run.Violations.Count == 0;
        terminal.Verdict(isClean ? "No violations" : $"Violations: {violations}", isClean);
        foreach (string note in run.Notes)
            terminal.Line($"Note: {note}");

        if (result.Outcomes.Count == 0)
            return;

        terminal.Line();
        int all = result.Outcomes.Count, failed = result.Outcomes.Count(outcome => !outcome.Passed);
        terminal.Verdict(
            failed == 0 ? $"PASSED: {all} of {all} checks" : $"FAILED: {failed} of {all} checks", failed == 0);
        WriteOutcomes(terminal, result.Outcomes.Where(outcome => outcome.Failed));
    }

    public static void WriteOutcomes(Terminal terminal, IEnumerable<Outcome> outcomes)
    {
        foreach (Outcome outcome in outcomes)
        {
            terminal.Line($"  {outcome.Place}");
            terminal.Line($"    expected  {outcome.Expected}");
            string source = outcome.Source is null ? "" : $", by {outcome.Source}";
            terminal.Line(
                outcome.IsSkipped
                    ? $"    SKIPPED   {outcome.Measured}"
                    : $"    measured  {outcome.MeasuredWithTime}{source}");
        }
    }

    private static string[] ToRow(Moment moment) =>
    [
        string.Create(CultureInfo.InvariantCulture, $"{moment.Seconds * 1e3:F1} ms"),
        moment.Kind == "violation" ? $"VIOLATION {moment.Name}" : moment.Name,
        moment.Meaning,
    ];
}
