using System.Buffers;
using System.Text;

namespace Ccfl.Boards.Input;

/// <summary>Reads a user's file in whichever encoding their editor chose.</summary>
internal static class TextFile
{
    public const int MostBytes = 1 << 20;

    // These have the same bytes in all of Windows' alphabetic code pages, so they are no guess.
    private const string SureSigns = "\u00A0°±µ";

    public static string Read(string path) => Decode(InputFile.Read(path, MostBytes), new Place(path));

    /// <summary>The encoding of a file that has no byte-order mark, by its first bytes.</summary>
    public static Encoding Unmarked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        // UTF-16 shows by the zero half of its first letter.
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        [not 0, 0, ..] => Encoding.Unicode,
        _ => StrayBytes.Utf8,
    };

    private static string Decode(byte[] bytes, Place place)
    {
        using var reader =
            new StreamReader(new MemoryStream(bytes), Unmarked(bytes), detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\x1A');
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InputException(place, null, "this is not a text file.");
        if (reader.CurrentEncoding.CodePage == Encoding.UTF8.CodePage)
            WarnOfFirstGuess(bytes, place);
        return text;
    }

    private static void WarnOfFirstGuess(ReadOnlySpan<byte> bytes, Place place)
    {
        int length;
        for (int start = 0; start < bytes.Length; start += length)
        {
            if (Rune.DecodeFromUtf8(bytes[start..], out _, out length) == OperationStatus.Done)
                continue;

            string guess = StrayBytes.Decode(bytes.Slice(start, length));
            if (guess.All(SureSigns.Contains))
                continue;

            int line = 1 + bytes[..start].Count((byte)'\n');
            InputWarnings.Add(
                place with { Line = line },
                $"the byte 0x{bytes[start]:X2} is not UTF-8. "
                + $"It was read as {Spelling.Quote(guess[..1])} of Windows-1252, "
                + "and others like it in the same way. If letters look wrong, save the file as UTF-8.");
            return;
        }
    }
}
