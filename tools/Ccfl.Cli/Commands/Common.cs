using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Outputs;

namespace Ccfl.Cli.Commands;

/// <summary>Options that several commands share.</summary>
internal static class Common
{
    private const string JsonName = "--json";

    public static Argument<string> Board() => new("BOARD") { Description = "A built-in board or a board file." };

    public static Argument<string> BoardOrScenario() =>
        new("BOARD-OR-SCENARIO") { Description = "A built-in board, a board file or a scenario file." };

    public static Option<string> Duration() =>
        Text("--duration", "TIME", "How long to simulate. [default: the scenario's, or 2s after the boot]");

    public static Argument<string> Part() => new("PART") { Description = $"One of {string.Join(", ", Parts.All)}." };

    public static string GetPart(this ParseResult parsed, Argument<string> part) =>
        Parts.Read(new TextNode(new Place(part.Name), "", parsed.GetRequiredValue(part)));

    public static Option<string> Out() => Text("--out", "FILE", "Write it here. [default: standard output]");

    public static Option<string> Output(string name, string description) =>
        Text(name, "FILE", $"{description} '-' is standard output.");

    public static Option<string[]> Set() =>
        Repeated("--set", "KEY=VALUE", "Change a key of the board, such as supply=22V.");

    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name)
        {
            Description = $"{description} May be repeated.",
            HelpName = valueName,
            DefaultValueFactory = _ => [],
        };

    public static Option<bool> Json() => new(JsonName) { Description = "Print one JSON object instead of text." };

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<string> Jobs() =>
        Text("--jobs", "N", "How many run at once in the emulator. [default: one for each core]");

    /// <summary>In the order in which help lists them.</summary>
    public static void Takes(this Command command, params IEnumerable<Symbol> symbols)
    {
        symbols.OfType<Argument>().ToList().ForEach(command.Add);
        symbols.OfType<Option>().ToList().ForEach(command.Add);
    }

    public static int GetJobs(this ParseResult parsed, Option<string> jobs) =>
        parsed.GetNode(jobs)?.AsWholeNumber(1, 256) ?? Environment.ProcessorCount;

    public static Board GetBoard(this ParseResult parsed, Argument<string> input, Option<string[]> set) =>
        Boards.Board.Load(parsed.GetRequiredValue(input), parsed.GetRequiredValue(set));

    /// <param name="inputs">The files that the command reads, which no output may replace.</param>
    public static OutputFiles GetOutputs(this ParseResult parsed, Terminal terminal, params IEnumerable<string> inputs)
    {
        IEnumerable<Option<bool>> switches = parsed.CommandResult.Command.Options.OfType<Option<bool>>();
        bool printsJson = switches.Any(option => option.Name == JsonName && parsed.GetValue(option));
        return new OutputFiles(terminal, inputs, printsJson);
    }

    /// <summary>An option's value in the form that files' values have, so that both are checked alike.</summary>
    public static TextNode? GetNode(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? new TextNode(new Place(option.Name), "", text) : null;
}
