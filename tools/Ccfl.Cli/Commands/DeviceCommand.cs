using System.CommandLine;
using Ccfl.Bench.Emulated;
using Ccfl.Bench.Link;
using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Cli.Commands;

internal sealed class DeviceCommand : Command
{
    private readonly Argument<string> _input = Common.BoardOrScenario();
    private readonly Option<string> _link =
        Common.Text("--link", "PATH", "Make a pseudo-terminal, and a link to it here.");
    private readonly Option<string> _port = Common.Text("--port", "DEVICE", "Answer on this serial port instead.");
    private readonly ImageOption _image = new();
    private readonly Option<string[]> _set = Common.Set();

    public DeviceCommand(Terminal terminal)
        : base("device", "Run a board in real time behind a serial port, until interrupted.")
    {
        this.Takes(_input, _link, _port, _image, _set);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Simulation simulation = _image.GetScenario(parsed, terminal, _input, _set, null).Start();
        (string? path, string? port) = (parsed.GetValue(_link), parsed.GetValue(_port));
        if (string.IsNullOrWhiteSpace(path) == string.IsNullOrWhiteSpace(port))
        {
            throw new InputException(
                new Place(_link.Name), null, "give either this or --port, as in '--link /tmp/ccfl'.");
        }

        using ISerialEnd end = string.IsNullOrWhiteSpace(path) ? new NamedPort(port!) : new PseudoTerminal();
        using PortLink? link = end is PseudoTerminal pseudo ? new PortLink(parsed.GetNode(_link)!, pseudo.Path) : null;
        string board = Spelling.Printable(simulation.Board.Name);
        terminal.Error.WriteLine(
            $"{board} answers on {path ?? port}: Modbus RTU, unit 1, 115200 baud, 8N1. Ctrl-C stops it.");

        simulation.Inverter.Timeline.Added += ShowEvent;
        RealTimeDevice.Serve(simulation, end, NoteLag, terminal.Cancellation);
        return ExitCode.Done;

        void ShowEvent(RunEvent added) =>
            terminal.Line($"{added.TimeSeconds,10:F3} s  {Names.Of(added.Kind)} {added.Detail}".TrimEnd());

        void NoteLag() =>
            terminal.Error.WriteLine("note: this computer has fallen behind real time, so the board runs slow.");
    }
}
