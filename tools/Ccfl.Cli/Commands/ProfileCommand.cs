using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator.Hosting;
using Ccfl.Metering;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class ProfileCommand : Command
{
    public ProfileCommand(Terminal terminal)
        : base("profile", "Show what each method of the firmware costs the interpreter.")
    {
        Argument<string> input = Common.BoardOrScenario();
        Option<string> duration = Common.Duration();
        Option<string[]> set = Common.Set();
        Option<bool> json = Common.Json();
        this.Takes(input, duration, set, json);
        SetAction(parsed =>
        {
            Scenario scenario = parsed.GetScenario(input, set, parsed.GetNode(duration));
            Emulator.Simulation simulation = scenario.Start();
            var profile = new TickProfile(simulation);
            simulation.RunUntil(scenario.DurationSeconds, terminal.Cancellation);
            if (profile.Ticks == 0)
                throw new InputException(new Place(scenario.Source), null, "the firmware never ran a tick. Give it a supply and a longer duration.");

            if (parsed.GetValue(json))
                terminal.Json(ToJson(profile));
            else
                WriteText(terminal, scenario, profile);
            return profile.IsWithinBudget ? ExitCode.Done : ExitCode.CheckFailed;
        });
    }

    private static void WriteText(Terminal terminal, Scenario scenario, TickProfile profile)
    {
        IReadOnlyList<MethodCost> methods = profile.Methods;
        terminal.Line($"{scenario.Name}: interpreter units in {profile.Ticks} ticks");
        terminal.Line();
        terminal.Table(
            "lrr",
            methods.Append(new MethodCost("Whole tick", methods.Sum(cost => cost.MeanUnits), profile.WorstUnits))
                .Select(cost => new[] { cost.Method, $"{cost.MeanUnits:F0}", cost.WorstTickUnits > 0 ? $"{cost.WorstTickUnits}" : "" }),
            "Method", "Mean", "Worst tick");
        terminal.Line();
        terminal.Verdict(
            $"The worst tick, at {Unit.Second.Format(profile.WorstAtSeconds)}, takes {Unit.Second.Format(profile.WorstUnits * scenario.Board[Keys.InterpreterUnit], 3)} "
            + $"and is {(profile.IsWithinBudget ? "within" : "over")} the budget of {InterpreterCost.TickBudget} units.",
            profile.IsWithinBudget);
    }

    private static JsonObject ToJson(TickProfile profile) => new()
    {
        ["format"] = 1,
        ["ticks"] = profile.Ticks,
        ["budget_units"] = InterpreterCost.TickBudget,
        ["worst_tick_units"] = profile.WorstUnits,
        ["worst_tick_at_s"] = Math.Round(profile.WorstAtSeconds, 6),
        ["methods"] = new JsonArray([.. profile.Methods.Select(cost => new JsonObject
        {
            ["name"] = cost.Method,
            ["mean_units"] = Math.Round(cost.MeanUnits, 1),
            ["worst_tick_units"] = cost.WorstTickUnits,
        })]),
    };
}
