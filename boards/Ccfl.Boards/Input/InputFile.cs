namespace Ccfl.Boards.Input;

/// <summary>Reads the bytes of a file that a user has named.</summary>
internal static class InputFile
{
    /// <param name="mostBytes">A whole number of MiB.</param>
    /// <exception cref="InputException">It cannot be read, or is too long.</exception>
    public static byte[] Read(string path, int mostBytes) => Read(path, stream =>
    {
        // Read by count, as a pipe or a device has no length.
        byte[] bytes = new byte[mostBytes + 1];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= mostBytes
            ? bytes[..length]
            : throw new InputException(new Place(path), null, $"the file is over the limit of {mostBytes >> 20} MiB.");
    });

    /// <exception cref="InputException">It cannot be read.</exception>
    public static T Read<T>(string path, Func<Stream, T> read)
    {
        var place = new Place(path);
        try
        {
            if (Directory.Exists(path))
                throw new InputException(place, null, "this is a folder. Name a file.");

            using FileStream stream = File.OpenRead(path);
            return read(stream);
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
}
