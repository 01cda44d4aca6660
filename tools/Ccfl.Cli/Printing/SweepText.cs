using Ccfl.Boards.Input;
using Ccfl.Designing.Sweeping;
using Ccfl.Reports;

namespace Ccfl.Cli.Printing;

/// <summary>What <c>ccfl sweep</c> prints.</summary>
internal static class SweepText
{
    public static void Write(Terminal terminal, SweepReport report)
    {
        terminal.Heading("Worst cases");
        foreach (SweepResult result in report.Worst)
        {
            terminal.Line($"  {(result.Passed ? "passed" : "FAILED")}  {result.Finding}");
            terminal.Line($"          {report.CommandFor(result)}");
        }

        terminal.Line();
        string redesigned = string.Join(", ", report.Plan.Redesigned);
        string drawn = string.Join(", ", report.Plan.DrawnSettings);
        if (redesigned.Length > 0)
        {
            terminal.Line(
                $"--vary redesigns the adapter and the settings for each value of {redesigned}. "
                + "Write a part as actual.KEY to keep them.");
        }

        if (drawn.Length > 0)
        {
            terminal.Line(
                $"The firmware's settings stand in for {drawn}, so each run was flashed with its own draw of that.");
        }

        (int passed, int all) = (report.PassedCount, report.Results.Count);
        terminal.Verdict($"Yield {Unit.Percent.Format(report.Yield, 3)}: {passed} of {all} runs passed", passed == all);
    }
}
