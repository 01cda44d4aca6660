using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Scenarios.Expectations;

namespace Ccfl.Scenarios.Tracing;

/// <summary>Takes what a <see cref="Recorder"/> gives, in order of time: the value of every signal.</summary>
internal interface ITraceSink
{
    /// <summary>One of the evenly spaced samples.</summary>
    void Sample(double seconds, ReadOnlySpan<double> values);

    /// <summary>A logic line or the state changed, between samples.</summary>
    void Edge(double seconds, ReadOnlySpan<double> values);
}

/// <summary>
/// Streams signals to a sink frame by frame, so it needs no more memory for a longer run. It does not change the run.
/// </summary>
internal sealed class Recorder
{
    private readonly Scheduler _scheduler;
    private readonly ITraceSink _sink;
    private readonly (long From, long To)[] _windows;
    private readonly SampleClock _clock;
    private readonly double[] _values;
    private readonly List<(long Time, int Signal, double Value)> _edges = [];
    private readonly List<(int Signal, Reading Reading)> _gauges = [];
    private readonly List<(int[] Signals, Sampler Sampler)> _samplers = [];
    private int _window;

    /// <param name="windows">
    /// In order, and not overlapping. A sample that falls on a window's end is part of it.
    /// </param>
    public Recorder(
        Simulation simulation,
        IReadOnlyList<TraceSignal> signals,
        IEnumerable<Window> windows,
        double stepSeconds,
        ITraceSink sink)
    {
        _scheduler = simulation.Inverter.Scheduler;
        _sink = sink;
        _values = new double[signals.Count];
        _windows = [.. windows.Select(window =>
            (_scheduler.ToClocks(window.FromSeconds), _scheduler.ToClocks(window.ToSeconds) + 1))];
        long step = Math.Max(1, _scheduler.ToClocks(stepSeconds));
        _clock = new SampleClock(_windows, step);

        List<(int Signal, Probe Probe)> waves = [];
        foreach ((int index, TraceSignal signal) in signals.Index())
        {
            if (signal.Kind == TraceKind.Envelope)
                _gauges.Add((index, simulation.Meter.Readings[signal.Index]));
            else if (signal.Kind == TraceKind.Wave)
                waves.Add((index, simulation.Inverter.Waveforms[signal.Index].Probe));
            else if (signal.Kind == TraceKind.Logic)
                simulation.Inverter.LogicLines[signal.Index].Wire.Drive(high => NoteEdge(index, high ? 1 : 0));
            else
                simulation.Inverter.Timeline.StateChanged += () => NoteEdge(index, (int)simulation.State);
        }

        foreach (IGrouping<Circuit, (int Signal, Probe Probe)> group in waves.GroupBy(wave => wave.Probe.Circuit))
        {
            _samplers.Add(
                (
                    [.. group.Select(wave => wave.Signal)],
                    new Sampler(group.Select(wave => wave.Probe), new SampleClock(_windows, step))));
        }

        simulation.Meter.FrameEnded += EndFrame;
    }

    /// <summary>Gives the sink all that happened before now.</summary>
    public void Flush()
    {
        foreach ((long time, int signal, double value) in _edges)
        {
            SampleBefore(time);
            _values[signal] = value;
            while (_window < _windows.Length && time >= _windows[_window].To)
                _window++;
            if (_window < _windows.Length && time > _windows[_window].From)
                _sink.Edge(_scheduler.ToSeconds(time), _values);
        }

        _edges.Clear();
        SampleBefore(_scheduler.Now);
    }

    // Two circuits report their edges in turn, so one may be a little older than the last.
    private void NoteEdge(int signal, double value)
    {
        int place = _edges.Count;
        while (place > 0 && _edges[place - 1].Time > _scheduler.Now)
            place--;
        _edges.Insert(place, (_scheduler.Now, signal, value));
    }

    private void EndFrame()
    {
        Flush();
        foreach ((int signal, Reading reading) in _gauges)
            _values[signal] = reading.FrameValue;
    }

    private void SampleBefore(long time)
    {
        for (; _clock.Next < time; _clock.MoveOn())
        {
            foreach ((int[] signals, Sampler sampler) in _samplers)
            {
                foreach (int signal in signals)
                    _values[signal] = sampler.Read();
            }

            _sink.Sample(_scheduler.ToSeconds(_clock.Next), _values);
        }
    }
}
