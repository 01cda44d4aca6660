using System.Text;

namespace Ccfl.Boards.Input;

/// <summary>Reads a user's file in whichever encoding their editor chose.</summary>
internal static class TextFile
{
    public const int MostBytes = 1 << 20;

    public static string Read(string path)
    {
        var place = new Place(path);
        try
        {
            if (Directory.Exists(path))
                throw new InputException(place, null, "this is a folder. Name a file.");

            // Read by count, as a pipe or a device has no length.
            using FileStream stream = File.OpenRead(path);
            byte[] bytes = new byte[MostBytes + 1];
            int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= MostBytes ? Decode(bytes[..length], place) : throw new InputException(place, null, "the file is over the limit of 1 MiB.");
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(place, null, "there is no such file.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(place, null, $"the file cannot be read. {exception.Message}");
        }
    }

    private static string Decode(byte[] bytes, Place place)
    {
        // Without a byte-order mark, UTF-16 shows by the zero half of its first letter.
        Encoding unmarked = bytes switch
        {
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [not 0, 0, ..] => Encoding.Unicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\x1A');
        return text.Contains('\0', StringComparison.Ordinal) ? throw new InputException(place, null, "this is not a text file.") : text;
    }
}
