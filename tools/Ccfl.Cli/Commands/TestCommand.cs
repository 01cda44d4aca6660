using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Boards.Input;
using Ccfl.Cli.Reports;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

internal sealed class TestCommand : Command
{
    private readonly Argument<string[]> _paths = new("SCENARIO-OR-FOLDER") { Description = "Scenario files, or folders of them.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _filter = Commands.Options.Text("--filter", "TEXT", "Run only the scenarios with this in their name or path.");
    private readonly Option<string> _junit = Commands.Options.Text("--junit", "FILE", "Write the results as JUnit XML.");
    private readonly Option<string> _jobs = Commands.Options.Text("--jobs", "N", "How many run at once. [default: one for each core]");
    private readonly Option<string[]> _set = Commands.Options.Set();
    private readonly Option<bool> _json = Commands.Options.Json();

    public TestCommand(Terminal terminal)
        : base("test", "Run scenarios, and check what they expect.")
    {
        Add(_paths);
        foreach (Option option in (Option[])[_filter, _junit, _jobs, _set, _json])
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static string Status(SuiteEntry entry) => entry.Passed ? "passed" : entry.Error is null ? "failed" : "error";

    private static void WriteText(Terminal terminal, IReadOnlyList<SuiteEntry> entries)
    {
        foreach (ScenarioResult failed in entries.Select(entry => entry.Result).OfType<ScenarioResult>().Where(result => !result.Passed))
        {
            terminal.Line();
            terminal.Verdict($"FAILED {failed.Scenario.Name}", passed: false);
            RunText.WriteFailures(terminal, failed);
        }

        int passed = entries.Count(entry => entry.Passed), errors = entries.Count(entry => entry.Error is not null);
        terminal.Line();
        terminal.Verdict($"{passed} passed, {entries.Count - passed - errors} failed{(errors > 0 ? $", {errors} could not run" : "")}", passed == entries.Count);
    }

    private static JsonObject ToJson(SuiteEntry entry) => new()
    {
        ["path"] = entry.Path,
        ["name"] = entry.Name,
        ["status"] = Status(entry),
        ["error"] = entry.Error?.Message,
        ["run"] = entry.Result is { } result ? RunJson.Of(result) : null,
    };

    private int Run(ParseResult parsed, Terminal terminal)
    {
        IReadOnlyList<string> paths = Suite.Find(parsed.GetRequiredValue(_paths));
        using var files = new OutputFiles(parsed, paths);
        OutputFile? junit = files.Open(_junit);
        IReadOnlyList<SuiteEntry> entries = new Suite
        {
            Filter = parsed.GetValue(_filter) ?? "",
            Changes = parsed.GetRequiredValue(_set),
            Parallelism = parsed.GetNode(_jobs)?.AsWholeNumber(1, 256) ?? Environment.ProcessorCount,
            Progress = (entry, ended, all) => terminal.Error.WriteLine($"[{ended}/{all}] {Status(entry),-6}  {Spelling.Printable(entry.Name)}"),
        }.Run(paths, terminal.Cancellation);

        if (junit is not null)
            JUnitXml.Write(junit.Writer, entries);
        files.Commit();

        foreach (InputException error in entries.Select(entry => entry.Error).OfType<InputException>())
            terminal.Problem(error);
        if (parsed.GetValue(_json))
            terminal.Json(new JsonObject { ["format"] = 1, ["passed"] = entries.All(entry => entry.Passed), ["scenarios"] = new JsonArray([.. entries.Select(ToJson)]) });
        else
            WriteText(terminal, entries);

        return entries.Any(entry => entry.Error is not null) ? ExitCode.BadInput : entries.All(entry => entry.Passed) ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
