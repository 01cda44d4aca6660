using System.Text.Json.Nodes;
using Ccfl.Cli;

namespace Ccfl.Testing;

/// <summary>Runs the command in this process, with a scratch folder for its files.</summary>
public abstract class CommandTest : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    /// <summary>The command as a program of its own.</summary>
    internal static string Executable => Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "ccfl.exe" : "ccfl");

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static Finished Ccfl(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int exitCode = CommandLine.Run(arguments, output, error, TestContext.Current.CancellationToken);
        return new Finished(exitCode, output.ToString(), error.ToString());
    }

    private protected static JsonNode Json(params string[] arguments)
    {
        Finished finished = Ccfl([.. arguments, "--json"]);
        Assert.True(finished.ExitCode == 0, finished.Output + finished.Error);
        return JsonNode.Parse(finished.Output)!;
    }

    private protected static void AssertHas(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    /// <summary>A scenario whose output starts at 5 ms and whose blanking ends at 15 ms. Its body starts on line 5.</summary>
    private protected string WriteScenario(string body, string file = "scenario.yaml", string name = "Quick") =>
        Scratch.Write(file, $"name: {name}\nboard: ucc3973\nset: {{controller.mode-capacitor: 100 nF}}\nduration: 100 ms\n{body}\n");
}
