using System.Text.RegularExpressions;

namespace Ccfl.Boards.Input;

/// <summary>Reads two values as a range: <c>9V..20V</c>, <c>9-20V</c>, <c>9 to 20 V</c>, <c>9~20V</c>.</summary>
internal static partial class ValueRange
{
    /// <summary>
    /// The two ends, or null if the text is no range. A low end with no unit gets that of the high end.
    /// </summary>
    public static (TextNode Low, TextNode High)? Split(TextNode node)
    {
        string text = node.Text.Trim();
        if (text.Split("..") is [var first, var second])
            return (node with { Text = first }, node with { Text = second });

        Match match = Dashed().Match(text);
        if (!match.Success)
            return null;

        string low = match.Groups["low"].Value;
        string unit = char.IsDigit(low[^1]) ? match.Groups["unit"].Value : "";
        return (node with { Text = low + unit }, node with { Text = match.Groups["high"].Value });
    }

    // The dash of an exponent, or of Vp-p, divides nothing.
    [GeneratedRegex(
        @"^(?<low>[+-]?[0-9.,]+(?: ?[\p{L}%°]+?)?)(?<![0-9]e) *(?:-|\u2013|~|\uFF5E|to) *(?<high>[+-]?[0-9.,]+(?<unit>.*))\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Dashed();
}
