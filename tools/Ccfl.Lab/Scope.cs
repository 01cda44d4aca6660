using System.Text.Json.Nodes;
using Ccfl.Boards.Input;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Lab;

/// <summary>
/// A triggered oscilloscope on a simulation's gates and waveforms. It takes one sweep each time it is armed.
/// </summary>
internal sealed class Scope
{
    /// <summary>The event of anything that the user does.</summary>
    public const string StepEvent = "step";

    private const int MissesToHold = 10;

    private readonly Scheduler _scheduler;
    private readonly LogicLine[] _gates;
    private readonly IReadOnlyList<Waveform> _waves;
    private readonly Reference? _reference;
    private Acquisition? _memory;
    private double? _eventSeconds;
    private int _misses;
    private bool _hasShot;

    public Scope(Simulation simulation, Reference? reference)
    {
        _scheduler = simulation.Inverter.Scheduler;
        _gates =
        [
            .. simulation.Inverter.LogicLines.Where(line => line.Name.StartsWith("gate", StringComparison.Ordinal))
                .Take(4),
        ];
        _waves = simulation.Inverter.Waveforms;
        _reference = reference;
        Names = [.. _gates.Select(gate => gate.Name), .. _waves.Select(wave => wave.Name)];
        Settings = new ScopeSettings(_waves[0].Name);
        foreach ((int index, LogicLine gate) in _gates.Index())
            gate.Wire.Changed += isHigh => _memory?.AddEdge(index, isHigh);
        simulation.Inverter.Timeline.Added += added => Hear(Emulator.Names.Of(added.Kind), added.TimeSeconds);
    }

    public static IEnumerable<string> Events =>
        Enum.GetValues<EventKind>()
            .Select(Emulator.Names.Of)
            .Append(StepEvent)
            .Select(name => ScopeSettings.EventPrefix + name);

    /// <summary>Setting them starts afresh, also after a single shot.</summary>
    public ScopeSettings Settings
    {
        get;
        set
        {
            field = value;
            Disarm();
            (_hasShot, _misses) = (false, MissesToHold);
        }
    }

    public List<string> Names { get; }

    public bool IsArmed => _memory is not null;

    /// <summary>"running", "waiting" for what may come only once, or "stopped" after a single shot.</summary>
    public string Status => _hasShot ? "stopped" : Settings.IsSingle || Settings.IsOnEvent ? "waiting" : "running";

    /// <summary>The latest sweep.</summary>
    public JsonObject? Sweep { get; private set; }

    public void Arm()
    {
        if (!_hasShot)
            _memory ??= new Acquisition(_scheduler, _gates, _waves, Settings);
    }

    public void Hear(string eventName, double seconds)
    {
        if (IsArmed && Settings.Trigger == ScopeSettings.EventPrefix + eventName)
            _eventSeconds ??= seconds;
    }

    /// <summary>Takes what has passed, and finishes the sweep if it can.</summary>
    public void Collect()
    {
        while (_memory is { } memory && memory.Fill())
        {
            int before = (int)(Settings.BeforeShare * (memory.ScreenColumns - 1));
            int? trigger = FindTrigger(memory, before);
            if (trigger is null && Settings.IsContinuous)
            {
                memory.Slide();
                continue;
            }

            // Like a scope on auto, it holds its picture through a gap between bursts.
            _misses = trigger is null ? _misses + 1 : 0;
            if (trigger is not null || (!Settings.IsSingle && _misses >= MissesToHold))
                Sweep = Describe(memory, trigger, before);
            _hasShot = Settings.IsSingle && trigger is not null;
            Disarm();
        }
    }

    // What is left of a decay is far below what any probe shows.
    private static JsonArray Numbers(double[] values, Unit? unit) =>
        [.. values.Select(value => JsonValue.Create((float)(Math.Round(value, unit == Unit.Ampere ? 7 : 3) + 0.0)))];

    private void Disarm()
    {
        _memory?.Stop();
        (_memory, _eventSeconds) = (null, null);
    }

    private int? FindTrigger(Acquisition memory, int before)
    {
        int end = memory.Capacity - memory.ScreenColumns + before + 1;
        if (!Settings.IsOnEvent)
            return EdgeTrigger.Find(memory, Names.IndexOf(Settings.Trigger), before..end, Settings);
        return _eventSeconds is { } seconds && memory.ColumnAt(seconds) < end
            ? (int)Math.Max(0, memory.ColumnAt(seconds))
            : null;
    }

    private JsonObject Describe(Acquisition memory, int? trigger, int before)
    {
        int zero = trigger ?? before, first = Math.Max(0, zero - before);
        Range screen = first..(first + memory.ScreenColumns);
        return new JsonObject
        {
            ["triggered"] = trigger is not null,
            ["start"] = (first - zero) * memory.ColumnSeconds,
            ["step"] = memory.ColumnSeconds,
            ["traces"] = new JsonArray([.. Names.Select(DescribeTrace)]),
            ["reference"] =
                _reference?.Beside(memory.Most[Names.IndexOf(_reference.Signal)][screen], memory.ColumnSeconds),
        };

        JsonObject DescribeTrace(string name, int trace)
        {
            Unit? unit = trace < _gates.Length ? null : _waves[trace - _gates.Length].Unit;
            return new JsonObject
            {
                ["name"] = name,
                ["unit"] = unit?.Symbol,
                ["values"] = Numbers(memory.Most[trace][screen], unit),
                ["least"] = memory.IsEnvelope ? Numbers(memory.Least[trace][screen], unit) : null,
            };
        }
    }
}
