using System.Text.RegularExpressions;
using Ccfl.Boards.Input;

namespace Ccfl.Captures.Reading;

/// <summary>
/// Where a table has its times and its samples.
/// It goes by the rows themselves, as makers differ in all that stands above or beside them.
/// </summary>
internal sealed partial class TableLayout
{
    private const int MostLines = 2000;

    // A scope that looks at an inverter samples faster than this.
    // Times that are further apart are in some smaller unit.
    private const double LongestPlausibleSeconds = 20e-6;

    private const string AskInterval =
        "Give the time from one sample to the next with --interval, such as '--interval 20ns'.";

    private readonly string[][] _rows;

    /// <param name="lines">The start of the file.</param>
    /// <exception cref="InputException">It is no table, or needs a hint.</exception>
    public TableLayout(string[] lines, Place place, CaptureHints hints)
    {
        lines = [.. lines.Take(MostLines)];
        Separator = FindSeparator([.. LaterHalf(lines.Where(line => line.Any(char.IsAsciiDigit)).ToArray())]);
        _rows = [.. lines.Select(line => Cells.Split(line, Separator))];
        int[] columns = FindNumberColumns();
        HeaderLines = Array.FindIndex(_rows, row => IsSample(row, columns));
        if (columns.Length == 0 || HeaderLines < 0)
        {
            throw new InputException(
                place, null,
                "there is no table of samples here. "
                + "A capture is a scope's CSV, a table of times and values, or a SPICE .raw.");
        }

        Dictionary<int, Heading> headings = ReadHeadings(columns);
        int? counter = IsCounter(columns[0], headings[columns[0]]) && columns.Length > 1 ? columns[0] : null;
        int[] rest = [.. columns.Where(column => column != counter)];
        int? time = FindTimeColumn(rest, headings, hints);
        int[] channels =
            [.. rest.Where(column => time is not { } first || !ValuesOf(column).SequenceEqual(ValuesOf(first)))];
        if (channels.All(column => headings[column].Unit == Unit.Second))
        {
            throw new InputException(
                place, null,
                "the table has times, but no samples beside them. A sample is a bare number, with no unit.");
        }

        string[] names = [.. channels.Select(column => headings[column].Name)];
        if (names.Contains("") || names.Distinct().Count() < names.Length)
            names = [.. names.Select((_, index) => $"column {index + 1}")];
        int chosen = CaptureReader.Choose(names, hints.Channel, place);
        (ValueColumn, Channel) = (channels[chosen], headings[channels[chosen]] with { Name = names[chosen] });

        if (hints.IntervalSeconds is null && time is { } timeColumn)
        {
            (TimeColumn, SecondsPerCount) = (timeColumn, TimeFactor(timeColumn, headings[timeColumn], place));
        }
        else
        {
            SecondsPerCount = hints.IntervalSeconds
                ?? FindInterval(lines)
                ?? throw new InputException(place, null, $"the file has no time base. {AskInterval}");
        }
    }

    public char Separator { get; }

    /// <summary>Before the first row of samples.</summary>
    public int HeaderLines { get; }

    /// <summary>Null if the rows are to be counted.</summary>
    public int? TimeColumn { get; }

    /// <summary>For each of the time column's units, or for each row.</summary>
    public double SecondsPerCount { get; }

    public int ValueColumn { get; }

    public Heading Channel { get; }

    private static IEnumerable<T> LaterHalf<T>(T[] items) => items.Skip(items.Length / 2);

    private static char FindSeparator(string[] rows)
    {
        foreach (char separator in ";\t|")
        {
            if (rows.Count(row => row.Trim().Contains(separator, StringComparison.Ordinal)) > rows.Length / 2)
                return separator;
        }

        if (rows.Count(row => SpacedRow().IsMatch(row)) > rows.Length / 2)
            return ' ';

        // One column with decimal commas looks like two, of which the first neither counts nor tells the time.
        string[] wholes = [.. rows.Select(row => row.Split(',')[0].Trim())];
        bool hasDecimalCommas =
            rows.All(row => DecimalComma().IsMatch(row)) && wholes.Distinct().Count() < wholes.Length;
        return hasDecimalCommas ? Cells.NoSeparator : ',';
    }

    private static bool Rises(double[] steps) => steps.All(step => step >= 0) && steps.Any(step => step > 0);

    private static bool HasNumber(string[] row, int column) => column < row.Length && Cells.IsNumber(row[column]);

    private static bool IsSample(string[] row, int[] columns) =>
        columns.Length > 0
        && HasNumber(row, columns[0])
        && (columns.Length == 1 || columns[1..].Any(column => HasNumber(row, column)));

    // Some scopes leave a channel's cell empty in every other row.
    private int[] FindNumberColumns()
    {
        string[][] rows = [.. LaterHalf(Array.FindAll(_rows, row => row.Any(Cells.IsNumber)))];
        int width = rows.Select(row => row.Length).DefaultIfEmpty(0).Max();
        return [.. Enumerable.Range(0, width)
            .Where(column => rows.Count(row => HasNumber(row, column)) > 0.4 * rows.Length)];
    }

    private double[] ValuesOf(int column) =>
        [.. _rows.Skip(HeaderLines).Where(row => HasNumber(row, column)).Select(row => Cells.Number(row[column]))];

    private double[] StepsOf(int column)
    {
        double[] values = [.. ValuesOf(column)];
        return [.. values.Skip(1).Zip(values, (later, earlier) => later - earlier)];
    }

    private bool IsCounter(int column, Heading heading) =>
        heading.Unit is null && StepsOf(column).All(step => step == 1);

    // It is nearly always the first, and any other must be headed as such.
    private int? FindTimeColumn(int[] columns, Dictionary<int, Heading> headings, CaptureHints hints)
    {
        if (columns.Length < 2)
            return null;

        int headed = columns.FirstOrDefault(column => headings[column].IsTime && Rises(StepsOf(column)), columns[0]);
        return IsTime(headed, headings[headed], hints) ? headed : null;
    }

    // With no heading to say so, a channel that only rises could pass for the time.
    // The user's interval then settles it, unless the steps are even.
    private bool IsTime(int column, Heading heading, CaptureHints hints)
    {
        double[] steps = StepsOf(column);
        return heading.IsTime || (Rises(steps) && (hints.IntervalSeconds is null || steps.Max() < 1.5 * steps.Min()));
    }

    private double TimeFactor(int column, Heading heading, Place place)
    {
        double step = StepsOf(column).DefaultIfEmpty(0).Average();
        return heading.Unit is not null || step <= LongestPlausibleSeconds
            ? heading.Factor
            : throw new InputException(
                place, null, $"the times are {step:G4} apart and have no unit, which is hardly seconds. {AskInterval}");
    }

    // The names stand right above the samples, or above a row of units.
    private Dictionary<int, Heading> ReadHeadings(int[] columns)
    {
        IEnumerable<string[]> upwards =
            _rows.Take(HeaderLines).Where(row => row.Any(cell => cell.Length > 0)).Reverse();
        string[][] above = [.. upwards.SkipWhile(IsDamagedSample), [], []];
        bool hasUnitRow = columns.All(column => Heading.IsUnit(Cell(above[0], column)));
        (string[] names, string[] units) = hasUnitRow ? (above[1], above[0]) : (above[0], []);
        if (Separator == ' ')
            names = JoinUnits(names);
        return columns.ToDictionary(
            column => column, column => Heading.Read(Cell(names, column).TrimStart('#', ' '), Cell(units, column)));

        // Channels may be named by numbers, but then the time has its word.
        bool IsDamagedSample(string[] row) =>
            columns.Any(column => HasNumber(row, column)) && !Heading.Read(Cell(row, columns[0]), "").IsTime;

        static string Cell(string[] row, int column) => row.ElementAtOrDefault(column) ?? "";

        static string[] JoinUnits(string[] words) =>
            string.Join(' ', words).TrimStart('#', ' ').Replace(" (", "(").Replace(" [", "[").Split(' ');
    }

    // Rigol has it under the heading "Increment". Others have it after a word.
    private double? FindInterval(string[] lines)
    {
        foreach ((int index, string[] row) in _rows.Take(HeaderLines).Index())
        {
            int column = Array.FindIndex(row, cell => cell.Equals("Increment", StringComparison.OrdinalIgnoreCase));
            if (column < 0 || _rows.Skip(index + 1).FirstOrDefault(next => next.Length > 1) is not { } below)
                continue;
            if (HasNumber(below, column) && Cells.Number(below[column]) > 0)
                return Cells.Number(below[column]);
        }

        foreach (Match match in lines.Take(HeaderLines)
            .Select(line => StatedInterval().Match(line))
            .Where(match => match.Success))
        {
            double value = Cells.Number(match.Groups["value"].Value) * match.Groups["prefix"].Value switch
            {
                "p" => 1e-12,
                "n" => 1e-9,
                "u" or "µ" => 1e-6,
                "m" => 1e-3,
                "k" or "K" => 1e3,
                "M" => 1e6,
                "G" => 1e9,
                _ => 1,
            };
            if (value > 0 && double.IsFinite(value))
                return match.Groups["rate"].Success ? 1 / value : value;
        }

        return null;
    }

    [GeneratedRegex(@"^\s*\S*[^\s,]( +[^\s,]\S*[^\s,]| +[0-9])+\s*\z")]
    private static partial Regex SpacedRow();

    [GeneratedRegex(@"^\s*[+-]?[0-9]+(,[0-9]+([eE][+-]?[0-9]+)?)?\s*\z")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(
        @"(?:sampl(?:e|ing) ?(?:interval|period)|[tx]inc(?:rement)?|(?<rate>sampl(?:e|ing) ?(?:rate|frequency)))(?:ch[0-9]|[^0-9.])*(?<value>[0-9]*[.,]?[0-9]+(?:e[+-]?[0-9]+)?) ?(?<prefix>[pnuµmkg](?=s|hz))?",
        RegexOptions.IgnoreCase)]
    private static partial Regex StatedInterval();
}
