namespace Ccfl.Bench.Link;

/// <summary>The far end of a serial line.</summary>
internal interface ISerialEnd : IDisposable
{
    /// <summary>What has come, after waiting at most this long for something.</summary>
    byte[] Receive(int patienceMs);

    /// <summary>What nobody reads may be dropped, as on a wire.</summary>
    void Send(byte[] bytes);
}
