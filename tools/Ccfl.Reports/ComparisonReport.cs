using System.Text.Json.Nodes;
using Ccfl.Captures;
using Ccfl.Captures.Fitting;
using Ccfl.Emulator;
using Ccfl.Firmware;

namespace Ccfl.Reports;

/// <summary>A comparison as JSON, and its warnings.</summary>
internal static class ComparisonReport
{
    public static JsonObject ToJson(Comparison comparison) => new()
    {
        ["format"] = 1,
        ["board"] = comparison.Board.Board.Name,
        ["signal"] = comparison.Board.Signal,
        ["channel"] = comparison.Capture.Channel,
        ["points"] = comparison.Capture.Points,
        ["interval_s"] = comparison.Capture.End.StepSeconds,
        ["state"] = Names.Of(comparison.Run.State),
        ["capture"] = ToJson(comparison.Captured),
        ["simulated"] = ToJson(comparison.Simulated),
        ["residual"] = comparison.Residual,
        ["fitted"] = ByKey(comparison, value => value.Value),
        ["uncertainty"] = ByKey(comparison, value => value.Value * value.UncertaintyShare),
        ["warnings"] = new JsonArray([.. Warnings(comparison)
            .Select(each => new JsonObject { ["name"] = each.Name, ["message"] = each.Message })]),
    };

    public static IEnumerable<Doubt> Warnings(Comparison comparison)
    {
        RunResult run = comparison.Run;
        if (run.State == ControllerState.Running)
            return comparison.Warnings;

        string advice = ProbedBoard.FirstStop(run) is null
            ? "'ccfl run' shows why."
            : "Its waveform is from just before it first stopped.";
        string message = $"The emulated board is not running: it ends in '{run.Ending}'. {advice}";
        return comparison.Warnings.Append(new Doubt("not-running", message, RulesOutFit: false));
    }

    private static JsonObject ByKey(Comparison comparison, Func<FittedValue, double> number) =>
        new(comparison.Fitted.Select(value => KeyValuePair.Create(value.Key, (JsonNode?)number(value))));

    private static JsonObject ToJson(Measured measured) =>
        new()
        {
            ["frequency_hz"] = measured.Hertz,
            ["rms"] = measured.Rms,
            ["peak"] = measured.Peak,
            ["crest_factor"] = measured.CrestFactor,
        };
}
