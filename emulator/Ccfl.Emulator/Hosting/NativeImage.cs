using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Image.Layout;

namespace Ccfl.Emulator.Hosting;

/// <summary>The bytes of a native image, checked to be whole. <see cref="ImageFormat"/> describes them.</summary>
internal sealed class NativeImage
{
    public const int LoadAddress = MemoryMap.Flash, MostBytes = MemoryMap.FlashBytes;

    private const string MakeAnother = "Write it again with 'ccfl flash BOARD --set runtime=native --out FILE'.";

    private static readonly Lazy<NativeImage?> BuiltIn =
        new(() => Resource("ccfl.bin") is { } bytes ? Parse(bytes, new Place("ccfl.bin")) : null);

    private readonly byte[] _bytes;
    private readonly uint[] _methodStarts;
    private readonly string[] _methodNames;

    private NativeImage(byte[] bytes, ReadOnlySpan<byte> names)
    {
        _bytes = bytes;
        (uint Start, string Name)[] methods = [.. Encoding.ASCII.GetString(names).Split('\n').SelectMany(ParseMethod)];
        _methodStarts = [.. methods.Select(method => method.Start)];
        _methodNames = [.. methods.Select(method => method.Name)];
    }

    public static string LoadAddressText => $"0x{LoadAddress:X8}";

    /// <summary>Why this build of the tool has no image of its own. Null if it has.</summary>
    public static string? WhyNoneIsBuiltIn =>
        Resource("no-image.txt") is { } reason ? Encoding.UTF8.GetString(reason).Trim() : null;

    /// <summary>Empty if it has none yet.</summary>
    public string SettingsText =>
        Encoding.ASCII.GetString(_bytes.AsSpan(^ImageFormat.SettingsBytes).TrimEnd(ImageFormat.Erased));

    /// <exception cref="InputException">This build has none.</exception>
    public static NativeImage BuiltInFor(Board board) => BuiltIn.Value ?? throw board.Problem(
        Keys.Runtime,
        $"this build of ccfl has no native image, as {WhyNoneIsBuiltIn}. "
        + "Build it where that works, or use nanoframework.");

    /// <exception cref="InputException">The bytes are not a whole image that this version can run.</exception>
    public static NativeImage Parse(byte[] bytes, Place place)
    {
        if (bytes.Length < ImageFormat.HeaderEnd)
            throw Refuse($"with {bytes.Length} bytes, this is too short to be an image of ccfl's.");
        if (Word(ImageFormat.MarkAt) != ImageFormat.Mark)
            throw Refuse("this is not an image of ccfl's, and the emulator runs no other.");
        if (Word(ImageFormat.VersionAt) != ImageFormat.Version)
        {
            throw Refuse(
                $"this image is of format {Word(ImageFormat.VersionAt)}, and this ccfl knows format "
                + $"{ImageFormat.Version}.");
        }

        (int namesOffset, int programBytes) = (Word(ImageFormat.NamesOffsetAt), Word(ImageFormat.ProgramBytesAt));
        if (namesOffset < ImageFormat.HeaderEnd || namesOffset > programBytes || programBytes > MostBytes)
            throw Refuse("this image's header is damaged.");

        // What is read back from a chip goes on with whatever else its flash holds.
        int wholeBytes = programBytes + ImageFormat.DigestBytes + ImageFormat.SettingsBytes;
        if (bytes.Length < wholeBytes)
            throw Refuse($"this image is truncated: it has {bytes.Length} of its {wholeBytes} bytes.");
        if (!SHA256.HashData(bytes.AsSpan(0, programBytes))
            .AsSpan()
            .SequenceEqual(bytes.AsSpan(programBytes, ImageFormat.DigestBytes)))
        {
            throw Refuse("this image is damaged: its program does not match its checksum.");
        }

        return new NativeImage(bytes[..wholeBytes], bytes.AsSpan(namesOffset..programBytes));

        int Word(int offset) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(offset));
        InputException Refuse(string why) => new(place, null, $"{why} {MakeAnother}");
    }

    /// <summary>The bytes to flash.</summary>
    public byte[] WithSettings(string settingsText)
    {
        byte[] bytes = [.. _bytes];
        Span<byte> room = bytes.AsSpan(^ImageFormat.SettingsBytes);
        room.Fill(ImageFormat.Erased);
        Encoding.ASCII.GetBytes(settingsText, room);
        return bytes;
    }

    public string MethodAt(uint address)
    {
        int found = Array.BinarySearch(_methodStarts, address);
        int index = found >= 0 ? found : ~found - 1;
        return index >= 0 ? _methodNames[index] : $"0x{address:X8}";
    }

    private static IEnumerable<(uint, string)> ParseMethod(string line) =>
        line.Split(' ') is [var start, var name] && uint.TryParse(start, NumberStyles.HexNumber, null, out uint address)
            ? [(address, Spelling.Printable(name))]
            : [];

    private static byte[]? Resource(string name)
    {
        using Stream? stream = typeof(NativeImage).Assembly.GetManifestResourceStream(name);
        return stream is null ? null : new BinaryReader(stream).ReadBytes((int)stream.Length);
    }
}
