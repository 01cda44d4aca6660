using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Lab;

/// <summary>
/// A scope's memory. Like peak detection on a real one, it samples fast at any timebase,
/// and keeps each column's least and most.
/// The gates come first among its traces, and then the waveforms.
/// </summary>
internal sealed class Acquisition
{
    private const int MostScreenColumns = 500;

    // Misses the crest of a 100 kHz sine by under 1 %.
    private const double LongestStepSeconds = 400e-9;

    // More than the slowest cycle, so that a running stage always triggers.
    private const double SearchSeconds = 110e-6;

    private readonly Scheduler _scheduler;
    private readonly (Sampler Sampler, int[] Traces)[] _samplers;
    private readonly SampleClock[] _clocks;
    private readonly Queue<(long Time, int Gate, bool IsHigh)> _edges = [];
    private readonly bool[] _gates;
    private readonly long _stepClocks, _samplesPerColumn;
    private long _from;

    public Acquisition(
        Scheduler scheduler, IReadOnlyList<LogicLine> gates, IReadOnlyList<Waveform> waves, ScopeSettings settings)
    {
        _scheduler = scheduler;
        _gates = [.. gates.Select(gate => gate.Wire.IsHigh)];
        long spanClocks = scheduler.ToClocks(settings.SpanSeconds);
        double columnClocks = (double)spanClocks / MostScreenColumns;
        _samplesPerColumn = (long)Math.Ceiling(columnClocks / scheduler.ToClocks(LongestStepSeconds));
        _stepClocks = (long)Math.Ceiling(columnClocks / _samplesPerColumn);
        ScreenColumns = (int)(spanClocks / ColumnClocks) + 1;
        Capacity = ScreenColumns + (int)Math.Max(ScreenColumns, scheduler.ToClocks(SearchSeconds) / ColumnClocks);
        Least = [.. Enumerable.Range(0, gates.Count + waves.Count).Select(_ => new double[Capacity])];
        Most = [.. Least.Select(_ => new double[Capacity])];

        _from = scheduler.Now + 1;
        long to = settings.IsContinuous ? long.MaxValue : _from + (Capacity * ColumnClocks);
        int[][] circuits = [.. Enumerable.Range(0, waves.Count)
            .GroupBy(wave => waves[wave].Probe.Circuit)
            .Select(group => group.ToArray())];
        _clocks = [.. circuits.Select(_ => new SampleClock([(_from, to)], _stepClocks))];
        _samplers = [.. circuits.Zip(_clocks, SamplerOf)];

        (Sampler, int[]) SamplerOf(int[] ownWaves, SampleClock clock)
        {
            var sampler = new Sampler(ownWaves.Select(wave => waves[wave].Probe), clock);
            return (sampler, [.. ownWaves.Select(wave => gates.Count + wave)]);
        }
    }

    public int ScreenColumns { get; }

    /// <summary>In columns: a screen, and room to look for a trigger.</summary>
    public int Capacity { get; }

    /// <summary>By trace, and then by column.</summary>
    public double[][] Least { get; }

    public double[][] Most { get; }

    public bool IsEnvelope => _samplesPerColumn > 1;

    public double ColumnSeconds => _scheduler.ToSeconds(ColumnClocks);

    private long ColumnClocks => _stepClocks * _samplesPerColumn;

    private int Count { get; set; }

    public double ColumnAt(double seconds) => (seconds - _scheduler.ToSeconds(_from)) / ColumnSeconds;

    public void AddEdge(int gate, bool isHigh) => _edges.Enqueue((_scheduler.Now, gate, isHigh));

    /// <summary>Takes the columns whose time has passed. Tells whether the memory is full.</summary>
    public bool Fill()
    {
        while (Count < Capacity && _from + ((Count + 1) * ColumnClocks) <= _scheduler.Now)
        {
            TakeGates(Count);
            TakeWaves(Count++);
        }

        return Count == Capacity;
    }

    /// <summary>Makes room, and keeps the last screen.</summary>
    public void Slide()
    {
        int dropped = Count - ScreenColumns;
        foreach (double[] trace in Least.Concat(Most))
            Array.Copy(trace, dropped, trace, 0, ScreenColumns);
        _from += dropped * ColumnClocks;
        Count = ScreenColumns;
    }

    public void Stop() => Array.ForEach(_clocks, clock => clock.Stop());

    private void TakeGates(int column)
    {
        for (int gate = 0; gate < _gates.Length; gate++)
            Least[gate][column] = Most[gate][column] = _gates[gate] ? 1 : 0;

        long end = _from + ((column + 1) * ColumnClocks);
        while (_edges.TryPeek(out (long Time, int Gate, bool IsHigh) edge) && edge.Time < end)
        {
            _edges.Dequeue();
            _gates[edge.Gate] = edge.IsHigh;
            if (IsEnvelope)
                (Least[edge.Gate][column], Most[edge.Gate][column]) = (0, 1);
        }
    }

    private void TakeWaves(int column)
    {
        foreach ((Sampler sampler, int[] traces) in _samplers)
        {
            for (int sample = 0; sample < _samplesPerColumn; sample++)
            {
                foreach (int trace in traces)
                {
                    double value = sampler.Read();
                    Least[trace][column] = sample == 0 ? value : Math.Min(value, Least[trace][column]);
                    Most[trace][column] = sample == 0 ? value : Math.Max(value, Most[trace][column]);
                }
            }
        }
    }
}
