using Ccfl.Boards.Input;

namespace Ccfl.Captures.Reading;

/// <summary>Reads what oscilloscopes and circuit simulators save, whichever layout it has.</summary>
internal static class CaptureReader
{
    // Room for any header, and for enough rows to judge the columns by.
    private const int StartBytes = 128 << 10;

    /// <exception cref="InputException">It is no capture, or needs a hint.</exception>
    public static Capture Read(string path, CaptureHints hints, CancellationToken cancellation) =>
        InputFile.Read(path, stream => Read(stream, path, hints, cancellation));

    /// <param name="stream">It need not be able to seek.</param>
    public static Capture Read(Stream stream, string name, CaptureHints hints, CancellationToken cancellation)
    {
        var place = new Place(name);
        byte[] start = new byte[StartBytes];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        using var whole = new BufferedStream(new RejoinedStream(start, stream, cancellation), StartBytes);

        // A multi-byte letter may be cut at the end.
        bool isWhole = start.Length < StartBytes;
        int lastLineEnd = isWhole ? start.Length : Math.Max(2, start.AsSpan().LastIndexOfAny((byte)'\n', (byte)'\r'));
        System.Text.Encoding encoding = TextFile.Unmarked(start.AsSpan(0, lastLineEnd));
        using var reader = new StreamReader(new MemoryStream(start), encoding);
        string[] lines = reader.ReadToEnd().ReplaceLineEndings("\n").Split('\n');

        if (lines[0].StartsWith("Title:", StringComparison.Ordinal)
            && lines.Any(line => line.StartsWith("Plotname:", StringComparison.Ordinal)))
        {
            return new SpiceRawReader(whole, place, isUtf16: reader.CurrentEncoding is System.Text.UnicodeEncoding)
                .Read(hints);
        }

        if (lines.Any(line => line.Contains('\0', StringComparison.Ordinal)))
            throw new InputException(place, null, "this is a binary file, and no SPICE .raw. Save the capture as CSV.");

        var layout = new TableLayout(isWhole ? lines : lines[..^1], place, hints);
        using var text = new StreamReader(whole, encoding);
        return TableReader.Read(text, layout, place);
    }

    /// <summary>Which of a file's channels the user means: by its name, the number in its name, or its place.</summary>
    public static int Choose(IReadOnlyList<string> names, string? wanted, Place place)
    {
        string all = string.Join(", ", names.Take(40).Select(Spelling.Quote));
        if (wanted is null)
        {
            return names.Count == 1
                ? 0
                : throw new InputException(
                    place, null, $"the file has {names.Count} channels. Choose one with --channel: {all}.");
        }

        string[] plain = [.. names.Select(Plain)];
        string typed = Plain(wanted);
        int index = Array.IndexOf(plain, typed);
        if (index < 0)
        {
            index =
                Array.FindIndex(plain, name => WithoutPrefix(name) == WithoutPrefix(typed) || name == $"v({typed})");
        }

        bool hasNumberedNames = plain.Any(name => int.TryParse(WithoutPrefix(name), out _));
        if (index < 0 && !hasNumberedNames && int.TryParse(typed, out int number) && number <= names.Count)
            index = number - 1;
        return index >= 0
            ? index
            : throw new InputException(
                place, "--channel", $"the file has no channel {Spelling.Quote(wanted)}. It has {all}.");

        static string Plain(string name) => name.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();

        static string WithoutPrefix(string name) =>
            System.Text.RegularExpressions.Regex.Replace(name, "^(channel|column|ch|c)(?=.)", "");
    }
}
