using System.Text;
using System.Xml;
using System.Xml.Linq;
using Ccfl.Scenarios;

namespace Ccfl.Reports;

/// <summary>A suite's results in the form that CI servers read.</summary>
internal static class JUnitXml
{
    public static void Write(TextWriter writer, IReadOnlyList<TestReport> reports)
    {
        XAttribute[] totals =
        [
            new("name", "ccfl"),
            new("tests", reports.Count),
            new("failures", reports.Count(report => report.Status == TestStatus.Failed)),
            new("errors", reports.Count(report => report.Status == TestStatus.Error)),
            new("skipped", reports.Count(report => report.Status is TestStatus.Partial or TestStatus.Skipped)),
            new("time", Math.Round(reports.Sum(report => report.WallSeconds), 3)),
        ];
        new XDocument(new XElement("testsuites", totals, new XElement("testsuite", totals, reports.Select(ToCase))))
            .Save(writer);
    }

    private static XElement ToCase(TestReport report) => new(
        "testcase",
        new XAttribute("name", Legal(report.Name)),
        new XAttribute("classname", Legal(report.Board ?? "ccfl")),
        new XAttribute("file", Legal(report.Path)),
        new XAttribute("time", Math.Round(report.WallSeconds, 3)),
        report.Status switch
        {
            TestStatus.Passed => null,
            TestStatus.Error => Trouble("error", report.Error!.Message),
            TestStatus.Failed =>
                Trouble("failure", string.Join('\n', report.Outcomes.Where(outcome => outcome.Failed))),
            _ => Trouble("skipped", string.Join('\n', report.Outcomes.Where(outcome => outcome.IsSkipped))),
        });

    private static XElement Trouble(string kind, string text) =>
        new(kind, new XAttribute("message", Legal(text.Split('\n')[0])), Legal(text));

    // XML cannot hold most control characters, even escaped.
    private static string Legal(string text) => string.Concat(text.EnumerateRunes().Select(Legal));

    private static Rune Legal(Rune rune) =>
        !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar;
}
