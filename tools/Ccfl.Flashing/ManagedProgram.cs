using System.Reflection.PortableExecutable;

namespace Ccfl.Flashing;

/// <summary>
/// Tells a .NET .exe, which only Windows can start by itself, from a native program or a script. Its name does not say.
/// </summary>
internal static class ManagedProgram
{
    public static bool IsAt(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            return stream.CanSeek && new PEHeaders(stream).CorHeader is not null;
        }
        catch (Exception exception)
            when (exception is BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
