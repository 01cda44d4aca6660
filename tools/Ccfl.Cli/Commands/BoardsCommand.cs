using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Cli.Commands;

internal sealed class BoardsCommand : Command
{
    public BoardsCommand(Terminal terminal)
        : base("boards", "List the built-in boards, or print one's file to start your own from.")
    {
        var name =
            new Argument<string>("NAME") { Description = "The board to print.", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> json = Common.Json();
        this.Takes(name, json);
        SetAction(parsed =>
        {
            string? chosen = parsed.GetValue(name) is { } typed
                ? new TextNode(new Place("NAME"), "", typed).AsChoice(BuiltInBoards.Names)
                : null;
            IEnumerable<Board> boards =
                (chosen is null ? BuiltInBoards.Names : [chosen]).Select(each => Board.Load(each));
            if (parsed.GetValue(json))
            {
                terminal.Json(new JsonObject
                {
                    ["format"] = 1,
                    ["boards"] = new JsonArray([.. boards.Select(ToJson)]),
                });
            }
            else if (chosen is not null)
            {
                terminal.Out.Write(BuiltInBoards.Text(chosen));
            }
            else
            {
                terminal.Table("llrll", boards.Select(ToRow), "Board", "Stage", "Supply", "Lamp", "Description");
            }
        });
    }

    private static string[] ToRow(Board board) =>
    [
        board.Name,
        board[Keys.StageType],
        Unit.Volt.Format(board[Keys.Supply]),
        $"{Unit.Volt.Format(board[Keys.LampVoltage])}, {Unit.Ampere.Format(board[Keys.LampCurrent])}",
        board[Keys.Description],
    ];

    private static JsonObject ToJson(Board board) => new()
    {
        ["name"] = board.Name,
        ["replaces"] = board[Keys.Replaces],
        ["stage"] = board[Keys.StageType],
        ["supply_v"] = board[Keys.Supply],
        ["lamp_voltage_v"] = board[Keys.LampVoltage],
        ["lamp_current_a"] = board[Keys.LampCurrent],
        ["description"] = board[Keys.Description],
    };
}
