using System.Text;
using Ccfl.Boards.Input;

namespace Ccfl.Cli;

/// <summary>A file that is written beside its place and moved there when whole, so an earlier one survives any interruption.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _target;
    private readonly string? _draft;
    private StreamWriter? _writer;

    /// <param name="option">The option that named the file, for messages.</param>
    public OutputFile(string path, string option)
    {
        var place = new Place(option);
        try
        {
            string full = System.IO.Path.GetFullPath(path);
            if (Directory.Exists(full))
                throw new InputException(place, null, $"{Spelling.Quote(path)} is a folder. Name a file.");

            // A device cannot be replaced, only written to.
            bool isDevice = IsDevice(full);
            _target = isDevice || !File.Exists(full) ? full : File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName ?? full;
            _draft = isDevice ? null : $"{_target}.{System.IO.Path.GetRandomFileName()}.partial";
            Stream = new FileStream(_draft ?? _target, isDevice ? FileMode.Open : FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException(place, null, $"the folder of {Spelling.Quote(path)} does not exist. Create it first.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(place, null, $"{Spelling.Quote(path)} cannot be written. {exception.Message}");
        }
    }

    /// <summary>Where the file ends up.</summary>
    public string Path => _target;

    public Stream Stream { get; }

    public TextWriter Writer => _writer ??= new StreamWriter(Stream, new UTF8Encoding(false), 1 << 16);

    /// <summary>Those in /dev/shm are plain files.</summary>
    public static bool IsDevice(string path) =>
        File.Exists(path) && System.IO.Path.GetFullPath(path) is var full && full.StartsWith("/dev/", StringComparison.Ordinal) && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);

    public void Commit()
    {
        _writer?.Flush();
        Stream.Dispose();
        if (_draft is not null)
            File.Move(_draft, _target, overwrite: true);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            if (_draft is not null)
                File.Delete(_draft);
        }
    }
}
