using System.Runtime.InteropServices;
using System.Text;
using Ccfl.Cli;

Console.OutputEncoding = new UTF8Encoding(false);

// Stopping in order removes half-written files.
using var interrupted = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return CommandLine.Run(args, new Terminal(Console.Out, Console.Error, !Console.IsOutputRedirected, interrupted.Token));

void Interrupt(PosixSignalContext context)
{
    context.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
}
