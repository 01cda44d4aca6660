using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator.Hosting;

/// <summary>
/// A controller's serial line at 115200 baud, 8N1, seen from outside. Bytes take their time in both directions.
/// </summary>
public sealed class SerialLine
{
    public const int Baud = 115_200;

    // The size of the native side's ring, and a bound on what waits to go down the wire.
    private const int RingBytes = 256, MostWaitingBytes = 4096;

    private readonly Queue<(long Time, byte Value)> _incoming = new(), _outgoing = new();
    private readonly Scheduler _scheduler;
    private readonly long _byteClocks;
    private long _incomingFreeAt, _outgoingFreeAt;
    private Alarm? _arrival;

    internal SerialLine(Scheduler scheduler)
    {
        _scheduler = scheduler;
        _byteClocks = scheduler.ToClocks(10.0 / Baud);
    }

    /// <summary>Sends bytes to the controller, after any that are still on their way.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes[..Math.Min(bytes.Length, MostWaitingBytes - _incoming.Count)])
            _incoming.Enqueue((_incomingFreeAt = Math.Max(_incomingFreeAt, _scheduler.Now) + _byteClocks, value));
        AwaitArrival();
    }

    /// <summary>The bytes that have come from the controller since the last call.</summary>
    public byte[] Read()
    {
        List<byte> bytes = [];
        while (_outgoing.TryPeek(out (long Time, byte) next) && next.Time <= _scheduler.Now)
            bytes.Add(_outgoing.Dequeue().Value);
        return [.. bytes];
    }

    /// <summary>For a UART that is emulated at its registers: hands it each byte as that arrives.</summary>
    internal void Listen(Action<byte> receive) => _arrival = new Alarm(_scheduler, () =>
    {
        receive(_incoming.Dequeue().Value);
        AwaitArrival();
    });

    /// <summary>Takes a byte that such a UART has finished sending.</summary>
    internal void Deliver(byte value)
    {
        if (_outgoing.Count <= MostWaitingBytes)
            _outgoing.Enqueue((_scheduler.Now, value));
    }

    internal int TakeReceived(Span<byte> buffer, long time)
    {
        // A full ring looks empty, so each time it has filled up, all of it is lost.
        while (_incoming.Count >= RingBytes && _incoming.ElementAt(RingBytes - 1).Time <= time)
        {
            for (int lost = 0; lost < RingBytes; lost++)
                _incoming.Dequeue();
        }

        int count = 0;
        while (count < buffer.Length && _incoming.TryPeek(out (long Time, byte) next) && next.Time <= time)
            buffer[count++] = _incoming.Dequeue().Value;
        return count;
    }

    internal void Send(ReadOnlySpan<byte> bytes, long time)
    {
        if (time < _outgoingFreeAt || _outgoing.Count > MostWaitingBytes)
            return;

        _outgoingFreeAt = time;
        foreach (byte value in bytes)
            _outgoing.Enqueue((_outgoingFreeAt += _byteClocks, value));
    }

    /// <summary>Drops what came while nothing listened.</summary>
    internal void Clear() => _incoming.Clear();

    private void AwaitArrival()
    {
        if (_incoming.TryPeek(out (long Time, byte) next))
            _arrival?.SetAt(next.Time);
    }
}
