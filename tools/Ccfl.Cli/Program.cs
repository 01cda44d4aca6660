using System.Text;
using Ccfl.Cli;

Console.OutputEncoding = new UTF8Encoding(false);

using var interrupts = new Interrupts();
try
{
    return CommandLine.Run(
        args, new Terminal(Console.Out, Console.Error, !Console.IsOutputRedirected, interrupts.Cancellation));
}
catch (IOException)
{
    // Not even a message could be written, as when the terminal has closed.
    return interrupts.Cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.OutsideFailed;
}
