using System.Reflection;

namespace Ccfl.Boards;

/// <summary>The board files that ship inside the library.</summary>
public static class BuiltInBoards
{
    private static readonly Assembly Library = typeof(BuiltInBoards).Assembly;

    public static IReadOnlyList<string> Names { get; } =
        [.. Library.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    /// <summary>The file's text, or null if no board has that name in any case.</summary>
    public static string? Text(string name)
    {
        if (!Names.Contains(name.ToLowerInvariant()))
            return null;

        using var reader = new StreamReader(Library.GetManifestResourceStream(name.ToLowerInvariant())!);
        return reader.ReadToEnd();
    }
}
