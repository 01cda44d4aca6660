using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;

namespace Ccfl.Flashing;

/// <summary>Whether an image from a file goes with a board.</summary>
internal static class ImageFit
{
    /// <exception cref="InputException">It has no settings, or those of another controller.</exception>
    public static bool HasSettingsOf(NativeImage image, Board board, Place place)
    {
        if (SettingsText.Read(image.SettingsText) is not { } settings)
        {
            throw new InputException(
                place, null, "this image's settings are missing, damaged, or from a newer ccfl. Write it again.");
        }

        string boardSettings = Inverter.Build(board).Adapters.First().Mcu.SettingsText;
        string part = settings.Part.ToString().ToUpperInvariant();
        if (part != board.Part)
            throw new InputException(place, null, $"this image is for a {part}, and the board has a {board.Part}.");
        return SettingsText.Write(settings) == boardSettings;
    }
}
