using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Boards.Input;
using Ccfl.Scenarios.Conformance;

namespace Ccfl.Cli.Commands;

internal sealed class ConformCommand : Command
{
    public ConformCommand(Terminal terminal)
        : base("conform", "Measure the firmware against a data sheet's electrical characteristics.")
    {
        Argument<string> part = Common.Part();
        Option<string[]> set = Common.Set();
        Option<bool> json = Common.Json();
        this.Takes(part, set, json);
        SetAction(parsed =>
        {
            string name = parsed.GetPart(part);
            IReadOnlyList<ConformanceRow> rows = ConformanceTable.Measure(name, parsed.GetRequiredValue(set));
            bool passed = !rows.Any(row => row.Failed);
            if (parsed.GetValue(json))
            {
                terminal.Json(new JsonObject
                {
                    ["format"] = 1,
                    ["part"] = name,
                    ["passed"] = passed,
                    ["rows"] = new JsonArray([.. rows.Select(ToJson)]),
                });
            }
            else
            {
                WriteText(terminal, name, rows);
            }

            return passed ? ExitCode.Done : ExitCode.CheckFailed;
        });
    }

    private static void WriteText(Terminal terminal, string part, IReadOnlyList<ConformanceRow> rows)
    {
        ConformanceRow[] measured = [.. rows.Where(row => row.Reason is null)];
        terminal.Line($"{part}: the firmware on an emulated chip, against the data sheet");
        terminal.Line();
        terminal.Table("llrrrl", measured.Select(ToRow), "Parameter", "Conditions", "Min", "Measured", "Max", "Result");
        terminal.Heading("Not met, or with no meaning for a microcontroller");
        terminal.Table("ll", rows.Except(measured).Select(row => new[] { row.Parameter, row.Reason! }));

        int failed = measured.Count(row => row.Failed);
        terminal.Line();
        terminal.Verdict($"{measured.Length - failed} passed, {failed} failed", failed == 0);
    }

    private static string[] ToRow(ConformanceRow row)
    {
        (string least, string most) = (Show(row.Minimum) ?? "", Show(row.Maximum) ?? "");
        string measured = Show(row.Measured) ?? "not seen";
        return [row.Parameter, row.Conditions, least, measured, most, row.Failed ? "FAIL" : "pass"];

        string? Show(double? value) => value is { } known ? row.Unit.Format(known) : null;
    }

    private static JsonObject ToJson(ConformanceRow row) => new()
    {
        ["parameter"] = row.Parameter,
        ["conditions"] = row.Conditions,
        ["unit"] = row.Unit == Unit.Percent ? "" : row.Unit.Symbol,
        ["min"] = row.Minimum,
        ["measured"] = row.Measured,
        ["max"] = row.Maximum,
        ["status"] = row.Reason is not null ? "not-applicable" : row.Failed ? "failed" : "passed",
        ["reason"] = row.Reason,
    };
}
