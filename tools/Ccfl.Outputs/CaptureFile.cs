using System.Globalization;
using System.Text.RegularExpressions;

namespace Ccfl.Outputs;

/// <summary>Tells the file of an oscilloscope, a logic analyser or a circuit simulator by its looks.</summary>
internal static partial class CaptureFile
{
    private const int FewestRows = 2, FewestRowsOfOneColumn = 4, CharsCheckedForBinary = 1024;

    // Binary layouts with little else to know them by: Rigol and Tektronix, LeCroy, PicoScope, sigrok, Saleae, SPICE.
    private static readonly string[] BinaryExtensions = [".wfm", ".isf", ".trc", ".psdata", ".sr", ".sal", ".raw"];

    /// <param name="start">The start of the file as text.</param>
    public static bool Matches(string start, IEnumerable<string> extensions) =>
        start.Length > 0
        && (extensions.Intersect(BinaryExtensions).Any() || KnownHeader().IsMatch(start) || IsTable(start));

    // Makers differ in all that comes before the samples, so any line that is not a row is passed over.
    private static bool IsTable(string text)
    {
        // Any long binary file has a few digits between line feeds.
        if (ControlCode().IsMatch(text[..Math.Min(text.Length, CharsCheckedForBinary)]))
            return false;

        int[] numbersInLines = [.. text.Split('\n').Select(CountNumbersOfRow)];
        return numbersInLines.Count(numbers => numbers > 1) >= FewestRows
            || numbersInLines.Count(numbers => numbers == 1) >= FewestRowsOfOneColumn;
    }

    // Zero if the line is not a row of samples.
    // Only where commas or the like part the columns may some of them be words.
    private static int CountNumbersOfRow(string line)
    {
        string[] fields = line.Split([',', ';', '\t', ' ', '"'], StringSplitOptions.RemoveEmptyEntries);
        int numbers =
            fields.Count(field => double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out _));
        int mostWords = line.AsSpan().ContainsAny(',', ';', '\t') ? numbers : 0;
        return fields.Length - numbers <= mostWords ? numbers : 0;
    }

    // A raw file of ngspice or LTspice, a value change dump, and the binary files of Keysight, Rigol,
    // Tektronix and LeCroy.
    [GeneratedRegex(
        @"^Plotname:|\$enddefinitions|\A(AG|RG)[0-9]{2}|\A:WFM(PRE|OUTPRE|P):|\A.{0,16}(:WFM#|WAVEDESC)",
        RegexOptions.Multiline)]
    private static partial Regex KnownHeader();

    [GeneratedRegex(@"[\x01-\x08]")]
    private static partial Regex ControlCode();
}
