using System.CommandLine;
using System.CommandLine.Parsing;
using Ccfl.Boards.Input;
using Ccfl.Chips;
using Ccfl.Cli.Commands;

namespace Ccfl.Cli;

/// <summary>
/// The <c>ccfl</c> command: it finds the subcommand, and turns each kind of failure into its exit status.
/// </summary>
public static class CommandLine
{
    /// <summary>Runs the command in this process, as if its output were piped.</summary>
    /// <returns>The exit status.</returns>
    public static int Run(string[] arguments, TextWriter output, TextWriter error, CancellationToken cancellation) =>
        Run(arguments, new Terminal(output, error, IsInteractive: false, cancellation));

    internal static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Runs replacement firmware for CCFL controller chips against a simulated inverter.")
        {
            new RunCommand(terminal),
            new TestCommand(terminal),
            new LabCommand(terminal),
            new NewCommand(terminal),
            new DesignCommand(terminal),
            new CheckCommand(terminal),
            new SweepCommand(terminal),
            new CompareCommand(terminal),
            new ExportCommand(terminal),
            new ConformCommand(terminal),
            new ProfileCommand(terminal),
            new WiringCommand(terminal),
            new FlashCommand(terminal),
            new DeviceCommand(terminal),
            new MonitorCommand(terminal),
            new BoardsCommand(terminal),
            new SchemaCommand(terminal),
        };

        ParseResult parsed = root.Parse(
            arguments.Length > 0 ? arguments : ["--help"],
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (ParseError error in parsed.Errors)
                terminal.Error.WriteLine($"error: {Spelling.Printable(error.Message)}");
            Command command = parsed.CommandResult.Command;
            terminal.Error.WriteLine($"See 'ccfl {(command == root ? "" : command.Name + " ")}--help'.");
            return ExitCode.BadInput;
        }

        try
        {
            InputWarnings.SendTo(terminal.Warn);
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (InputException exception)
        {
            terminal.Problem(exception);
            return ExitCode.BadInput;
        }
        catch (Exception exception) when (exception.GetBaseException() is OperationCanceledException)
        {
            terminal.Error.WriteLine("Interrupted. No output file was changed.");
            return ExitCode.Interrupted;
        }
        catch (Exception exception)
            when (exception.GetBaseException() is IOException or UnauthorizedAccessException or NotModelledException)
        {
            terminal.Error.WriteLine($"error: {exception.GetBaseException().Message}");
            return ExitCode.OutsideFailed;
        }
    }
}
