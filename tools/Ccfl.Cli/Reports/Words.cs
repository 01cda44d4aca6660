namespace Ccfl.Cli.Reports;

internal static class Words
{
    /// <summary>A command line that can be pasted into a shell.</summary>
    public static string Command(IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:\\=%+".Contains(letter)) ? word : $"\"{word}\""));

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
}
