using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Scenarios;
using static Ccfl.Reports.JsonText;

namespace Ccfl.Reports;

/// <summary>The object that <c>--json</c> prints for a run. Scripts rely on every name here.</summary>
internal static class RunJson
{
    public static JsonObject Of(ScenarioResult result)
    {
        RunResult run = result.Run;
        var json = new JsonObject
        {
            ["format"] = 1,
            ["board"] = run.Board,
            ["mcu"] = run.Mcu,
            ["runtime"] = result.Scenario.Board[Keys.Runtime],
            ["simulated_s"] = run.SimulatedSeconds,
            ["wall_s"] = Round(run.WallSeconds),
            ["description"] = result.Scenario.Board[Keys.Description],
            ["state"] = Names.Of(run.State),
            ["fault"] = NameOf(run.Fault),
            ["warning"] = NameOf(run.Warning),
            ["supply_v"] = Round(run.SupplyVolts),
            ["firmware_supply_v"] = Round(run.FirmwareSupplyVolts),
            ["worst_tick_units"] = run.WorstTickUnits,
            ["worst_tick_cycles"] = run.WorstTickCycles,
            ["worst_tick_s"] = Round(run.WorstTickSeconds),
            ["input_current_a"] = Round(run.InputAmps),
            ["efficiency"] = Round(run.Efficiency),
            ["channels"] = new JsonArray([.. run.Channels.Select(Of)]),
            ["events"] = new JsonArray([.. run.Events.Select(Of)]),
            ["violations"] = new JsonArray([.. run.Violations.Select(Of)]),
            ["notes"] = Strings(run.Notes),
        };

        if (result.Outcomes.Count > 0)
        {
            json["scenario"] = result.Scenario.Name;
            json["passed"] = result.Passed;
            json["expectations"] = new JsonArray([.. result.Outcomes.Select(Of)]);
        }

        return json;
    }

    private static JsonObject Of(ChannelResult channel) => new()
    {
        ["frequency_hz"] = Round(channel.FrequencyHz),
        ["duty"] = Round(channel.Duty),
        ["phase_deg"] = Round(channel.PhaseDegrees),
        ["transformer_max_v"] = Round(channel.TransformerMaxVolts),
        ["firmware_lamp_current_a"] = Round(channel.FirmwareLampAmps),
        ["lamps"] = new JsonArray([.. channel.Lamps.Select(Of)]),
    };

    private static JsonObject Of(LampResult lamp) => new()
    {
        ["lit"] = lamp.IsLit,
        ["current_rms_a"] = Round(lamp.CurrentRmsAmps),
        ["voltage_rms_v"] = Round(lamp.VoltageRmsVolts),
        ["voltage_max_v"] = Round(lamp.VoltageMaxVolts),
        ["light"] = Round(lamp.Light),
        ["current_peak_a"] = Round(lamp.CurrentPeakAmps),
        ["crest_factor"] = Round(lamp.CrestFactor),
        ["unbalance"] = Round(lamp.Unbalance),
    };

    private static JsonObject Of(RunEvent happened) =>
        new()
        {
            ["time_s"] = Round(happened.TimeSeconds),
            ["name"] = Names.Of(happened.Kind),
            ["detail"] = happened.Detail,
            ["lamp"] = happened.Lamp,
            ["channel"] = happened.Channel,
        };

    private static JsonObject Of(Violation violation) =>
        new()
        {
            ["time_s"] = Round(violation.TimeSeconds),
            ["name"] = Names.Of(violation.Kind),
            ["message"] = violation.Message,
        };

    private static JsonObject Of(Outcome outcome) => new()
    {
        ["line"] = outcome.Place.Line,
        ["passed"] = outcome.Passed,
        ["expected"] = outcome.Expected,
        ["measured"] = outcome.Measured,
        ["time_s"] = Round(outcome.TimeSeconds),
    };

    private static string? NameOf(Fault fault) => fault == Fault.None ? null : Names.Of(fault);

    private static double? Round(double? value)
    {
        if (value is not { } known)
            return null;

        // Adding zero turns -0 into 0.
        int decimals = Math.Abs(known) < 10 ? 9 : 6;
        return Math.Round(known, decimals) + 0.0;
    }
}
