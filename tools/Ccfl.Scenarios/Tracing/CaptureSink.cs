namespace Ccfl.Scenarios.Tracing;

/// <summary>The samples of one window, a list for each signal.</summary>
internal sealed record Capture(List<double> Seconds, List<double>[] Values);

/// <summary>Gathers short windows in memory, and hands over each as it ends.</summary>
internal sealed class CaptureSink(double stepSeconds, Action<Capture> captured) : ITraceSink
{
    private Capture? _capture;

    public void Sample(double seconds, ReadOnlySpan<double> values)
    {
        if (_capture is not null && seconds - _capture.Seconds[^1] > 1.5 * stepSeconds)
            End();

        _capture ??= new Capture([], [.. Enumerable.Range(0, values.Length).Select(_ => new List<double>())]);
        _capture.Seconds.Add(seconds);
        for (int index = 0; index < values.Length; index++)
            _capture.Values[index].Add(values[index]);
    }

    public void Edge(double seconds, ReadOnlySpan<double> values)
    {
    }

    public void End()
    {
        if (_capture is not null)
            captured(_capture);
        _capture = null;
    }
}
