using Ccfl.Emulator.Hosting;

namespace Ccfl.Flashing;

/// <summary>Puts a native image on a Nucleo, through its USB drive or through st-flash.</summary>
internal sealed class NativeFlasher(string boardName, bool isDry, TextWriter messages, CancellationToken cancellation)
{
    public FlashOutcome Copy(byte[] image, string drive)
    {
        if (!isDry)
            NucleoDrive.Copy(image, drive);
        string message = $"Copied the image with the settings of {boardName} to {drive}. "
            + "If FAIL.TXT appears there, the flashing failed.";
        return new FlashOutcome([], message) { Drive = drive };
    }

    public FlashOutcome RunStFlash(byte[] image)
    {
        OutsideTool tool = OutsideTool.StFlash;
        if (tool.Missing is { } missing)
        {
            string problem = "there is no way to the board. "
                + $"Plug the Nucleo in and mount its drive, {NucleoDrive.Label}, "
                + $"or write the image to a file with --out. Or use st-flash:\n  {missing}";
            if (!isDry)
                throw new OutsideException(problem);
            messages.WriteLine($"note: {problem}");
        }

        string folder = isDry ? "work" : Directory.CreateTempSubdirectory("ccfl-").FullName;
        string file = Path.Combine(folder, "ccfl.bin");
        string[] arguments = ["--reset", "write", file, NativeImage.LoadAddressText];
        if (!isDry)
        {
            try
            {
                File.WriteAllBytes(file, image);
                tool.Run(arguments, messages, cancellation);
            }
            finally
            {
                Directory.Delete(folder, recursive: true);
            }
        }

        return new FlashOutcome(
            [[.. tool.Command, .. arguments]], $"Flashed the image with the settings of {boardName}.");
    }
}
