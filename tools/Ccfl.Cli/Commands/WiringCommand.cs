using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Cli.Printing;
using Ccfl.Emulator.Wiring;
using Ccfl.Outputs;
using Ccfl.Reports;
using Ccfl.Schematics;
using Ccfl.Schematics.Drawing;
using Ccfl.Schematics.KiCad;

namespace Ccfl.Cli.Commands;

internal sealed class WiringCommand : Command
{
    public WiringCommand(Terminal terminal)
        : base("wiring", "Show how to build the adapter that puts a microcontroller in place of a board's chip.")
    {
        Argument<string> input = Common.Board();
        Option<string> svg = Common.Output("--svg", "Draw the schematic.");
        Option<string> bom = Common.Output("--bom", "Write the parts list, as CSV for a distributor's upload.");
        Option<string> kicad =
            Common.Text("--kicad", "FOLDER", "Write a KiCad project here, ready for layout. It replaces no file.");
        Option<string[]> set = Common.Set();
        Option<bool> json = Common.Json();
        this.Takes(input, svg, bom, kicad, set, json);
        SetAction(parsed =>
        {
            Board board = parsed.GetBoard(input, set);
            IReadOnlyList<Replacement> replacements = Replacement.Of(board);
            Sheet[] sheets = [.. replacements.Select(each => each.ToSheet(Hazards.Of(board)))];
            using OutputFiles files = parsed.GetOutputs(terminal, board.Source);

            // The project comes first, as the other files may go in its folder.
            files.WriteNewFolder(
                parsed.GetNode(kicad), KiCadProject.FilesOf(sheets).Select(file => (file.Path, file.Text)));
            files.Open(parsed.GetNode(svg))?.Writer.Write(SchematicSvg.Write(sheets));
            if (files.Open(parsed.GetNode(bom)) is { } partsFile)
                PartsList.Write(partsFile.Writer, [.. replacements.Select(each => each.Schematic)]);
            files.Commit();

            if (parsed.GetValue(json))
                terminal.Json(WiringJson.Of(board, replacements));
            else
                WiringText.Write(terminal.Beside(files), replacements, Hazards.Of(board));
            return ExitCode.Done;
        });
    }
}
