using System.Diagnostics;
using System.Text;
using Ccfl.Bench.Link;

namespace Ccfl.Bench.Tests;

/// <summary><c>ccfl monitor</c> as a user meets it: on a terminal, in a pipe, and with the wrong port.</summary>
public class MonitorTests : CommandTest
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public MonitorTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");

    [Fact]
    public void Two_channels_and_a_fault_fit_in_80_columns()
    {
        using var device =
            new RunningDevice(Scratch["link"], "ucc3974", "--set", "lamp.strike-voltage=9kV", "--set", "controller.mode-capacitor=47nF");
        string output = "";
        Assert.True(SpinWait.SpinUntil(ShowsFault, Patience), output);
        AssertHas(output, "channel 2");
        Assert.All(output.Split('\n'), line => Assert.InRange(line.Length, 0, 79));

        bool ShowsFault()
        {
            output = Ccfl("monitor", "--port", device.Link, "--count", "2").Output;
            return output.Contains("fault open-lamp", StringComparison.Ordinal);
        }
    }

    [Fact]
    public void It_ends_when_its_reader_does()
    {
        using var device = new RunningDevice(Scratch["link"], "ucc3976");
        using Process monitor = OutsideProgram.Start(Executable, "monitor", "--port", device.Link);
        AssertHas(monitor.StandardOutput.ReadLine()!, "UCC3976");
        monitor.StandardOutput.Close();
        AssertEnds(monitor);
    }

    [Fact]
    public void Its_keys_dim_the_lamp_turn_it_off_and_quit()
    {
        using var device = new RunningDevice(Scratch["link"], "ucc3976");
        using var screen = new PseudoTerminal();
        using Process monitor =
            OutsideProgram.Start("sh", "-c", "exec \"$0\" monitor --port \"$1\" <\"$2\" >\"$2\"", Executable, device.Link, screen.Path);
        Press("", until: "q to quit");
        Press("---+", until: "90 %");
        Press("e", until: "disabled");
        screen.Send("q"u8.ToArray());
        AssertEnds(monitor);

        void Press(string keys, string until)
        {
            screen.Send(Encoding.ASCII.GetBytes(keys));
            var shown = new StringBuilder();
            Assert.True(SpinWait.SpinUntil(Shows, Patience), shown.ToString());

            bool Shows() => shown.Append(Encoding.UTF8.GetString(screen.Receive(50))).ToString().Contains(until, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void What_is_no_serial_port_is_called_that() => Assert.All([
        Scratch.Write("notes.txt", "mine"), Scratch.Folder, "/dev/null",
    ], path =>
    {
        Finished finished = Ccfl("monitor", "--port", path);
        AssertHas(finished.Error, $"'{path}' is not a serial port");
        Assert.Equal(3, finished.ExitCode);
    });

    private static void AssertEnds(Process monitor)
    {
        bool hasEnded = monitor.WaitForExit(Patience);
        monitor.Kill();
        Assert.True(hasEnded);
        Assert.Equal(0, monitor.ExitCode);
    }
}
