using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Scenarios.Tracing;

internal enum TraceKind
{
    /// <summary>A gauge: one value for each frame.</summary>
    Envelope,

    /// <summary>The value at an instant.</summary>
    Wave,
    Logic,

    /// <summary>The controller's state, by its number.</summary>
    State,
}

/// <summary>Something that can be traced.</summary>
/// <param name="Index">Its place among the simulation's signals of that kind.</param>
internal sealed record TraceSignal(string Name, TraceKind Kind, Unit Unit, int Index)
{
    public static IReadOnlyList<TraceSignal> All(Simulation simulation) =>
    [
        new("state", TraceKind.State, Unit.None, 0),
        .. simulation.Inverter.LogicLines.Select((line, index) =>
            new TraceSignal(line.Name, TraceKind.Logic, Unit.None, index)),
        .. simulation.Meter.Readings.Select((reading, index) =>
            new TraceSignal(NameOf(simulation.Meter, index), TraceKind.Envelope, reading.Gauge.Unit, index)),
        .. simulation.Inverter.Waveforms.Select((wave, index) =>
            new TraceSignal(wave.Name, TraceKind.Wave, wave.Unit, index)),
    ];

    private static string NameOf(Meter meter, int index)
    {
        Gauge gauge = meter.Readings[index].Gauge;
        return Names.Numbered(gauge.Name, meter.Readings.Take(index).Count(reading => reading.Gauge == gauge));
    }
}
