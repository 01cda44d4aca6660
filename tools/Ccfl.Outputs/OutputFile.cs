using System.Text;

namespace Ccfl.Outputs;

/// <summary>
/// One output. A file is written beside its place and moved there when whole,
/// so an earlier one survives any interruption.
/// A pipe or a device is written to as it is.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferChars = 1 << 16;

    private readonly string? _draftPath;
    private StreamWriter? _writer;

    public OutputFile(Destination destination, StandardStreams streams)
    {
        Destination = destination;
        Stream = destination.IsStream ? new DirectStream(destination, streams) : Drafts.Create(destination.Path);
        _draftPath = (Stream as FileStream)?.Name;
        IsOnScreen = destination.IsStandardOutput && streams.IsInteractive;
    }

    public Destination Destination { get; }

    /// <summary>Whether it goes to a terminal, which can show only text.</summary>
    public bool IsOnScreen { get; }

    public Stream Stream { get; }

    public TextWriter Writer => _writer ??= new StreamWriter(Stream, new UTF8Encoding(false), BufferChars);

    public void Close()
    {
        _writer?.Flush();
        Stream.Dispose();
    }

    public void MoveIntoPlace()
    {
        if (_draftPath is not null)
            File.Move(_draftPath, Destination.Path, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (_draftPath is not null)
            Drafts.Remove(_draftPath);
    }
}
