using System.ComponentModel;
using System.Diagnostics;

namespace Ccfl.Flashing;

/// <summary>A program that flashing needs, as the user has installed it.</summary>
/// <param name="Variable">The environment variable that can give its path.</param>
internal sealed record OutsideTool(string Name, string Variable, string HowToGet)
{
    public static readonly OutsideTool MetadataProcessor = new(
        "nanoFramework.Tools.MetadataProcessor",
        "CCFL_METADATA_PROCESSOR",
        "It is in the NuGet package nanoFramework.Tools.MetadataProcessor.CLI");

    public static readonly OutsideTool Flasher =
        new("nanoff", "CCFL_NANOFF", "Install it with 'dotnet tool install -g nanoff'");

    public static readonly OutsideTool StFlash = new(
        "st-flash", "CCFL_ST_FLASH", "Install it, as with 'apt install stlink-tools' or 'brew install stlink'");

    private static readonly OutsideTool Mono = new(
        "mono", "CCFL_MONO", "Install Mono, as with 'apt install mono-complete' or 'brew install mono'");

    /// <summary>Null if it is not installed.</summary>
    public string? Path
    {
        get
        {
            if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } given)
                return FindOnPath();
            return File.Exists(given) ? System.IO.Path.GetFullPath(given) : null;
        }
    }

    /// <summary>The words that start it, before its arguments. What is not installed goes by its name.</summary>
    public string[] Command => NeedsMono ? [Mono.PathOrName, PathOrName] : [PathOrName];

    /// <summary>What must be installed before it can run, and how. Null if nothing.</summary>
    public string? Missing
    {
        get
        {
            if (Path is null)
                return NotFound;
            return NeedsMono && Mono.Path is null
                ? $"{Name} is a .NET Framework program, which needs Mono here. {Mono.NotFound}"
                : null;
        }
    }

    private string PathOrName => Path ?? Name;

    private string NotFound =>
        $"{Name} was not found. {HowToGet}. Put it on the PATH, or set {Variable} to the program.";

    private bool NeedsMono => !OperatingSystem.IsWindows() && Path is { } path && ManagedProgram.IsAt(path);

    /// <summary>Runs it to its end, and passes on what it prints.</summary>
    public void Run(IEnumerable<string> arguments, TextWriter messages, CancellationToken cancellation)
    {
        if (Missing is { } missing)
            throw new OutsideException(missing);

        string[] words = [.. Command, .. arguments];
        var start =
            new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = new Process { StartInfo = start };
        var shared = TextWriter.Synchronized(messages);
        process.OutputDataReceived += Pass;
        process.ErrorDataReceived += Pass;
        try
        {
            process.Start();
        }
        catch (Win32Exception exception)
        {
            throw new OutsideException($"{Name} cannot be started. {exception.Message}");
        }

        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
            process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
            throw new OutsideException($"{Name} failed with exit status {process.ExitCode}.");

        void Pass(object sender, DataReceivedEventArgs line)
        {
            if (line.Data is { Length: > 0 })
                shared.WriteLine(line.Data);
        }
    }

    private string? FindOnPath()
    {
        string searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        return searchPath.Split(System.IO.Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => System.IO.Path.Combine(folder, Name))
            .SelectMany(path => new[] { path, path + ".exe" })
            .FirstOrDefault(File.Exists);
    }
}
