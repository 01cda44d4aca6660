using System.CommandLine;
using Ccfl.Cli.Lab;

namespace Ccfl.Cli.Commands;

internal sealed class LabCommand : Command
{
    public LabCommand(Terminal terminal)
        : base("lab", "Run a board live, with a scope and controls in your browser.")
    {
        Argument<string> input = Common.Board();
        input.DefaultValueFactory = _ => "ucc3973";
        Option<string> port = Common.Text("--port", "N", "The TCP port, on the loopback address. [default: any that is free]");
        Option<string[]> set = Common.Set();
        this.Takes(input, port, set);
        SetAction(parsed =>
        {
            using var server = new LabServer(() => new LabSession(parsed.GetRequiredValue(input), parsed.GetRequiredValue(set)), parsed.GetNode(port)?.AsWholeNumber(0, 65_535) ?? 0);
            terminal.Line($"The lab is at {server.Origin}/");
            terminal.Error.WriteLine("Open it in a browser. Ctrl-C stops it.");
            server.Run(terminal.Cancellation);
            return ExitCode.Done;
        });
    }
}
