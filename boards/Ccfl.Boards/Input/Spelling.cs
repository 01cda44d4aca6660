using Fastenshtein;

namespace Ccfl.Boards.Input;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The nearest name, if any is near. A dotted name also matches by its last part.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        string text = typed.ToLowerInvariant().Replace('_', '-').Replace(' ', '-');
        return names
            .Select(name => (Name: name, Distance: Distance(text, name.ToLowerInvariant())))
            .Where(match => match.Distance <= Math.Max(2, text.Length / 4))
            .OrderBy(match => match.Distance)
            .Select(match => match.Name)
            .FirstOrDefault();
    }

    /// <summary>A sentence with the nearest name, or else with all of them.</summary>
    public static string Suggest(string typed, IEnumerable<string> names) =>
        Nearest(typed, names) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Choose from: {string.Join(", ", names)}.";

    /// <summary>The user's text in quotes, cut short and with nothing in it that a terminal would act on.</summary>
    public static string Quote(string text)
    {
        const int Longest = 60;
        return $"'{Printable(text.Length > Longest ? text[..Longest] + "..." : text)}'";
    }

    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static int Distance(string text, string name) =>
        Math.Min(Levenshtein.Distance(text, name), LastPart(text) == LastPart(name) ? 1 : int.MaxValue);

    private static string LastPart(string name) => name[(name.LastIndexOf('.') + 1)..];
}
