using System.Text.Json.Nodes;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Cli.Lab;

/// <summary>A triggered oscilloscope on a simulation's gates and waveforms. It takes one sweep each time it is armed.</summary>
internal sealed class Scope
{
    private const int MostPoints = 500;

    // More than the slowest cycle, so that a running stage always triggers.
    private const double SearchSeconds = 110e-6;

    private readonly Scheduler _scheduler;
    private readonly LogicLine[] _gates;
    private readonly IReadOnlyList<Waveform> _waves;
    private readonly List<(long Time, int Gate, bool IsHigh)> _edges = [];
    private (Sampler Sampler, int[] Waves)[] _samplers = [];
    private long _from, _step, _to;
    private int _points, _misses;

    public Scope(Simulation simulation)
    {
        _scheduler = simulation.Inverter.Scheduler;
        _gates = [.. simulation.Inverter.LogicLines.Where(line => line.Name.StartsWith("gate", StringComparison.Ordinal)).Take(4)];
        _waves = simulation.Inverter.Waveforms;
        Trigger = _waves[0].Name;
        foreach ((int index, LogicLine gate) in _gates.Index())
        {
            gate.Wire.Changed += high =>
            {
                if (IsArmed)
                    _edges.Add((_scheduler.Now, index, high));
            };
        }
    }

    public double SpanSeconds { get; set; } = 50e-6;

    /// <summary>It triggers as this rises through the middle of its range.</summary>
    public string Trigger { get; set; }

    public IEnumerable<string> Names => _gates.Select(gate => gate.Name).Concat(_waves.Select(wave => wave.Name));

    public bool IsArmed => _samplers.Length > 0;

    /// <summary>The latest sweep.</summary>
    public JsonObject? Sweep { get; private set; }

    private int PointsBeforeTrigger => _points / 10;

    public void Arm()
    {
        long span = _scheduler.ToClocks(SpanSeconds);
        _step = (span + MostPoints - 1) / MostPoints;
        _points = (int)(span / _step) + 1;
        _from = _scheduler.Now + 1;
        _to = _from + (_step * (_points + Math.Max(_points, _scheduler.ToClocks(SearchSeconds) / _step)));
        _edges.Clear();
        _edges.AddRange(_gates.Select((gate, index) => (0L, index, gate.Wire.IsHigh)));
        _samplers = [.. Enumerable.Range(0, _waves.Count).GroupBy(index => _waves[index].Probe.Circuit)
            .Select(group => (new Sampler(group.Select(index => _waves[index].Probe), new SampleClock([(_from, _to)], _step)), group.ToArray()))];
    }

    /// <summary>Finishes the sweep if its time has passed.</summary>
    public void Collect()
    {
        if (!IsArmed || _scheduler.Now <= _to)
            return;

        double[][] traces = TakeTraces();
        double[] source = traces[Names.ToList().IndexOf(Trigger)];
        double level = (source.Min() + source.Max()) / 2;
        int edge = Enumerable.Range(PointsBeforeTrigger, source.Length - _points).FirstOrDefault(index => source[index - 1] <= level && source[index] > level && source.Max() - source.Min() > 1e-4);

        // Like a scope on auto, it holds its picture through a gap between bursts.
        _misses = edge > 0 ? 0 : _misses + 1;
        if (_misses is > 0 and < 10 && Sweep is not null)
            return;

        int first = Math.Max(0, edge - PointsBeforeTrigger);
        Sweep = new JsonObject
        {
            ["triggered"] = edge > 0,
            ["start"] = -PointsBeforeTrigger * _scheduler.ToSeconds(_step),
            ["step"] = _scheduler.ToSeconds(_step),
            ["traces"] = new JsonArray([.. Names.Select((name, index) => new JsonObject
            {
                ["name"] = name,
                ["unit"] = index < _gates.Length ? null : _waves[index - _gates.Length].Unit.Symbol,
                ["values"] = new JsonArray([.. traces[index].Skip(first).Take(_points).Select(value => JsonValue.Create((float)value))]),
            })]),
        };
    }

    private double[][] TakeTraces()
    {
        int count = (int)((_to - _from) / _step);
        double[][] traces = [.. Names.Select(_ => new double[count])];
        foreach ((long time, int gate, bool isHigh) in _edges)
            traces[gate].AsSpan((int)Math.Clamp((time - _from + _step - 1) / _step, 0, count)).Fill(isHigh ? 1 : 0);
        foreach ((Sampler sampler, int[] waves) in _samplers)
        {
            for (int index = 0; index < count * waves.Length; index++)
                traces[_gates.Length + waves[index % waves.Length]][index / waves.Length] = sampler.Read();
        }

        _samplers = [];
        return traces;
    }
}
