using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Cli.Printing;
using Ccfl.Designing.Checking;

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
                terminal.Json(RuleReport.ToJson(board, rules));
            else
                RuleReport.WriteText(terminal, board, rules);
            return rules.All(rule => rule.Passed) ? ExitCode.Done : ExitCode.CheckFailed;
        });
    }
}
