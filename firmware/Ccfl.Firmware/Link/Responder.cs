using Ccfl.Hal;
using static Ccfl.Firmware.Link.ModbusServer;

namespace Ccfl.Firmware.Link;

/// <summary>Carries out a request, and replies. It checks in the order of the specification's state diagrams.</summary>
internal sealed class Responder(RegisterBus bus, RegisterMap map, FrameFinder finder, byte[] received, RunningCrc crc)
{
    public readonly byte[] Reply = new byte[HeadBytes + (2 * RegisterMap.InputCount) + RunningCrc.Bytes];

    private const int MostRead = 125, MostWritten = 123;

    // A reply has the unit, the function, and a byte count or an exception code.
    // That to a write repeats the request's start.
    private const int HeadBytes = 3, EchoBytes = 6;

    private int _register, _count, _place;

    public LinkStep Decode()
    {
        byte[] request = received, reply = Reply;
        FrameFinder found = finder;
        int start = found.FrameStart, function = request[start + 1];
        reply[0] = request[start];
        reply[1] = (byte)function;
        if (function != ReadHolding && function != ReadInput && function != WriteOne && function != WriteSeveral)
            return Fail(RegisterMap.BadFunction);
        if (found.FrameEnd - start != found.StatedLength)
            return Fail(RegisterMap.BadValue);

        int first = _register = (request[start + 2] << 8) | request[start + 3];
        int count = function == WriteOne ? 1 : (request[start + 4] << 8) | request[start + 5];
        bool isBadCount = function == WriteSeveral
            ? count > MostWritten || request[start + 6] != 2 * count
            : count > MostRead;
        if (count == 0 || isBadCount)
            return Fail(RegisterMap.BadValue);
        if (first + count > (function == ReadInput ? RegisterMap.InputCount : RegisterMap.HoldingCount))
            return Fail(RegisterMap.BadAddress);

        if (function is WriteOne or WriteSeveral)
        {
            _count = count;
            return LinkStep.Write;
        }

        reply[2] = (byte)(2 * count);
        _place = HeadBytes;
        crc.Begin(0, HeadBytes + (2 * count));
        return LinkStep.Fill;
    }

    // The value of a register is at the same place whether it is written alone or last of several.
    public LinkStep Write()
    {
        byte[] request = received;
        int end = finder.FrameEnd, last = (request[end - 4] << 8) | request[end - 3];
        int problem;
        if (_count == RegisterMap.HoldingCount)
            problem = map.Write((request[end - 6] << 8) | request[end - 5], last);
        else if (_register == (int)HoldingRegister.Enable)
            problem = map.Write(map.ReadHolding(HoldingRegister.BrightnessPermille), last);
        else
            problem = map.Write(last, map.ReadHolding(HoldingRegister.Enable));
        return problem == 0 ? LinkStep.Echo : Fail(problem);
    }

    public LinkStep Echo()
    {
        byte[] request = received, reply = Reply;
        if (reply[0] == Broadcast)
            return LinkStep.Listen;

        int start = finder.FrameStart;
        for (int place = 2; place < EchoBytes; place++)
            reply[place] = request[start + place];
        crc.Begin(0, EchoBytes);
        return LinkStep.Seal;
    }

    /// <summary>Reads one register into the reply.</summary>
    public LinkStep Fill()
    {
        byte[] reply = Reply;
        int register = _register++, place = _place;
        int value = reply[1] == ReadInput
            ? map.ReadInput((InputRegister)register)
            : map.ReadHolding((HoldingRegister)register);
        value = value < 0xFFFF ? value : 0xFFFF;
        reply[place++] = (byte)(value >> 8);
        reply[place++] = (byte)value;
        _place = place;
        return place < HeadBytes + reply[2] ? LinkStep.Fill : LinkStep.Seal;
    }

    public LinkStep Refuse()
    {
        byte[] reply = Reply;
        if (reply[0] == Broadcast)
            return LinkStep.Listen;

        reply[1] = (byte)(reply[1] | ExceptionFlag);
        crc.Begin(0, HeadBytes);
        return LinkStep.Seal;
    }

    public void Send()
    {
        byte[] reply = Reply;
        int length = crc.Limit, value = crc.Value;
        reply[length] = (byte)value;
        reply[length + 1] = (byte)(value >> 8);
        bus.Send(reply, length + RunningCrc.Bytes);
    }

    private LinkStep Fail(int exceptionCode)
    {
        Reply[2] = (byte)exceptionCode;
        return LinkStep.Refuse;
    }
}
