using System.ComponentModel;
using System.Diagnostics;

namespace Ccfl.Cli.Flashing;

/// <summary>One of nanoFramework's own programs, as the user has installed it.</summary>
/// <param name="Variable">The environment variable that can give its path.</param>
internal sealed record OutsideTool(string Name, string Variable, string HowToGet)
{
    public static readonly OutsideTool MetadataProcessor = new(
        "nanoFramework.Tools.MetadataProcessor", "CCFL_METADATA_PROCESSOR", "It is in the NuGet package nanoFramework.Tools.MetadataProcessor.CLI");

    public static readonly OutsideTool Flasher = new("nanoff", "CCFL_NANOFF", "Install it with 'dotnet tool install -g nanoff'");

    /// <summary>Null if it is not installed.</summary>
    public string? Path => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } given
        ? File.Exists(given) ? System.IO.Path.GetFullPath(given) : null
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(System.IO.Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => new[] { Name, Name + ".exe" }.Select(file => System.IO.Path.Combine(folder, file))).FirstOrDefault(File.Exists);

    public string Missing => $"{Name} was not found. {HowToGet}. Put it on the PATH, or set {Variable} to the program.";

    public string Require() => Path ?? throw new OutsideException(Missing);

    /// <summary>Runs it to its end, and passes on what it prints.</summary>
    public void Run(IEnumerable<string> arguments, TextWriter messages, CancellationToken cancellation)
    {
        using var process = new Process { StartInfo = new(Require(), arguments) { RedirectStandardOutput = true, RedirectStandardError = true } };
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
}
