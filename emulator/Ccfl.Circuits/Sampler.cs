namespace Ccfl.Circuits;

/// <summary>
/// Evenly spaced samples of some probes of one circuit.
/// They are worked out beside its steps, so they do not change the run.
/// </summary>
public sealed class Sampler
{
    private readonly Queue<double> _values = new();
    private readonly SampleClock _clock;

    public Sampler(IEnumerable<Probe> probes, SampleClock clock)
    {
        (Probes, _clock) = ([.. probes], clock);
        Probes[0].Circuit.Sample(this);
    }

    internal Probe[] Probes { get; }

    internal long Next => _clock.Next;

    /// <summary>The oldest unread value from before now. Each sample has one for each probe.</summary>
    public double Read()
    {
        if (_values.Count == 0)
            Probes[0].Circuit.SampleUntilNow();
        return _values.Dequeue();
    }

    internal void Add(double value) => _values.Enqueue(value);

    internal void MoveOn() => _clock.MoveOn();
}
