using System.Xml;
using System.Xml.Linq;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Reports;

/// <summary>A suite's results in the form that CI servers read.</summary>
internal static class JUnitXml
{
    public static void Write(TextWriter writer, IReadOnlyList<SuiteEntry> entries)
    {
        XAttribute[] totals =
        [
            new("name", "ccfl"),
            new("tests", entries.Count),
            new("failures", entries.Count(entry => entry.Result is { Passed: false })),
            new("errors", entries.Count(entry => entry.Error is not null)),
            new("time", Math.Round(entries.Sum(Seconds), 3)),
        ];
        new XDocument(new XElement("testsuites", totals, new XElement("testsuite", totals, entries.Select(ToCase)))).Save(writer);
    }

    private static double Seconds(SuiteEntry entry) => entry.Result?.Run.WallSeconds ?? 0;

    private static XElement ToCase(SuiteEntry entry) => new(
        "testcase",
        new XAttribute("name", Legal(entry.Name)),
        new XAttribute("classname", Legal(entry.Result?.Run.Board ?? "ccfl")),
        new XAttribute("file", Legal(entry.Path)),
        new XAttribute("time", Math.Round(Seconds(entry), 3)),
        entry.Error is { } error ? Trouble("error", error.Message) : entry.Passed ? null : Trouble("failure", entry.Result!.Failures));

    private static XElement Trouble(string kind, string text) => new(kind, new XAttribute("message", Legal(text.Split('\n')[0])), Legal(text));

    // XML cannot hold most control characters, even escaped.
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD"));
}
