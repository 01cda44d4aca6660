namespace Ccfl.Captures.Reading;

/// <summary>Bytes that were read ahead, and then the rest of their stream. A pipe cannot be wound back.</summary>
internal sealed class RejoinedStream(byte[] start, Stream rest, CancellationToken cancellation) : Stream
{
    private int _given;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException(); set =>
        throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_given == start.Length)
            return rest.Read(buffer, offset, count);

        count = Math.Min(count, start.Length - _given);
        Array.Copy(start, _given, buffer, offset, count);
        _given += count;
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
