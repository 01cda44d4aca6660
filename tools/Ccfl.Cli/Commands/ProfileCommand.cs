using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator.Hosting;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class ProfileCommand : Command
{
    public ProfileCommand(Terminal terminal)
        : base("profile", "Show what each method of the firmware costs the interpreter, or the native image in cycles.")
    {
        Argument<string> input = Common.BoardOrScenario();
        Option<string> duration = Common.Duration();
        var image = new ImageOption();
        Option<string[]> set = Common.Set();
        Option<bool> json = Common.Json();
        this.Takes(input, duration, image, set, json);
        SetAction(parsed =>
        {
            Scenario scenario = image.GetScenario(parsed, terminal, input, set, parsed.GetNode(duration));
            Emulator.Simulation simulation = scenario.Start();
            var profile = new TickProfile(simulation);
            simulation.RunUntil(scenario.DurationSeconds, terminal.Cancellation);
            if (profile.Ticks == 0)
            {
                throw new InputException(
                    new Place(scenario.Source),
                    null,
                    "the firmware never ran a tick. Give it a supply and a longer duration.");
            }

            if (parsed.GetValue(json))
                terminal.Json(ToJson(scenario.Board, profile));
            else
                WriteText(terminal, scenario, profile);
            return profile.IsWithinBudget ? ExitCode.Done : ExitCode.CheckFailed;
        });
    }

    private static string UnitsOf(Board board) => board.IsNative ? "cycles" : "units";

    private static void WriteText(Terminal terminal, Scenario scenario, TickProfile profile)
    {
        IReadOnlyList<MethodCost> methods = profile.Methods;
        string units = UnitsOf(scenario.Board);
        terminal.Line(
            $"{scenario.Name}: {(scenario.Board.IsNative ? "processor" : "interpreter")} {units} in "
            + $"{profile.Ticks} ticks");
        terminal.Line();
        var whole = new MethodCost("Whole tick", methods.Sum(cost => cost.MeanUnits), profile.WorstUnits);
        string[] ToRow(MethodCost cost) =>
            [cost.Method, $"{cost.MeanUnits:F0}", cost.WorstTickUnits > 0 ? $"{cost.WorstTickUnits}" : ""];
        terminal.Table("lrr", methods.Append(whole).Select(ToRow), "Method", "Mean", "Worst tick");
        terminal.Line();
        string takes = Unit.Second.Format(profile.WorstUnits * profile.SecondsPerUnit, 3);
        terminal.Verdict(
            $"The worst tick, at {Unit.Second.Format(profile.WorstAtSeconds)}, takes {takes} "
            + $"and is {(profile.IsWithinBudget ? "within" : "over")} the budget of {profile.BudgetUnits} {units}.",
            profile.IsWithinBudget);
    }

    private static JsonObject ToJson(Board board, TickProfile profile) => new()
    {
        ["format"] = 1,
        ["runtime"] = board[Keys.Runtime],
        ["ticks"] = profile.Ticks,
        [$"budget_{UnitsOf(board)}"] = profile.BudgetUnits,
        [$"worst_tick_{UnitsOf(board)}"] = profile.WorstUnits,
        ["worst_tick_at_s"] = Math.Round(profile.WorstAtSeconds, 6),
        ["methods"] = new JsonArray([.. profile.Methods.Select(cost => new JsonObject
        {
            ["name"] = cost.Method,
            [$"mean_{UnitsOf(board)}"] = Math.Round(cost.MeanUnits, 1),
            [$"worst_tick_{UnitsOf(board)}"] = cost.WorstTickUnits,
        })]),
    };
}
