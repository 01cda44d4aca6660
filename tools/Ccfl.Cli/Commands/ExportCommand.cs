using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator.Export;
using Ccfl.Outputs;
using Ccfl.Schematics.Stages;

namespace Ccfl.Cli.Commands;

internal sealed class ExportCommand : Command
{
    public ExportCommand(Terminal terminal)
        : base("export", "Write a board's power stage for ngspice, driven as the emulator found it, or draw it.")
    {
        Argument<string> input = Common.Board();
        var spice = new Option<bool>("--spice") { Description = "As a netlist for ngspice, which is the default." };
        var drawing = new Option<bool>("--drawing")
        {
            Description = "As a schematic in SVG instead, with each part's key and value.",
        };
        var adapter = new Option<bool>("--adapter")
        {
            Description = "With every component of the adapter, and the microcontroller's outputs replayed.",
        };
        Option<string> channel = Common.Text("--channel", "N", "Which, on a board with several. [default: 1]");
        Option<string> output = Common.Out();
        Option<string[]> set = Common.Set();
        this.Takes(input, spice, adapter, drawing, channel, output, set);
        SetAction(parsed =>
        {
            Board board = parsed.GetBoard(input, set);
            int number = parsed.GetNode(channel)?.AsWholeNumber(1, board.Channels.Count) ?? 1;
            if (parsed.GetValue(drawing) && (parsed.GetValue(spice) || parsed.GetValue(adapter)))
            {
                throw new InputException(
                    new Place(drawing.Name),
                    null,
                    "this draws the stage alone. "
                    + "Leave --spice and --adapter off; 'ccfl wiring --svg' draws the adapter.");
            }

            using OutputFiles files = parsed.GetOutputs(terminal, board.Source);
            TextWriter writer = files.Open(parsed.GetNode(output))?.Writer ?? terminal.Out;
            writer.Write(parsed.GetValue(drawing)
                ? StageDrawing.Of(board, number - 1)
                : BoardExport.Write(board, number, parsed.GetValue(adapter), terminal.Cancellation));
            files.Commit();
            return ExitCode.Done;
        });
    }
}
