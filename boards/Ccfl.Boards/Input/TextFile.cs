using System.Text;

namespace Ccfl.Boards.Input;

/// <summary>Reads a user's file in whichever encoding their editor chose.</summary>
internal static class TextFile
{
    public const int MostBytes = 1 << 20;

    public static string Read(string path) => Decode(InputFile.Read(path, MostBytes), new Place(path));

    /// <summary>The encoding of a file that has no byte-order mark, by its first bytes.</summary>
    public static Encoding Unmarked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        // UTF-16 shows by the zero half of its first letter.
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        [not 0, 0, ..] => Encoding.Unicode,
        _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };

    private static string Decode(byte[] bytes, Place place)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Unmarked(bytes), detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\x1A');
        return text.Contains('\0', StringComparison.Ordinal) ? throw new InputException(place, null, "this is not a text file.") : text;
    }
}
