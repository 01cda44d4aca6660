using System.Reflection;

namespace Ccfl.Testing;

/// <summary>For tests of the native image, which a build has only if it could get the compiler.</summary>
internal static class NativeRuntime
{
    /// <summary>The change that puts a board on it. Without an image the test is skipped, or fails if the variable CI is set.</summary>
    public static string Change
    {
        get
        {
            bool hasImage = Assembly.Load("Ccfl.Emulator").GetManifestResourceInfo("ccfl.bin") is not null;
            return OutsideProgram.Found(hasImage ? "runtime=native" : null, "This build has no native image.");
        }
    }
}
