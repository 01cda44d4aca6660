using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Cli.Reports;

namespace Ccfl.Cli.Commands;

internal sealed class SchemaCommand : Command
{
    public SchemaCommand(Terminal terminal)
        : base("schema", "Print the JSON Schema with which editors complete board or scenario files.")
    {
        Argument<string> kind = new Argument<string>("KIND") { Description = "board or scenario." }.AcceptOnlyFromAmong("board", "scenario");
        this.Takes(kind);
        SetAction(parsed =>
        {
            JsonObject schema = parsed.GetRequiredValue(kind) == "board" ? Schemas.Board() : Schemas.Scenario();
            schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
            schema.Insert(1, "title", $"ccfl {parsed.GetRequiredValue(kind)} file");
            terminal.Json(schema);
            return ExitCode.Done;
        });
    }
}
