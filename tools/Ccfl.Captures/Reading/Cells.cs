using System.Globalization;
using nietras.SeparatedValues;

namespace Ccfl.Captures.Reading;

/// <summary>Splits a table's rows, and reads their numbers.</summary>
internal static class Cells
{
    /// <summary>Stands for the separator of a table with one column.</summary>
    public const char NoSeparator = '~';

    private const int LongestNumber = 64;

    // Instruments send this or more for a sample that is out of range.
    private const double OverRange = 9e37;

    public static SepReaderOptions Options(char separator) =>
        new(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = separator == ' ' ? SepTrim.None : SepTrim.All,
        };

    /// <summary>Where spaces part the columns, any number of them is one.</summary>
    public static string[] Split(string line, char separator)
    {
        // A lone quote is an inch, and would swallow the rest.
        using SepReader reader = Options(separator)
            .FromText(line.Count('"') % 2 == 0 ? line : line.Replace("\"", "", StringComparison.Ordinal));
        string[] cells = reader.MoveNext() ? reader.Current[0..reader.Current.ColCount].ToStringsArray() : [];
        return separator == ' ' ? Array.FindAll(cells, cell => cell.Length > 0) : cells;
    }

    /// <summary>
    /// With a point or a comma for its decimals.
    /// It is infinite for a sample that is out of range, and NaN for a cell that is no number.
    /// </summary>
    public static double Number(ReadOnlySpan<char> cell)
    {
        if (!double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            value = Respelt(cell.Trim());
        return Math.Abs(value) >= OverRange ? value * double.PositiveInfinity : value;
    }

    public static bool IsNumber(string cell) => !double.IsNaN(Number(cell));

    private static double Respelt(ReadOnlySpan<char> cell)
    {
        if (cell.Length is 0 or > LongestNumber)
            return double.NaN;

        Span<char> plain = stackalloc char[cell.Length];
        cell.Replace(plain, ',', '.');
        plain.Replace('\u2212', '-');
        ReadOnlySpan<char> unsigned = plain.TrimStart("+-");
        if (unsigned is "\u221E" || unsigned.Equals("inf", StringComparison.OrdinalIgnoreCase))
            return plain[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;
    }
}
