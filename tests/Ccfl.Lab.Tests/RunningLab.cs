namespace Ccfl.Lab.Tests;

/// <summary>A lab on a free port of the loopback address.</summary>
internal sealed class RunningLab : IAsyncDisposable
{
    private readonly LabServer _server;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;

    public RunningLab()
        : this("ucc3973", "controller.mode-capacitor=1 uF")
    {
    }

    public RunningLab(string board, params string[] changes)
    {
        _server = new LabServer(() => new LabSession(board, changes), 0);
        _running = Task.Factory.StartNew(() => _server.Run(_stop.Token), TaskCreationOptions.LongRunning);
    }

    public string Origin => _server.Origin;

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _server.Dispose();
        _stop.Dispose();
    }
}
