using System.CommandLine;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Hosting;
using Ccfl.Emulator.Wiring;
using Ccfl.Flashing;
using Ccfl.Outputs;
using static Ccfl.Reports.JsonText;

namespace Ccfl.Cli.Commands;

internal sealed class FlashCommand : Command
{
    private const string NoDrive = "none";

    private readonly Argument<string> _input = Common.Board();
    private readonly Option<string> _port =
        Common.Text(
            "--port", "DEVICE", "nanoFramework: the serial port that its tools use, such as COM3 or /dev/ttyACM0.");

    private readonly Option<string> _out =
        Common.Text("--out", "FILE", "Native: write the image to this .bin or .hex file, and flash nothing.");

    private readonly Option<string> _drive =
        Common.Text(
            "--drive", "FOLDER",
            $"Native: the Nucleo's USB drive, or '{NoDrive}' to use st-flash. [default: the mounted one]");

    private readonly Option<string> _inverter =
        Common.Text("--inverter", "N", "Whose controller, on a board with several. [default: 1]");
    private readonly Option<bool> _dryRun =
        new("--dry-run") { Description = "Show the settings and the commands, and run nothing." };
    private readonly Option<string[]> _set = Common.Set();
    private readonly Option<bool> _json = Common.Json();

    public FlashCommand(Terminal terminal)
        : base("flash", "Put the firmware and a board's settings on a microcontroller, or write them as an image.")
    {
        this.Takes(_input, _port, _out, _drive, _inverter, _dryRun, _set, _json);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static void Refuse(ParseResult parsed, Option<string> option, string why)
    {
        if (parsed.GetValue(option) is not null)
            throw new InputException(new Place(option.Name), null, why);
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Board board = parsed.GetBoard(_input, _set);
        Adapter[] adapters = [.. Inverter.Build(board).Adapters];
        if (!int.TryParse(parsed.GetValue(_inverter) ?? "1", out int number) || number < 1 || number > adapters.Length)
        {
            throw new InputException(
                new Place(_inverter.Name),
                null,
                $"this board has {adapters.Length}. Give a whole number from 1 to that.");
        }

        // Before all else, as the next thing that the user does is to plug in a USB cable.
        foreach (string hazard in Hazards.Of(board))
            terminal.Error.WriteLine($"DANGER: {hazard}");

        string settings = adapters[number - 1].Mcu.SettingsText;
        FlashOutcome outcome = board.IsNative
            ? FlashNative(parsed, terminal, board, settings)
            : Deploy(parsed, terminal, board, settings);
        if (parsed.GetValue(_json))
        {
            terminal.Json(ToJson(board, settings, outcome, parsed.GetValue(_dryRun)));
        }
        else if (parsed.GetValue(_dryRun))
        {
            ShowPlan(terminal, board, settings, outcome);
        }
        else
        {
            terminal.Line(
                outcome.File is null
                    ? $"{outcome.Message} It switches as soon as the inverter has a supply."
                    : outcome.Message);
        }

        return ExitCode.Done;
    }

    private FlashOutcome Deploy(ParseResult parsed, Terminal terminal, Board board, string settings)
    {
        const string NativeOnly =
            "this is for the native image. Add '--set runtime=native', or leave it out to deploy to nanoFramework.";
        Refuse(parsed, _out, NativeOnly);
        Refuse(parsed, _drive, NativeOnly);

        bool isDry = parsed.GetValue(_dryRun);
        string port = parsed.GetValue(_port) ?? (isDry ? "DEVICE" : "");
        if (string.IsNullOrWhiteSpace(port) || port.StartsWith('-'))
        {
            throw new InputException(
                new Place(_port.Name), null,
                "name the device's serial port, such as COM3 or /dev/ttyACM0. 'nanoff --listports' shows them.");
        }

        return new NanoFlasher(board.Name, isDry, terminal.Error, terminal.Cancellation).Deploy(settings, port);
    }

    private FlashOutcome FlashNative(ParseResult parsed, Terminal terminal, Board board, string settings)
    {
        Refuse(
            parsed, _port,
            "the native image goes through the Nucleo's ST-LINK, and not through a serial port. Leave this out.");
        byte[] image = NativeImage.BuiltInFor(board).WithSettings(settings);
        if (parsed.GetValue(_out) is { } name)
            return WriteFile(parsed, terminal, board, image, name);

        var place = new Place(_drive.Name);
        string? drive = parsed.GetValue(_drive) switch
        {
            null => NucleoDrive.Find(place),
            NoDrive => null,
            string folder => NucleoDrive.Check(folder, place),
        };
        var flasher = new NativeFlasher(board.Name, parsed.GetValue(_dryRun), terminal.Error, terminal.Cancellation);
        return drive is null ? flasher.RunStFlash(image) : flasher.Copy(image, drive);
    }

    private FlashOutcome WriteFile(ParseResult parsed, Terminal terminal, Board board, byte[] image, string name)
    {
        Refuse(parsed, _drive, $"{_out.Name} writes a file and flashes nothing. Leave one of the two out.");
        byte[] content = ImageFile.Encode(image, name, new Place(_out.Name));
        if (!parsed.GetValue(_dryRun))
        {
            using OutputFiles files = parsed.GetOutputs(terminal, board.Source);
            files.Open(parsed.GetNode(_out))!.Stream.Write(content);
            files.Commit();
        }

        string message = $"Wrote {name} with the settings of {board.Name}: "
            + $"{image.Length} bytes to load at {NativeImage.LoadAddressText}.";
        return new FlashOutcome([], message) { File = name };
    }

    private static JsonObject ToJson(Board board, string settings, FlashOutcome outcome, bool isDry) => new()
    {
        ["format"] = 1,
        ["board"] = board.Name,
        ["mcu"] = board[Keys.Mcu],
        ["runtime"] = board[Keys.Runtime],
        ["flashed"] = !isDry && outcome.File is null,
        ["file"] = outcome.File,
        ["drive"] = outcome.Drive,
        ["warnings"] = Strings(Hazards.Of(board)),
        ["settings"] = settings,
        ["commands"] = new JsonArray([.. outcome.Commands.Select(Strings)]),
    };

    private static void ShowPlan(Terminal terminal, Board board, string settings, FlashOutcome outcome)
    {
        terminal.Line($"{board.Name} on an {board[Keys.Mcu]}: nothing was run.");
        terminal.Heading("Settings");
        terminal.Line(settings);
        if ((outcome.File ?? outcome.Drive) is { } place)
        {
            terminal.Heading("The image would go to");
            terminal.Line(place);
            return;
        }

        terminal.Heading("Commands");
        foreach (string[] command in outcome.Commands)
            terminal.Line(Reports.Words.Command(command));
    }
}
