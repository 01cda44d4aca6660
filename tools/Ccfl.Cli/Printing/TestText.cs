using Ccfl.Boards.Input;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Printing;

/// <summary>What <c>ccfl test</c> prints.</summary>
internal static class TestText
{
    public static void ShowProgress(Terminal terminal, TestReport report, int ended, int all) =>
        terminal.Error.WriteLine($"[{ended}/{all}] {report.StatusName,-7} {Spelling.Printable(report.Name)}");

    // A bench's report shows every check, to say where its readings came from.
    public static void Write(Terminal terminal, IReadOnlyList<TestReport> reports, bool isBench, int notRun)
    {
        foreach (TestReport report in reports.Where(IsShown))
        {
            terminal.Line();
            terminal.Verdict(
                $"{report.StatusName.ToUpperInvariant()} {report.Name}",
                report.Status is not (TestStatus.Failed or TestStatus.Error));
            RunText.WriteOutcomes(terminal, report.Outcomes.Where(outcome => isBench || !outcome.Passed));
            foreach (string note in report.Notes)
                terminal.Line($"  Note: {note}");
        }

        (int Count, string Words)[] others =
        [
            (Count(TestStatus.Partial), "passed in part"),
            (Count(TestStatus.Skipped), "skipped"),
            (Count(TestStatus.Error) + notRun, "could not run"),
        ];
        string rest =
            string.Concat(others.Where(each => each.Count > 0).Select(each => $", {each.Count} {each.Words}"));
        terminal.Line();
        terminal.Verdict(
            $"{Count(TestStatus.Passed)} passed, {Count(TestStatus.Failed)} failed{rest}",
            Count(TestStatus.Failed) + Count(TestStatus.Error) == 0);

        bool IsShown(TestReport report) =>
            isBench ? report.Outcomes.Count > 0 : report.Status is TestStatus.Failed or TestStatus.Skipped;

        int Count(TestStatus status) => reports.Count(report => report.Status == status);
    }
}
