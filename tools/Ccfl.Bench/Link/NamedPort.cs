using System.IO.Ports;

namespace Ccfl.Bench.Link;

/// <summary>A serial port that is already there, such as one end of a virtual pair on Windows.</summary>
internal sealed class NamedPort(string name) : ISerialEnd
{
    private readonly SerialPort _port = ModbusClient.OpenPort(name);

    public byte[] Receive(int patienceMs)
    {
        if (_port.BytesToRead == 0)
            Thread.Sleep(Math.Min(patienceMs, 1));
        byte[] bytes = new byte[_port.BytesToRead];
        return bytes.Length > 0 ? bytes[.._port.Read(bytes, 0, bytes.Length)] : [];
    }

    public void Send(byte[] bytes) => _port.Write(bytes, 0, bytes.Length);

    public void Dispose() => _port.Dispose();
}
