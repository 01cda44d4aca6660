using System.CommandLine;
using System.Diagnostics;
using Ccfl.Bench.Link;
using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Cli.Commands;

internal sealed class DeviceCommand : Command
{
    private const double SliceSeconds = 2e-3, MostLagSeconds = 0.5;

    public DeviceCommand(Terminal terminal)
        : base("device", "Run a board in real time behind a serial port, until interrupted.")
    {
        Argument<string> input = Common.BoardOrScenario();
        Option<string> link = Common.Text("--link", "PATH", "Make a pseudo-terminal, and a link to it here.");
        Option<string> port = Common.Text("--port", "DEVICE", "Answer on this serial port instead.");
        var image = new ImageOption();
        Option<string[]> set = Common.Set();
        this.Takes(input, link, port, image, set);
        SetAction(parsed =>
        {
            Simulation simulation = image.GetScenario(parsed, terminal, input, set, null).Start();
            (string? path, string? name) = (parsed.GetValue(link), parsed.GetValue(port));
            if (string.IsNullOrWhiteSpace(path) == string.IsNullOrWhiteSpace(name))
                throw new InputException(new Place(link.Name), null, "give either this or --port, as in '--link /tmp/ccfl'.");

            using ISerialEnd end = path is null ? new NamedPort(name!) : new PseudoTerminal();
            FileInfo? made = end is PseudoTerminal pseudo ? Link(path!, pseudo.Path) : null;
            try
            {
                terminal.Error.WriteLine($"{Spelling.Printable(simulation.Board.Name)} answers on {path ?? name}: Modbus RTU, unit 1, 115200 baud, 8N1. Ctrl-C stops it.");
                Serve(simulation, end, terminal);
            }
            finally
            {
                made?.Delete();
            }

            return ExitCode.Done;
        });
    }

    // A link that an earlier run left behind points at a terminal that has gone, or at this one. Anything else is the user's.
    private static FileInfo Link(string path, string target)
    {
        var link = new FileInfo(path);
        if (link.LinkTarget is { } old && (old == target || (Path.GetDirectoryName(old) == Path.GetDirectoryName(target) && !File.Exists(old))))
            link.Delete();
        if (link.LinkTarget is not null || Path.Exists(path) || link.Directory is not { Exists: true })
            throw new InputException(new Place("--link"), null, $"{Spelling.Quote(path)} {(link.Directory is { Exists: true } ? "is already there" : "is in no folder")}. Choose another path.");
        link.CreateAsSymbolicLink(target);
        return link;
    }

    private static void Serve(Simulation simulation, ISerialEnd end, Terminal terminal)
    {
        simulation.Inverter.Timeline.Added += added => terminal.Line($"{added.TimeSeconds,10:F3} s  {Names.Of(added.Kind)} {added.Detail}".TrimEnd());
        var wall = Stopwatch.StartNew();
        double lostSeconds = 0;
        while (!terminal.Cancellation.IsCancellationRequested)
        {
            double lag = wall.Elapsed.TotalSeconds - lostSeconds - simulation.NowSeconds;
            simulation.Serial.Write(end.Receive(lag < SliceSeconds ? 1 : 0));
            if (lag > 0)
                simulation.Advance(Math.Min(lag, SliceSeconds));
            end.Send(simulation.Serial.Read());
            if (lag < MostLagSeconds)
                continue;

            if (lostSeconds == 0)
                terminal.Error.WriteLine("note: this computer has fallen behind real time, so the board runs slow.");
            lostSeconds += lag;
        }
    }
}
