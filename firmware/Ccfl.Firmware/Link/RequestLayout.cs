namespace Ccfl.Firmware.Link;

/// <summary>How long the request of each public function is, by the Modbus Application Protocol V1.1b3.</summary>
internal sealed class RequestLayout(byte[] bytes)
{
    /// <summary>Lengths count the unit and the CRC.</summary>
    public const int ShortestFrame = 4, LongestFrame = 256;

    /// <summary>The most bytes that it takes to tell a length.</summary>
    public const int LongestHead = 11;

    /// <summary>The length of a request whose head does not tell. It is more than can ever have come.</summary>
    public const int Unknown = 2 * Inbox.Capacity;

    private const int DeviceIdentification = 14;

    private enum Function
    {
        ReadCoils = 1,
        ReadDiscreteInputs = 2,
        ReadHolding = ModbusServer.ReadHolding,
        ReadInput = ModbusServer.ReadInput,
        WriteCoil = 5,
        WriteOne = ModbusServer.WriteOne,
        ReadExceptionStatus = 7,
        GetEventCounter = 11,
        GetEventLog = 12,
        WriteCoils = 15,
        WriteSeveral = ModbusServer.WriteSeveral,
        ReportServerId = 17,
        ReadFileRecord = 20,
        WriteFileRecord = 21,
        MaskWrite = 22,
        ReadAndWrite = 23,
        ReadQueue = 24,
        Encapsulated = 43,
    }

    /// <summary>
    /// While the head is not whole, this gives some length that has not come yet, whatever is in its place.
    /// </summary>
    public int LengthAt(int start) => (Function)bytes[start + 1] switch
    {
        Function.ReadCoils or Function.ReadDiscreteInputs or Function.ReadHolding or Function.ReadInput => 8,
        Function.WriteCoil or Function.WriteOne => 8,
        Function.ReadExceptionStatus or Function.GetEventCounter or Function.GetEventLog or Function.ReportServerId =>
            4,
        Function.MaskWrite => 10,
        Function.ReadQueue => 6,
        Function.Encapsulated when bytes[start + 2] == DeviceIdentification => 7,

        // These end their head with a count of the bytes of data.
        Function.WriteCoils or Function.WriteSeveral => 9 + bytes[start + 6],
        Function.ReadFileRecord or Function.WriteFileRecord => 5 + bytes[start + 2],
        Function.ReadAndWrite => 13 + bytes[start + 10],

        // Diagnostics (8) and CANopen (43/13) carry any data, and so may a function that is not public.
        _ => Unknown,
    };
}
