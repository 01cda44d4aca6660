using System.Text.Json.Nodes;
using Ccfl.Scenarios;
using static Ccfl.Reports.JsonText;

namespace Ccfl.Reports;

/// <summary>The output of <c>ccfl test --json</c>.</summary>
internal static class TestJson
{
    public static JsonObject Of(IReadOnlyList<TestReport> reports, bool isBench)
    {
        // The emulator skips only what says that it does not apply. A bench skips what it cannot check.
        bool passed = reports.All(report =>
            report.Status == TestStatus.Passed || (!isBench && report.Status == TestStatus.Skipped));
        return new JsonObject
        {
            ["format"] = 1,
            ["passed"] = passed,
            ["scenarios"] = new JsonArray([.. reports.Select(Of)]),
        };
    }

    private static JsonObject Of(TestReport report) => new()
    {
        ["path"] = report.Path,
        ["name"] = report.Name,
        ["status"] = report.StatusName,
        ["error"] = report.Error?.Message,
        ["checks"] = new JsonArray([.. report.Outcomes.Select(Of)]),
        ["notes"] = Strings(report.Notes),
        ["run"] = report.Emulated is null ? null : RunJson.Of(report.Emulated),
    };

    private static JsonObject Of(Outcome outcome) => new()
    {
        ["place"] = outcome.Place.ToString(),
        ["status"] = outcome switch { { Passed: true } => "passed", { IsSkipped: true } => "skipped", _ => "failed" },
        ["expected"] = outcome.Expected,
        ["measured"] = outcome.IsSkipped ? null : outcome.MeasuredWithTime,
        ["reason"] = outcome.IsSkipped ? outcome.Measured : null,
        ["source"] = outcome.Source,
    };
}
