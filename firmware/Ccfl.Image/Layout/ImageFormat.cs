namespace Ccfl.Image.Layout;

/// <summary>
/// An image is its program, a SHA-256 of that, and a board's settings. The program is the vector table, a header, the
/// code, its constants and the methods' names.
/// The settings come last, so that an image that was flashed in part has none.
/// </summary>
internal static class ImageFormat
{
    /// <summary>The processor's 16 and the chip's 110.</summary>
    public const int Vectors = 126;

    /// <summary>The header's words, by their distance from the start of the image.</summary>
    public const int MarkAt = 0x200, VersionAt = 0x204, NamesOffsetAt = 0x208, ProgramBytesAt = 0x20C,
        HeaderEnd = 0x210;

    /// <summary>The letters CCFL.</summary>
    public const int Mark = 0x4C464343;

    /// <summary>It goes up with any change to this folder that an older tool would misread.</summary>
    public const int Version = 1;

    public const int DigestBytes = 32;

    /// <summary>Room for the text of 254 settings. What it leaves over is as erased flash is.</summary>
    public const int SettingsBytes = 2048;

    public const byte Erased = 0xFF;
}
