using System.Globalization;
using System.Text.RegularExpressions;

namespace Ccfl.Boards.Input;

/// <summary>
/// Reads a value as engineers type it: <c>4.7 uF</c>, <c>4u7</c>, <c>4,7 µF</c>, <c>75k ohm</c>, <c>1e-7</c>.
/// </summary>
internal static partial class Quantity
{
    private const int LongestText = 64;

    /// <summary>Gives the value in SI units, with a percentage as a fraction.</summary>
    /// <param name="wanted">The measure to convert to, if the text names one.</param>
    /// <exception cref="FormatException">With the cause and a likely fix.</exception>
    public static double Parse(string text, Unit unit, Amplitude wanted = Amplitude.None)
    {
        string quoted = Spelling.Quote(text.Trim());
        string plain = Normalise(text);
        if (plain.Length > LongestText)
            throw NotA(unit, quoted);
        if (Marking.Read(plain, unit) is { } marked)
            return marked;

        (string number, Amplitude named) = unit == Unit.Volt || unit == Unit.Ampere
            ? Amplitudes.Split(plain)
            : (plain, Amplitude.None);
        double value = ParsePlain(number, quoted, unit);
        if (named == Amplitude.None)
            return value;
        return wanted != Amplitude.None
            ? Amplitudes.Convert(value, named, wanted)
            : throw new FormatException(
                $"{quoted} alternates, but this is a direct value. "
                + $"Write it with its unit alone, such as '{Example(unit)}'.");
    }

    /// <summary>The same, for a value that must lie in a range.</summary>
    public static double Parse(string text, Unit unit, double least, double most, Amplitude wanted = Amplitude.None)
    {
        double value = Parse(text, unit, wanted);
        if (value >= least && value <= most)
            return value;

        string question = AskWhatWasMeant(text, unit, value, least, most);
        string range = $"{unit.Format(least)} to {unit.Format(most)}";
        throw new FormatException($"{Spelling.Quote(text.Trim())} is outside {range}. {question}".TrimEnd());
    }

    /// <summary>
    /// A question that names the values within a range that a text may have been meant for.
    /// It is empty if there are none.
    /// </summary>
    public static string AskWhatWasMeant(string text, Unit unit, double value, double least, double most)
    {
        if (Marking.Guess(text.Trim(), unit) is { } marked && marked >= least && marked <= most)
            return $"Did you mean '{unit.Format(marked)}', which is marked so?";

        if (!unit.HasPrefixes || !(value > 0))
            return "";

        IEnumerable<double> fitting = Slips(text, value).Where(slip => slip >= least && slip <= most).Take(2);
        string guesses = string.Join(" or ", fitting.Select(slip => $"'{unit.Format(slip)}'"));
        return guesses.Length == 0 ? "" : $"Did you mean {guesses}?";
    }

    private static FormatException NotA(Unit unit, string quoted) =>
        new(
            $"{quoted} is not {unit.Measure}. "
            + $"Write a number{(unit == Unit.None ? "" : " and its unit")}, such as '{Example(unit)}'.");

    private static double ParsePlain(string plain, string quoted, Unit unit)
    {
        Match match = Shape().Match(plain);
        if (!match.Success)
            throw NotA(unit, quoted);

        string whole = match.Groups["whole"].Value, fraction = match.Groups["fraction"].Value;
        string suffix = match.Groups["suffix"].Value.Replace(" ", "", StringComparison.Ordinal);
        if (match.Groups["point"].Value == ","
            && fraction.Length == 3
            && whole.Length is > 0 and <= 3
            && whole[0] != '0')
        {
            throw new FormatException(
                $"{quoted} is ambiguous: the comma may mark thousands or decimals. "
                + $"Write {whole}{fraction} or {whole}.{fraction}.");
        }

        // In 4u7 and 4R7 the letter stands for the decimal point.
        suffix = match.Groups["letter"].Value + suffix;
        bool isMultiple = unit.Multiples.TryGetValue(suffix.ToLowerInvariant(), out int multiple);
        int exponent = isMultiple
            ? 0
            : SuffixExponent(suffix, unit) ?? throw new FormatException(WrongSuffix(quoted, suffix, unit));
        if (match.Groups["exponent"].Success)
            exponent += int.Parse(match.Groups["exponent"].Value, CultureInfo.InvariantCulture);

        // One conversion from decimal, so that every spelling gives the same bits.
        double value =
            double.Parse($"{match.Groups["sign"].Value}0{whole}.{fraction}0e{exponent}", CultureInfo.InvariantCulture);
        if (isMultiple)
            value *= multiple;
        if (unit == Unit.Percent && suffix.Length == 0 && value != 0)
        {
            throw new FormatException(
                $"{quoted} could be a fraction or a percentage. Write it with its sign, such as '80 %'.");
        }

        return double.IsFinite(value) ? value + 0.0 : throw new FormatException($"{quoted} is too large a number.");
    }

    // The usual slips are a missing prefix, and m for M or the other way round.
    private static IEnumerable<double> Slips(string text, double value)
    {
        bool isMega = text.Contains('M', StringComparison.Ordinal);
        bool isMilli = text.Contains('m', StringComparison.Ordinal) && !text.Contains("ohm", StringComparison.Ordinal);
        if (isMega)
            return [value * 1e-9, value * 1e-12];
        if (isMilli)
            return [value * 1e9, value * 1e-3];
        return [value * 1e-3, value * 1e-6, value * 1e-9, value * 1e-12, value * 1e3];
    }

    // Letters that look alike get one spelling each.
    private static string Normalise(string text) => string.Concat(text.Select(letter => letter switch
    {
        '\u00B5' or '\u03BC' => "u",
        '\u2126' or '\u03A9' => "ohm",
        '\u2212' or '\u2013' => "-",
        '\u2103' => "°C",
        '\u00BA' => "°",
        >= '\uFF01' and <= '\uFF5E' => $"{(char)(letter - '\uFF01' + '!')}",
        _ when char.IsWhiteSpace(letter) => " ",
        _ when char.GetUnicodeCategory(letter) == UnicodeCategory.Format => "",
        _ => $"{letter}",
    })).Trim();

    private static int? SuffixExponent(string suffix, Unit unit)
    {
        string lower = suffix.ToLowerInvariant();
        if (lower.Length == 0 || unit.Spellings.Contains(lower))
            return unit.Exponent;
        if (!unit.HasPrefixes)
            return null;

        (int length, int? exponent) = lower.StartsWith("meg", StringComparison.Ordinal) ? (3, 6) : (1, suffix[0] switch
        {
            'p' or 'P' => -12,
            'n' or 'N' => -9,
            'u' or 'U' => -6,
            'm' => -3,
            'k' or 'K' => 3,
            'M' => 6,
            _ => (int?)null,
        });
        return lower.Length == length || unit.Spellings.Contains(lower[length..]) ? exponent : null;
    }

    private static string WrongSuffix(string quoted, string suffix, Unit unit)
    {
        string wanted = $"{unit.Measure}, such as '{Example(unit)}'";
        return Unit.All.FirstOrDefault(IsTyped) is { } typed
            ? $"{quoted} is {typed.Measure}, but this is {wanted}."
            : $"{quoted} has an unknown unit, '{suffix}'. This is {wanted}.";

        bool IsTyped(Unit other) =>
            other.Spellings.Any(spelling => suffix.EndsWith(spelling, StringComparison.OrdinalIgnoreCase))
            && SuffixExponent(suffix, other) is not null;
    }

    private static string Example(Unit unit) => unit.Format(unit switch
    {
        _ when unit == Unit.Farad => 100e-9,
        _ when unit == Unit.Henry => 47e-6,
        _ when unit == Unit.Ampere => 5e-3,
        _ when unit == Unit.Second || unit == Unit.Watt => 0.2,
        _ when unit == Unit.Percent => 0.8,
        _ when unit == Unit.Ohm || unit == Unit.Hertz => 47e3,
        _ => 12,
    });

    [GeneratedRegex("""
        ^(?<sign>[+-]?)\ ?
        (?: (?<whole>[0-9]+) (?<letter>[pnumkPNUMKRrVv]) (?<fraction>[0-9]+)
          | (?=[.,]?[0-9]) (?<whole>[0-9]*) (?:(?<point>[.,])(?<fraction>[0-9]*))? (?:[eE](?<exponent>[+-]?[0-9]{1,3}))? )
        \ *(?<suffix>[\p{L}%°][\p{L}\ ]*)?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();
}
