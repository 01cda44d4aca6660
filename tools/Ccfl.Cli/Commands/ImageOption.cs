using System.CommandLine;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator.Hosting;
using Ccfl.Flashing;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Commands;

/// <summary>
/// <c>--image</c>: the board gives the inverter and the adapter, and a file gives the program and its settings.
/// </summary>
internal sealed class ImageOption : Option<string>
{
    public ImageOption()
        : base("--image")
    {
        HelpName = "FILE";
        Description = "Execute this native image, .bin or .hex, with the settings that are in it.";
    }

    /// <summary>Loads what a command is to run, with the image if there is one.</summary>
    public Scenario GetScenario(
        ParseResult parsed, Terminal terminal, Argument<string> input, Option<string[]> set, Node? duration)
    {
        string? path = parsed.GetValue(this);
        IReadOnlyList<Node> changes = BoardLoader.ParseChanges(parsed.GetRequiredValue(set));
        if (path is not null && !changes.Any(change => change.Key == Keys.Runtime.Name))
            changes = [.. changes, new TextNode(new Place(Name), Keys.Runtime.Name, "native")];

        Scenario scenario = ScenarioLoader.LoadEither(parsed.GetRequiredValue(input), changes, duration);
        if (scenario.SkipReason is { } reason)
        {
            terminal.Error.WriteLine(
                $"note: the scenario's expectations are skipped, as it is for the interpreter only: {reason}");
        }

        if (path is not null)
            scenario.Image = Load(path, scenario.Board, terminal);
        return scenario;
    }

    private NativeImage Load(string path, Board board, Terminal terminal)
    {
        if (!board.IsNative)
            throw board.Problem(Keys.Runtime, $"{Name} executes a native image. Leave one of the two out.");

        NativeImage image = ImageFile.Read(path);
        if (!ImageFit.HasSettingsOf(image, board, new Place(path)))
            terminal.Error.WriteLine("note: the image's settings are not this board's. It runs with its own.");
        return image;
    }
}
