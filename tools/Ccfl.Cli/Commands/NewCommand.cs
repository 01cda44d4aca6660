using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Designing;
using Ccfl.Outputs;

namespace Ccfl.Cli.Commands;

internal sealed class NewCommand : Command
{
    public NewCommand(Terminal terminal)
        : base("new", "Write a commented board file to start from.")
    {
        Argument<string> part = Common.Part();
        Option<string> output = Common.Out();
        this.Takes(part, output);
        SetAction(parsed =>
        {
            string name = parsed.GetPart(part);
            using OutputFiles files = parsed.GetOutputs(terminal);
            TextWriter writer = files.OpenNew(parsed.GetNode(output))?.Writer ?? terminal.Out;
            var lines = BoardText.Lines(BoardLoader.Find(name).Flatten()).ToDictionary();
            writer.Write(
                BoardText.Write(
                    name, $"An example {name} board. Put in the values of the parts around your chip.", lines));
            files.Commit();
            return ExitCode.Done;
        });
    }
}
