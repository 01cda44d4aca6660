using System.Text;
using System.Text.RegularExpressions;

namespace Ccfl.Boards.Input;

/// <summary>The usual ways in which a file that looks right is not YAML.</summary>
internal static partial class YamlSlips
{
    /// <summary>Names the cause of a syntax error, as the parser's own words seldom do.</summary>
    /// <param name="place">Where the parser stopped.</param>
    public static InputException Explain(string text, Place place, string parserMessage)
    {
        string[] lines = text.Split('\n');
        int fenceIndex = Array.FindIndex(lines, Fence().IsMatch);
        if (fenceIndex >= 0)
        {
            const string Message = "this line is a Markdown code fence, and no part of the file. "
                + "Remove each such line, and any text outside them.";
            return new InputException(place with { Line = fenceIndex + 1 }, null, Message);
        }

        Match entry = Entry().Match(lines.ElementAtOrDefault((place.Line ?? 1) - 1) ?? "");
        (string key, string value) = (entry.Groups["key"].Value, entry.Groups["value"].Value);
        if (entry.Success && WhyQuotesAreNeeded(key, value) is { } cause)
        {
            string quoted = $"'{value.Replace("'", "''", StringComparison.Ordinal)}'";
            return new InputException(place, key, $"{cause} Put it in quotes, as in {key}: {quoted}");
        }

        return new InputException(
            place, null,
            "this is not valid YAML. "
            + $"{parserMessage} Check the indentation, the space after each colon, and the line above.");
    }

    public static int? FirstTabbedLine(string text)
    {
        int index = Array.FindIndex(
            text.Split('\n'), line => line.Trim().Length > 0 && Indent().Match(line).Value.Contains('\t'));
        return index < 0 ? null : index + 1;
    }

    /// <summary>The text as an editor shows it that has a tab stop every so many columns.</summary>
    public static string ExpandTabs(string text, int columns) => Indent().Replace(text, indent =>
    {
        var expanded = new StringBuilder();
        foreach (char letter in indent.Value)
        {
            if (letter == '\t')
                expanded.Append(' ', columns - (expanded.Length % columns));
            else
                expanded.Append(letter);
        }

        return expanded.ToString();
    });

    private static string? WhyQuotesAreNeeded(string key, string value)
    {
        // Anywhere else, a bracket or a quote is meant as YAML's own.
        bool isProse = key.ToLowerInvariant() is "name" or "description" or "interpreter-only";
        if ("[{\"'".Contains(value[0]) && !isProse)
            return null;
        if ("[]{}\"'@`%|>,".Contains(value[0]))
            return $"the value starts with {value[0]}, which has a meaning in YAML.";

        bool hasColon = value.Contains(": ", StringComparison.Ordinal) || value.EndsWith(':');
        return hasColon ? "the value has a colon, which YAML takes for the end of another key." : null;
    }

    [GeneratedRegex(@"^\s*(```|~~~)")]
    private static partial Regex Fence();

    [GeneratedRegex(@"^[\s-]*(?<key>[\w.-]+):\s+(?<value>[^\s#].*?)(\s+#.*|\s*)$", RegexOptions.NonBacktracking)]
    private static partial Regex Entry();

    // With the dash of a list's item, which the keys below it line up after.
    [GeneratedRegex(@"^[ \t]*(-[ \t]+)*", RegexOptions.Multiline)]
    private static partial Regex Indent();
}
