using System.Diagnostics;

namespace Ccfl.Bench.Tests;

/// <summary><c>ccfl device</c> in a process of its own, once it answers.</summary>
internal sealed class RunningDevice : IDisposable
{
    public RunningDevice(string link, string board, params string[] options)
    {
        Link = link;
        Process = OutsideProgram.Start(CommandTest.Executable, ["device", board, "--link", link, .. options]);
        Assert.Contains("answers on", Process.StandardError.ReadLine()!, StringComparison.Ordinal);
    }

    public string Link { get; }

    public Process Process { get; }

    public void Dispose()
    {
        Process.Kill();
        Process.Dispose();
    }
}
