using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Ccfl.Testing;

internal sealed record Finished(int ExitCode, string Output, string Error);

/// <summary>Programs that are not part of the .NET SDK.</summary>
internal static class OutsideProgram
{
    /// <summary>Finds a program on the PATH. Without it the test is skipped, or fails if the variable CI is set.</summary>
    public static string Require(params string[] names)
    {
        string? found = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)))
            .FirstOrDefault(File.Exists);
        return Found(found, $"{names[0]} is not on the PATH.");
    }

    /// <summary>As <see cref="Require"/>, for a folder that a package installs.</summary>
    public static string RequireFolder(string path) => Found(Directory.Exists(path) ? path : null, $"{path} is not installed.");

    /// <summary>As <see cref="Require"/>, for a shared library.</summary>
    public static string RequireLibrary(string name) =>
        Found(NativeLibrary.TryLoad(name, out _) ? name : null, $"{name} is not installed.");

    public static Process Start(string program, params IEnumerable<string> arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    public static Finished Run(string program, params IEnumerable<string> arguments) => Run(new ProcessStartInfo(program, arguments));

    public static Finished Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Finished(process.ExitCode, output, error.Result);
    }

    /// <summary>Without it the test is skipped, or fails if the variable CI is set.</summary>
    public static string Found(string? found, string missing)
    {
        Assert.False(found is null && Environment.GetEnvironmentVariable("CI") is { Length: > 0 }, missing);
        Assert.SkipWhen(found is null, missing);
        return found;
    }
}
