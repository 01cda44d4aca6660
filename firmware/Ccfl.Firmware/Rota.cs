namespace Ccfl.Firmware;

/// <summary>The work that need not be done in every tick. A tick has time for one of these.</summary>
internal enum Job
{
    SmoothDimming,

    /// <summary>The serial link. It takes most of a tick, so the loop holds meanwhile.</summary>
    Link,
    SetBursts,
    Diagnose,
    DiagnoseAgain,
}

/// <summary>Says whose turn it is. The jobs go round, from the first to a family's last.</summary>
internal sealed class Rota(Job last)
{
    private Job _next;

    public Job Next()
    {
        Job job = _next;
        _next = job == last ? Job.SmoothDimming : job + 1;
        return job;
    }

    public void Restart() => _next = Job.SmoothDimming;
}
