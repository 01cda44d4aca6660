using System.Globalization;
using System.Text.RegularExpressions;

namespace Ccfl.Boards.Input;

/// <summary>
/// The code on a capacitor or an inductor: two digits, the number of zeros after them, and a letter for the tolerance.
/// </summary>
internal static partial class Marking
{
    /// <summary>In lower case. A voltage may stand before the code, as in 2A683J, or after it.</summary>
    public const string Pattern = "(?:[0-3][a-z] ?)?([1-9][0-9])([0-7]) ?[gjkm](?: ?[0-9]{2,4} ?v?)?";

    /// <summary>The value of a whole code such as <c>683J</c>, or null if the text is none.</summary>
    /// <exception cref="FormatException">Makers use this code for two values.</exception>
    public static double? Read(string text, Unit unit)
    {
        // A small m or k is a prefix.
        Match match = Whole().Match(text);
        if (!match.Success || ExponentOf(unit) is not { } exponent || text[^1] is 'm' or 'k')
            return null;

        double value = ValueOf(match.Groups[1].Value, match.Groups[2].Value[0], exponent);
        if (match.Groups[2].Value == "0" && unit == Unit.Farad)
        {
            throw new FormatException(
                $"{Spelling.Quote(text)} marks {unit.Format(value)} on some parts and {unit.Format(10 * value)} on "
                + "others. Measure it, and write the value.");
        }

        return value;
    }

    /// <summary>What three bare digits would mean as a code, or null if they are unlikely to be one.</summary>
    public static double? Guess(string text, Unit unit) =>
        text is [>= '1' and <= '9', >= '0' and <= '9', >= '1' and <= '7'] && ExponentOf(unit) is { } exponent
            ? ValueOf(text[..2], text[2], exponent)
            : null;

    // Capacitors are marked in picofarads, and inductors in microhenries.
    private static int? ExponentOf(Unit unit) => unit == Unit.Farad ? -12 : unit == Unit.Henry ? -6 : null;

    private static double ValueOf(string digits, char zeros, int exponent) =>
        double.Parse($"{digits}e{zeros - '0' + exponent}", CultureInfo.InvariantCulture);

    [GeneratedRegex($@"^{Pattern}\z", RegexOptions.IgnoreCase)]
    private static partial Regex Whole();
}
