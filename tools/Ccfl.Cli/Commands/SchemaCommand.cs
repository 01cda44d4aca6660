using System.CommandLine;
using Ccfl.Schemas;

namespace Ccfl.Cli.Commands;

internal sealed class SchemaCommand : Command
{
    public SchemaCommand(Terminal terminal)
        : base("schema", "Print the JSON Schema with which editors complete board, scenario or rig files.")
    {
        Argument<string> kind = new Argument<string>(
            "KIND")
        { Description = "board, scenario or rig." }.AcceptOnlyFromAmong("board", "scenario", "rig");
        this.Takes(kind);
        SetAction(parsed =>
        {
            terminal.Json(parsed.GetRequiredValue(kind) switch
            {
                "board" => BoardSchema.Create(),
                "scenario" => ScenarioSchema.Create(),
                _ => RigSchema.Create(),
            });
            return ExitCode.Done;
        });
    }
}
