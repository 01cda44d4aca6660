using System.Text.RegularExpressions;
using Ccfl.Boards.Input;

namespace Ccfl.Schemas;

/// <summary>
/// Regular expressions for JSON Schema, which has no flag for letter case. They are written in lower case, and widened.
/// </summary>
internal static partial class Patterns
{
    /// <summary>Plain, or with a letter for the point as in 4u7.</summary>
    public const string Number = "[+-]? ?([0-9]+[pnumkrv][0-9]+|[0-9.,]*[0-9][.,]?(e[+-]?[0-9]+)?)";

    // The loader reads µ, Ω, ° and their look-alikes, and is left to judge them.
    private const string Typeset = "(?=.*[^ -~]).*[0-9\uFF10-\uFF19].*";

    /// <summary>Matches a whole text in any case.</summary>
    public static string Whole(string pattern) => $"^ *({Token().Replace(pattern, match => AnyCase(match.Value))}) *$";

    public static string Literal(string name) => name.ToLowerInvariant().Replace(".", @"\.", StringComparison.Ordinal);

    public static string OneOf(IEnumerable<string> words) => string.Join('|', words.Select(Literal));

    /// <summary>Every way to write a value of this unit, or of any.</summary>
    public static string Quantity(Unit? unit, Amplitude amplitude = Amplitude.None)
    {
        if (unit is null)
            return $"{Number}.*|{Typeset}";

        string prefix = unit.HasPrefixes ? "(meg|[pnumk])? *" : "";
        string[] spellings = [.. unit.Spellings, .. unit.Multiples.Keys];
        string symbol = spellings.Length > 0 ? $"({OneOf(spellings)})?" : "";
        string measure = amplitude == Amplitude.None ? "" : $@"( *[(_]? *({Amplitudes.Words}) *\)?)?";
        string marking = unit == Unit.Farad || unit == Unit.Henry ? $"|{Marking.Pattern}" : "";
        return $"{Number} *{prefix}{symbol}{measure}{marking}|{Typeset}";
    }

    private static string AnyCase(string token) => token[0] switch
    {
        '\\' => token,
        '[' =>
            token[..^1] + string.Concat(Letters().Matches(token).Select(match => match.Value.ToUpperInvariant())) + "]",
        _ => $"[{token}{token.ToUpperInvariant()}]",
    };

    // An escape, a class, or a letter.
    [GeneratedRegex(@"\\.|\[[^\]]*\]|[a-z]")]
    private static partial Regex Token();

    [GeneratedRegex("[a-z](-[a-z])?")]
    private static partial Regex Letters();
}
