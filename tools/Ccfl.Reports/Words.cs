using System.Text.RegularExpressions;

namespace Ccfl.Reports;

internal static partial class Words
{
    /// <summary>A command line that can be pasted into a shell.</summary>
    public static string Command(IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => Quote(word, OperatingSystem.IsWindows())));

    /// <summary>One word of a command, for a POSIX shell or for Windows' command prompt.</summary>
    public static string Quote(string word, bool isWindows)
    {
        string plainMarks = isWindows ? @"-_./:=%+\" : "-_./:=%+";
        if (word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || plainMarks.Contains(letter)))
            return word;

        // Only single quotes keep a POSIX shell from expanding $ and `. One of their own must stand outside them.
        if (!isWindows)
            return $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

        string escaped = BackslashesBeforeQuote().Replace(word, "$0$0").Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    /// <summary>Breaks text into lines at its spaces, but not between a number and its unit.</summary>
    public static List<string> Wrap(string text, int columns)
    {
        List<string> lines = [""];
        foreach (string word in text.Split(' '))
        {
            if (lines[^1].Length + word.Length >= columns && !char.IsDigit(lines[^1].LastOrDefault()))
                lines.Add(word);
            else
                lines[^1] = $"{lines[^1]} {word}".TrimStart();
        }

        return lines;
    }

    [GeneratedRegex(@"\\+(?=""|\z)")]
    private static partial Regex BackslashesBeforeQuote();
}
