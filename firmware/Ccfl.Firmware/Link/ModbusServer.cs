using Ccfl.Hal;

namespace Ccfl.Firmware.Link;

/// <summary>
/// Modbus RTU in steps that each fit what a tick leaves over. The controller decides when, so traffic changes nothing in its timing.
/// It is called too seldom to see the gaps between frames, so it finds a frame by its unit, its length and its CRC.
/// </summary>
public sealed class ModbusServer
{
    public const int Unit = 1, ReadHolding = 3, ReadInput = 4, WriteOne = 6, WriteSeveral = 16, ExceptionFlag = 0x80;

    private const int Broadcast = 0, ShortFrame = 8, LongestFrame = 13, BufferBytes = 32, CrcBytesPerStep = 4, SkippedBytesPerStep = 6;

    // A USB adapter can pause within a frame for 16 ms.
    private const int PatienceUs = 25_000;

    private readonly RegisterBus _bus;
    private readonly RegisterMap _map;
    private readonly byte[] _request = new byte[BufferBytes], _reply = new byte[5 + (2 * RegisterMap.InputCount)];

    // The CRC of each value of four bits. A table for eight would hold the start back by 10 ms.
    private readonly int[] _crcs = { 0x0000, 0xCC01, 0xD801, 0x1400, 0xF001, 0x3C00, 0x2800, 0xE401, 0xA001, 0x6C00, 0x7800, 0xB401, 0x5000, 0x9C01, 0x8801, 0x4400 };
    private Step _step;
    private int _start, _end, _heardAtUs;
    private int _place, _limit, _crc, _register;

    internal ModbusServer(RegisterBus bus, RegisterMap map)
    {
        _bus = bus;
        _map = map;
    }

    private enum Step
    {
        Receive,
        Find,
        Compact,
        Check,
        Decode,
        Write,
        Fill,
        Seal,
        Send,
    }

    internal void Serve(int nowUs) => _step = _step switch
    {
        Step.Receive => Receive(nowUs),
        Step.Find => Find(),
        Step.Compact => Compact(),
        Step.Check => !Digest(_request) ? Step.Check : _crc == 0 ? Step.Decode : Drop(),
        Step.Decode => Decode(),
        Step.Write => Write(),
        Step.Fill => Fill(),
        Step.Seal => Digest(_reply) ? Step.Send : Step.Seal,
        _ => Send(),
    };

    private Step Receive(int nowUs)
    {
        int start = _start, end = _end;
        if (start == end)
            _start = start = end = 0;
        else if (end == BufferBytes)
            return Step.Compact;

        int count = _bus.Receive(_request, end, BufferBytes - end);
        _end = end += count;
        if (count == 0)
            return start < end && nowUs - _heardAtUs > PatienceUs ? Drop() : Step.Receive;

        // What nearly every master sends goes straight on.
        _heardAtUs = nowUs;
        if (end - start != ShortFrame || _request[start] != Unit || _request[start + 1] > WriteOne)
            return Step.Find;
        _place = start;
        _limit = end;
        _crc = 0xFFFF;
        return Step.Check;
    }

    private Step Find()
    {
        byte[] request = _request;
        int start = _start, end = _end, last = start + SkippedBytesPerStep;
        while (start < end && request[start] > Unit)
        {
            if (++start == last)
                return (_start = start) < end ? Step.Find : Step.Receive;
        }

        _start = start;
        if (end - start < ShortFrame)
            return Step.Receive;

        int length = request[start + 1] == WriteSeveral ? ShortFrame + 1 + request[start + 6] : ShortFrame;
        if (length > LongestFrame)
            return Drop();

        _place = start;
        _limit = start + length;
        _crc = 0xFFFF;
        return start + length <= end ? Step.Check : Step.Receive;
    }

    private Step Drop() => ++_start < _end ? Step.Find : Step.Receive;

    // Only part of one frame is left, which is at most twelve bytes.
    private Step Compact()
    {
        byte[] request = _request;
        int count = 0;
        for (int index = _start; index < BufferBytes; index++)
            request[count++] = request[index];
        _start = 0;
        _end = count;
        return Step.Receive;
    }

    // Takes some more bytes into the CRC, and tells whether that was all.
    private bool Digest(byte[] bytes)
    {
        int[] crcs = _crcs;
        int place = _place, limit = _limit, crc = _crc, last = limit - place > CrcBytesPerStep ? place + CrcBytesPerStep : limit;
        while (place < last)
        {
            crc ^= bytes[place++];
            crc = (crc >> 4) ^ crcs[crc & 15];
            crc = (crc >> 4) ^ crcs[crc & 15];
        }

        _crc = crc;
        return (_place = place) == limit;
    }

    private Step Decode()
    {
        byte[] request = _request, reply = _reply;
        int start = _start, function = request[start + 1];
        int address = _register = (request[start + 2] << 8) | request[start + 3], count = (request[start + 4] << 8) | request[start + 5];
        reply[0] = request[start];
        reply[1] = (byte)function;
        if (function == WriteOne || function == WriteSeveral)
        {
            return function == WriteSeveral && (count == 0 || request[start + 6] != 2 * count) ? Refuse(RegisterMap.BadValue)
                : address + (function == WriteOne ? 1 : count) > RegisterMap.HoldingCount ? Refuse(RegisterMap.BadAddress)
                : Step.Write;
        }

        if (function != ReadInput && function != ReadHolding)
            return Refuse(RegisterMap.BadFunction);
        if (count == 0 || count > 125)
            return Refuse(RegisterMap.BadValue);
        if (address + count > (function == ReadInput ? RegisterMap.InputCount : RegisterMap.HoldingCount))
            return Refuse(RegisterMap.BadAddress);

        reply[2] = (byte)(2 * count);
        _start = _limit;
        _place = 3;
        _limit = 3 + (2 * count);
        return Step.Fill;
    }

    // The value of a register is at the same place whether it is written alone or last of several.
    private Step Write()
    {
        byte[] request = _request, reply = _reply;
        RegisterMap map = _map;
        int start = _start, end = _limit, last = (request[end - 4] << 8) | request[end - 3];
        int problem = end - start == LongestFrame ? map.Write((request[end - 6] << 8) | request[end - 5], last)
            : _register == (int)HoldingRegister.Enable ? map.Write(map.ReadHolding(HoldingRegister.BrightnessPermille), last)
            : map.Write(last, map.ReadHolding(HoldingRegister.Enable));
        if (problem != 0)
            return Refuse(problem);

        reply[2] = 0;
        reply[3] = request[start + 3];
        reply[4] = request[start + 4];
        reply[5] = request[start + 5];
        _start = end;
        _place = _limit = 6;
        return Step.Fill;
    }

    private Step Refuse(int code)
    {
        byte[] reply = _reply;
        reply[1] = (byte)(reply[1] | ExceptionFlag);
        reply[2] = (byte)code;
        _start = _limit;
        _place = _limit = 3;
        return Step.Fill;
    }

    private Step Fill()
    {
        byte[] reply = _reply;
        int place = _place;
        if (place < _limit)
        {
            int register = _register++, value = reply[1] == ReadInput ? _map.ReadInput((InputRegister)register) : _map.ReadHolding((HoldingRegister)register);
            value = value < 0xFFFF ? value : 0xFFFF;
            reply[place++] = (byte)(value >> 8);
            reply[place++] = (byte)value;
        }

        if (place < _limit)
        {
            _place = place;
            return Step.Fill;
        }

        _place = 0;
        _crc = 0xFFFF;
        return Step.Seal;
    }

    private Step Send()
    {
        byte[] reply = _reply;
        int length = _limit, crc = _crc;
        reply[length] = (byte)crc;
        reply[length + 1] = (byte)(crc >> 8);
        if (reply[0] != Broadcast)
            _bus.Send(reply, length + 2);
        return _start < _end ? Step.Find : Step.Receive;
    }
}
