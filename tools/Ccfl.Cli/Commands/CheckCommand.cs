using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Cli.Designing;

namespace Ccfl.Cli.Commands;

internal sealed class CheckCommand : Command
{
    public CheckCommand(Terminal terminal)
        : base("check", "Check a board against design rules, over its supply range and down to its lowest temperature.")
    {
        Argument<string> input = Common.Board();
        Option<string[]> set = Common.Set();
        Option<bool> json = Common.Json();
        this.Takes(input, set, json);
        SetAction(parsed =>
        {
            Board board = parsed.GetBoard(input, set);
            IReadOnlyList<Rule> rules = DesignRules.Check(board, terminal.Progress, terminal.Cancellation);
            if (parsed.GetValue(json))
                terminal.Json(ToJson(board, rules));
            else
                WriteText(terminal, board, rules);
            return rules.All(rule => rule.Passed) ? ExitCode.Done : ExitCode.CheckFailed;
        });
    }

    public static void WriteText(Terminal terminal, Board board, IReadOnlyList<Rule> rules)
    {
        terminal.Line($"{board.Name}: design rules for a {board.Part} board, measured in the emulator");
        terminal.Line();
        terminal.Table(
            "lrlrl",
            rules.Select(rule => new[] { rule.Name, rule.Unit.Format(rule.Value, 3), $"{(rule.IsUpperLimit ? "at most" : "at least")} {rule.Unit.Format(rule.Limit, 3)}", $"{100 * rule.Margin:F0} %", rule.Passed ? "pass" : "FAIL" }),
            "Rule", "Value", "Limit", "Margin", "Result");
        terminal.Line();
        foreach (Rule broken in rules.Where(rule => !rule.Passed))
            terminal.Line($"{broken.Name}: {broken.Remedy}");
        terminal.Verdict($"{rules.Count(rule => rule.Passed)} passed, {rules.Count(rule => !rule.Passed)} failed", rules.All(rule => rule.Passed));
    }

    public static JsonObject ToJson(Board board, IReadOnlyList<Rule> rules) => new()
    {
        ["format"] = 1,
        ["board"] = board.Name,
        ["passed"] = rules.All(rule => rule.Passed),
        ["rules"] = new JsonArray([.. rules.Select(rule => new JsonObject
        {
            ["name"] = rule.Name,
            ["unit"] = rule.Unit == Unit.Percent ? "" : rule.Unit.Symbol,
            ["value"] = rule.Value,
            [rule.IsUpperLimit ? "max" : "min"] = rule.Limit,
            ["margin"] = Math.Round(rule.Margin, 4),
            ["passed"] = rule.Passed,
            ["remedy"] = rule.Passed ? null : rule.Remedy,
        })]),
    };
}
