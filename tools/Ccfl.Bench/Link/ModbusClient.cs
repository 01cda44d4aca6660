using System.IO.Ports;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware.Link;

namespace Ccfl.Bench.Link;

/// <summary>The controller has answered, with a Modbus exception.</summary>
internal sealed class RefusedException(string message) : IOException(message);

/// <summary>
/// The host's end of a controller's serial link. Every failure is an <see cref="IOException"/> that names the port.
/// </summary>
internal sealed class ModbusClient : IDisposable
{
    private const int Attempts = 3, PatienceMs = 1000, ExceptionReplyBytes = 5, NotATerminalError = 25;

    private readonly SerialPort _port;
    private IOException? _lost;

    public ModbusClient(string portName)
    {
        _port = OpenPort(portName);
        _port.ReadTimeout = _port.WriteTimeout = PatienceMs;
    }

    public static SerialPort OpenPort(string name)
    {
        if (Directory.Exists(name))
            throw NotAPort(name, "a folder");
        if (string.IsNullOrWhiteSpace(name) || (!OperatingSystem.IsWindows() && !File.Exists(name)))
            throw new IOException($"the serial port '{name}' does not exist. Check its name and its cable.");

        var port = new SerialPort(
            OperatingSystem.IsWindows() ? name : Path.GetFullPath(name), SerialLine.Baud, Parity.None, 8, StopBits.One);
        try
        {
            port.Open();
            return port;
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or ArgumentException
                or InvalidOperationException)
        {
            port.Dispose();
            if (exception.GetBaseException().HResult == NotATerminalError)
                throw NotAPort(name, "a file or another kind of device");
            throw new IOException(
                $"{name} cannot be opened as a serial port. {exception.GetBaseException().Message}", exception);
        }
    }

    public int[] Read(InputRegister first, int count) => Read(ModbusServer.ReadInput, (int)first, count);

    public int Read(InputRegister register) => Read(register, 1)[0];

    public int[] ReadHolding() => Read(ModbusServer.ReadHolding, 0, RegisterMap.HoldingCount);

    public void Write(HoldingRegister register, int value) => Exchange(ModbusServer.WriteOne, (int)register, value, 8);

    // A port that has gone cannot be closed in order, and need not be.
    public void Dispose() =>
        Task.WaitAny(
            [Task.Factory.StartNew(
                _port.Dispose, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)],
            PatienceMs);

    private static IOException NotAPort(string name, string what) =>
        new($"'{name}' is not a serial port, but {what}. A port has a name such as /dev/ttyACM0 or COM3.");

    private static int Crc(ReadOnlySpan<byte> bytes)
    {
        int crc = 0xFFFF;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc & 1) != 0 ? (crc >> 1) ^ 0xA001 : crc >> 1;
        }

        return crc;
    }

    private int[] Read(int function, int first, int count)
    {
        const int HeadBytes = 3, CrcBytes = 2;
        byte[] reply = Exchange(function, first, count, HeadBytes + (2 * count) + CrcBytes);
        return [.. reply[HeadBytes..^CrcBytes].Chunk(2).Select(pair => (pair[0] << 8) | pair[1])];
    }

    private byte[] Exchange(int function, int address, int operand, int replyBytes)
    {
        byte[] request =
        [
            ModbusServer.Unit, (byte)function, (byte)(address >> 8), (byte)address, (byte)(operand >> 8), (byte)operand,
        ];
        request = [.. request, (byte)Crc(request), (byte)(Crc(request) >> 8)];
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            if (Watched(() => TryExchange(request, replyBytes)) is not { } reply)
                continue;
            if (reply[1] == function)
                return reply;
            throw new RefusedException(reply[2] == RegisterMap.Refused
                ? "the controller refuses to start again, as it was stopped eight times with its lamp in trouble. "
                    + "Cycle its power."
                : $"the device on {_port.PortName} answered with Modbus exception {reply[2]}. "
                    + "It may not be a ccfl controller.");
        }

        throw new IOException(
            $"no controller answers on {_port.PortName}. Check its power, its firmware and the cable.");
    }

    // A port that has gone can block for good, whatever its timeouts.
    private byte[]? Watched(Func<byte[]?> exchange)
    {
        if (_lost is null)
        {
            Task<byte[]?> task = Task.Factory.StartNew(
                exchange, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            if (Task.WaitAny([task], Attempts * PatienceMs) == 0 && !task.IsFaulted)
                return task.Result;
            _lost = new IOException(
                $"the link on {_port.PortName} was lost. {task.Exception?.GetBaseException().Message}".Trim());
        }

        throw _lost;
    }

    // Null if no whole answer to this request came.
    private byte[]? TryExchange(byte[] request, int replyBytes)
    {
        try
        {
            _port.DiscardInBuffer();
            _port.Write(request, 0, request.Length);
            byte[] reply = new byte[replyBytes];
            int count = 0;
            while (count < replyBytes)
            {
                int taken = _port.Read(reply, count, replyBytes - count);
                if (taken <= 0)
                    throw new IOException("It has been closed.");
                count += taken;
                if (count > 1 && reply[1] >= ModbusServer.ExceptionFlag)
                    replyBytes = ExceptionReplyBytes;
            }

            bool isWhole = Crc(reply.AsSpan(0, replyBytes)) == 0;
            bool answersRequest = reply[0] == request[0] && reply[1] % ModbusServer.ExceptionFlag == request[1];
            return isWhole && answersRequest ? reply : null;
        }
        catch (TimeoutException)
        {
            return null;
        }
    }
}
