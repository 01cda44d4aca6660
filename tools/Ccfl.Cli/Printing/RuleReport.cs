using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Designing.Checking;

namespace Ccfl.Cli.Printing;

/// <summary>What <c>ccfl check</c> and <c>ccfl design</c> print of the design rules.</summary>
internal static class RuleReport
{
    public static void WriteText(Terminal terminal, Board board, IReadOnlyList<Rule> rules)
    {
        terminal.Line($"{board.Name}: design rules for a {board.Part} board, measured in the emulator");
        terminal.Describe(board);
        terminal.Line();
        terminal.Table("lrlrl", rules.Select(ToRow), "Rule", "Value", "Limit", "Margin", "Result");
        terminal.Line();

        Rule[] broken = [.. rules.Where(rule => !rule.Passed)];
        foreach (Rule rule in broken)
            terminal.Line($"{rule.Name}: {rule.Remedy}");
        terminal.Verdict($"{rules.Count - broken.Length} passed, {broken.Length} failed", broken.Length == 0);
    }

    public static JsonObject ToJson(Board board, IReadOnlyList<Rule> rules) => new()
    {
        ["format"] = 1,
        ["board"] = board.Name,
        ["passed"] = rules.All(rule => rule.Passed),
        ["rules"] = new JsonArray([.. rules.Select(ToJson)]),
    };

    private static string[] ToRow(Rule rule) =>
    [
        rule.Name,
        rule.Unit.Format(rule.Value, 3),
        $"{(rule.IsUpperLimit ? "at most" : "at least")} {rule.Unit.Format(rule.Limit, 3)}",
        $"{100 * rule.Margin:F0} %",
        rule.Passed ? "pass" : "FAIL",
    ];

    private static JsonObject ToJson(Rule rule) => new()
    {
        ["name"] = rule.Name,
        ["unit"] = rule.Unit == Unit.Percent ? "" : rule.Unit.Symbol,
        ["value"] = rule.Value,
        [rule.IsUpperLimit ? "max" : "min"] = rule.Limit,
        ["margin"] = Math.Round(rule.Margin, 4),
        ["passed"] = rule.Passed,
        ["remedy"] = rule.Passed ? null : rule.Remedy,
    };
}
