namespace Ccfl.Outputs;

/// <summary>
/// Writes to a pipe, a device or a descriptor, so that an interrupt ends the wait for a reader that is absent or stuck.
/// </summary>
internal sealed class DirectStream : Stream
{
    private const int BrokenPipeError = 32;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Destination _destination;
    private readonly CancellationToken _cancellation;
    private readonly Action<byte[]> _write;
    private readonly FileStream? _opened;

    public DirectStream(Destination destination, StandardStreams streams)
    {
        _destination = destination;
        _cancellation = streams.Cancellation;
        if (destination.Descriptor is { } descriptor)
        {
            _write = WriterFor(descriptor, streams);
            return;
        }

        Task<FileStream> opening = Task.Run(Open);
        if (!EndsSoon(opening))
            streams.Error.WriteLine($"Waiting for a program to read the output of {destination.Option}.");
        Await(opening);
        _opened = opening.Result;
        _write = bytes => _opened.Write(bytes);
    }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException(); set =>
        throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        byte[] bytes = buffer[offset..(offset + count)];
        try
        {
            Await(Task.Run(() => _write(bytes)));
        }
        catch (IOException exception)
        {
            string cause = exception.HResult == BrokenPipeError
                ? "Its reader stopped before the end."
                : exception.Message;
            throw new IOException(_destination.Problem($"cannot be written. {cause}").Message);
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _opened?.Dispose();
        base.Dispose(disposing);
    }

    private static bool EndsSoon(Task work) => Task.WaitAny([work], Patience) == 0;

    private Action<byte[]> WriterFor(int descriptor, StandardStreams streams)
    {
        if (descriptor == Destination.StandardOutputDescriptor && streams.Out != Console.Out)
            return bytes => streams.Out.Write(System.Text.Encoding.UTF8.GetString(bytes));
        if (OperatingSystem.IsWindows())
            return bytes => Console.OpenStandardOutput().Write(bytes);
        if (!Unix.IsInheritedForWriting(descriptor))
        {
            throw _destination.Problem(
                $"is not open for writing. Redirect it, as in '{descriptor}> FILE', or name a file.");
        }

        // What a redirected file already holds is kept.
        if (_destination.Facts.Kind == FileKind.Plain)
            Unix.SeekToEnd(descriptor);
        return bytes => Unix.Write(descriptor, bytes);
    }

    private FileStream Open()
    {
        FileMode mode = _destination.Facts.Kind == FileKind.Plain ? FileMode.Append : FileMode.Open;
        return new FileStream(_destination.Path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
    }

    // Work that makes headway goes on after an interrupt, as a bench then still writes its report.
    private void Await(Task work)
    {
        while (!EndsSoon(work))
            _cancellation.ThrowIfCancellationRequested();
        work.GetAwaiter().GetResult();
    }
}
