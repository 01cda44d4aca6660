using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Captures;
using Ccfl.Captures.Reading;
using Ccfl.Lab;

namespace Ccfl.Cli.Commands;

internal sealed class LabCommand : Command
{
    private readonly Argument<string> _board = Common.Board();
    private readonly Option<string> _port =
        Common.Text("--port", "N", "The TCP port, on the loopback address. [default: any that is free]");
    private readonly Option<string> _reference =
        Common.Text("--reference", "CAPTURE", "A scope's capture, to be drawn behind the trace that --signal names.");
    private readonly CaptureOptions _reading = new();
    private readonly Option<string[]> _set = Common.Set();

    public LabCommand(Terminal terminal)
        : base("lab", "Run a board live, with a scope and controls in your browser.")
    {
        _board.DefaultValueFactory = _ => "ucc3973";
        this.Takes([_board, _port, _reference, .. _reading.All, _set]);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Reference? reference = ReadReference(parsed, terminal.Cancellation);
        int port = parsed.GetNode(_port)?.AsWholeNumber(0, 65_535) ?? 0;
        using var server = new LabServer(
            () => new LabSession(parsed.GetRequiredValue(_board), parsed.GetRequiredValue(_set), reference), port);
        terminal.Line($"The lab is at {server.Origin}/");
        terminal.Error.WriteLine("Open it in a browser. Ctrl-C stops it.");
        server.Run(terminal.Cancellation);
        return ExitCode.Done;
    }

    private Reference? ReadReference(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetNode(_reference) is not { } file)
        {
            Node? idle = _reading.All.Select(parsed.GetNode).FirstOrDefault(given => given is not null);
            return idle is null ? null : throw idle.Problem("this describes a capture. Add --reference CAPTURE.");
        }

        Node signal = parsed.GetNode(_reading.Signal)
            ?? throw file.Problem("say what was probed, such as --signal wave.lamp-voltage.");
        var board = new ProbedBoard(
            BoardLoader.Find(parsed.GetRequiredValue(_board)),
            BoardLoader.ParseChanges(parsed.GetRequiredValue(_set)),
            signal, 0);
        Capture capture =
            CaptureReader.Read(parsed.GetRequiredValue(_reference), _reading.HintsOf(parsed), cancellation);
        return new Reference(board.Signal, Comparison.Measure(board, capture, _reading.ProbeFactorOf(parsed)));
    }
}
