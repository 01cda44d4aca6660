using Ccfl.Boards.Input;

namespace Ccfl.Flashing;

/// <summary>The USB drive that a Nucleo's ST-LINK shows. It flashes any .bin file that is copied to it.</summary>
internal static class NucleoDrive
{
    public const string Label = "NODE_F767ZI";

    // Files that the ST-LINK keeps there.
    private static readonly string[] Marks = ["DETAILS.TXT", "MBED.HTM"];

    /// <summary>The folder of the one that is mounted. Null if none is.</summary>
    public static string? Find(Place option) =>
        Choose(DriveInfo.GetDrives().Select(drive => (drive.Name, LabelOf(drive))), option);

    /// <param name="option">How the user can choose among several.</param>
    public static string? Choose(IEnumerable<(string Folder, string Label)> drives, Place option)
    {
        // Linux and macOS add a number to the second one's name.
        string[] found = [.. drives.Where(drive => drive.Label.StartsWith(Label, StringComparison.Ordinal))
            .Select(drive => drive.Folder)];
        return found.Length <= 1
            ? found.FirstOrDefault()
            : throw new InputException(
                option, null, $"there are {found.Length} Nucleos: {string.Join(", ", found)}. Name one.");
    }

    /// <summary>Any other folder would take the file and flash nothing.</summary>
    public static string Check(string folder, Place option)
    {
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
        return files.Select(Path.GetFileName).Intersect(Marks, StringComparer.OrdinalIgnoreCase).Any()
            ? folder
            : throw new InputException(
                option, null, $"{Spelling.Quote(folder)} is no Nucleo's drive, as it has no {Marks[0]}.");
    }

    // The ST-LINK flashes as the file is written, so it cannot be written under another name and then moved.
    public static void Copy(byte[] image, string folder)
    {
        try
        {
            using var file = new FileStream(Path.Combine(folder, "ccfl.bin"), FileMode.Create, FileAccess.Write);
            file.Write(image);
            file.Flush(flushToDisk: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new OutsideException(
                $"the Nucleo's drive did not take the image. Unplug it, and try again. {exception.Message}");
        }
    }

    private static string LabelOf(DriveInfo drive)
    {
        if (!OperatingSystem.IsWindows())
            return Path.GetFileName(drive.Name);
        return drive is { DriveType: DriveType.Removable, IsReady: true } ? drive.VolumeLabel : "";
    }
}
