using System.Text;
using Ccfl.Boards.Input;
using Ccfl.Emulator.Hosting;

namespace Ccfl.Flashing;

/// <summary>A native image as a file: its plain bytes, or those in Intel's HEX format.</summary>
internal static class ImageFile
{
    // A whole flash, as text.
    private const int MostBytes = 3 * NativeImage.MostBytes;

    /// <summary>What goes in a file of this name.</summary>
    public static byte[] Encode(
        byte[] image, string name, Place place) => Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".bin" => image,
            ".hex" => Encoding.ASCII.GetBytes(IntelHex.Write(image, NativeImage.LoadAddress)),
            _ => throw new InputException(
                place, null, $"{Spelling.Quote(name)} must end in .bin or .hex, which chooses the format."),
        };

    /// <exception cref="InputException">The file cannot be read, or is no whole image of ccfl's.</exception>
    public static NativeImage Read(string path)
    {
        var place = new Place(path);
        byte[] bytes = InputFile.Read(path, MostBytes);

        // A plain image starts with the stack's top, whose low byte is zero.
        if (bytes is [(byte)':', ..])
            bytes = IntelHex.Read(Encoding.ASCII.GetString(bytes), NativeImage.LoadAddress, place);
        return NativeImage.Parse(bytes, place);
    }
}
