using System.Text;
using Ccfl.Boards.Input;

namespace Ccfl.Flashing;

/// <summary>Intel's HEX format. A line is a colon, a count, an address, a kind, the data and a checksum.</summary>
internal static class IntelHex
{
    private const int BytesPerLine = 16, FrameBytes = 5;
    private const byte Data = 0, End = 1, UpperAddress = 4, EntryPoint = 5;

    public static string Write(byte[] bytes, int address)
    {
        var text = new StringBuilder();
        foreach (byte[] line in bytes.Chunk(BytesPerLine))
        {
            if (text.Length == 0 || (address & 0xFFFF) == 0)
                Append(text, UpperAddress, 0, [(byte)(address >> 24), (byte)(address >> 16)]);
            Append(text, Data, address, line);
            address += BytesPerLine;
        }

        Append(text, End, 0, []);
        return text.ToString();
    }

    /// <summary>The bytes of a file that fills memory from an address up, with no gap.</summary>
    /// <exception cref="InputException">It is damaged, truncated, or not such a file.</exception>
    public static byte[] Read(string text, int address, Place place)
    {
        List<byte> bytes = [];
        int upper = 0;
        foreach ((int index, string line) in text.ReplaceLineEndings("\n")
            .Split('\n')
            .Index()
            .Where(line => line.Item.Trim().Length > 0))
        {
            byte[] record = Decode(line.Trim())
                ?? throw new InputException(place, null, $"line {index + 1} is damaged or truncated.");
            byte[] data = record[4..^1];
            int start = upper | (record[1] << 8) | record[2];
            switch (record[3])
            {
                case End: return [.. bytes];
                case EntryPoint: break;
                case UpperAddress when data is [var high, var low]: upper = (high << 24) | (low << 16); break;
                case Data when start == address + bytes.Count: bytes.AddRange(data); break;
                default:
                    throw new InputException(
                        place, null, $"line {index + 1} does not carry on an image that starts at 0x{address:X8}.");
            }
        }

        throw new InputException(place, null, "this file is truncated: it has no closing line.");
    }

    private static void Append(StringBuilder text, byte kind, int address, byte[] data)
    {
        byte[] record = [(byte)data.Length, (byte)(address >> 8), (byte)address, kind, .. data];
        text.Append(':').Append(Convert.ToHexString([.. record, (byte)-Sum(record)])).Append('\n');
    }

    private static byte[]? Decode(string line)
    {
        if (line[0] != ':' || line.Length % 2 == 0 || !line.Skip(1).All(char.IsAsciiHexDigit))
            return null;

        byte[] record = Convert.FromHexString(line[1..]);
        return record.Length >= FrameBytes && record[0] == record.Length - FrameBytes && Sum(record) == 0
            ? record
            : null;
    }

    private static byte Sum(byte[] record) => (byte)record.Sum(value => value);
}
