using System.Runtime.InteropServices;
using Ccfl.Outputs;

namespace Ccfl.Cli;

/// <summary>
/// The first signal asks the command to stop in order. A second ends the process at once. Neither leaves a draft.
/// </summary>
internal sealed class Interrupts : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration[] _registrations;
    private int _signalCount;

    public Interrupts() => _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, StopOrEnd),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, StopOrEnd),

        // A terminal that closes can send this twice, and a bench must still be switched off.
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop),
        PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => Drafts.Abandon()),
    ];

    public CancellationToken Cancellation => _stop.Token;

    // The token's source is left alone, as a handler may still be running.
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void StopOrEnd(PosixSignalContext context)
    {
        if (Interlocked.Increment(ref _signalCount) == 1)
            Stop(context);
        else
            Drafts.Abandon();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        _stop.Cancel();
    }
}
