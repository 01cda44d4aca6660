using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Cli.Drawing;
using Ccfl.Emulator;
using Ccfl.Emulator.Export;
using Ccfl.Firmware;

namespace Ccfl.Cli.Commands;

internal sealed class ExportCommand : Command
{
    public ExportCommand(Terminal terminal)
        : base("export", "Write a board's power stage for ngspice, driven as the emulator found it, or draw it.")
    {
        Argument<string> input = Common.Board();
        var spice = new Option<bool>("--spice") { Description = "As a netlist for ngspice, which is the default." };
        var drawing = new Option<bool>("--drawing") { Description = "As a schematic in SVG instead, with each part's key and value." };
        var adapter = new Option<bool>("--adapter") { Description = "With every component of the adapter, and the microcontroller's outputs replayed." };
        Option<string> channel = Common.Text("--channel", "N", "Which, on a board with several. [default: 1]"), output = Common.Out();
        Option<string[]> set = Common.Set();
        this.Takes(input, spice, adapter, drawing, channel, output, set);
        SetAction(parsed =>
        {
            Board board = parsed.GetBoard(input, set);
            int number = parsed.GetNode(channel)?.AsWholeNumber(1, board.Channels.Count) ?? 1;
            if (parsed.GetValue(drawing) && (parsed.GetValue(spice) || parsed.GetValue(adapter)))
                throw new InputException(new Place(drawing.Name), null, "this draws the stage alone. Leave --spice and --adapter off; 'ccfl wiring --svg' draws the adapter.");

            using var files = new OutputFiles(parsed, terminal, [board.Source]);
            TextWriter writer = files.Open(output)?.Writer ?? terminal.Out;
            writer.Write(parsed.GetValue(drawing) ? StageDrawing.Of(board, number - 1) : Netlist(board, number, parsed.GetValue(adapter), terminal.Cancellation));
            files.Commit();
            return ExitCode.Done;
        });
    }

    private static string Netlist(Board board, int number, bool hasAdapter, CancellationToken cancellation)
    {
        if (board[Keys.Brightness] < 1 && board[Keys.Dimming] == "burst")
            throw board.Problem(Keys.Brightness, "bursts have no one operating point. Use full brightness, or controller.dimming=analog.");

        var simulation = new Simulation(board);
        if (hasAdapter && simulation.Inverter.Adapters.Count() > 1)
            throw new InputException(new Place(board.Source), null, "--adapter takes a board with one controller, and this has several. Export a board with one of its inverters.");

        RunResult run = simulation.Settle(cancellation);
        if (run.State != ControllerState.Running || run.Channels[number - 1].Lamps.Any(lamp => lamp.CurrentRmsAmps == 0))
            throw new InputException(new Place(board.Source), null, "the board does not light, so it has no operating point. 'ccfl run' shows why.");
        return hasAdapter ? new AdapterExport(simulation).Write() : new SpiceExport(simulation, number - 1, cancellation).Write();
    }
}
