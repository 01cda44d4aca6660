using System.Text.Json.Nodes;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using static Ccfl.Reports.JsonText;

namespace Ccfl.Lab;

/// <summary>The lab's meters, and its strip chart of the first lamp.</summary>
internal sealed class LabReadings
{
    private const int StripPoints = 500, FramesPerPoint = 200;

    private static readonly Gauge[] Charted = [Gauge.LampCurrent, Gauge.LampPeakVoltage, Gauge.SupplyVoltage];
    private static readonly (string Name, Gauge Gauge)[] LampGauges =
        [("Lamp current", Gauge.LampCurrent), ("Lamp voltage", Gauge.LampVoltage)];
    private static readonly (string Name, Gauge Gauge)[] ChannelGauges =
        [("Frequency", Gauge.Frequency), ("Duty", Gauge.Duty), ("Phase", Gauge.Phase)];
    private static readonly (string Name, EventKind Kind)[] Counted =
        [("Strikes", EventKind.LampStruck), ("Retries", EventKind.Retry), ("Faults", EventKind.Fault)];

    private readonly Simulation _simulation;
    private readonly Queue<float[]> _strip = new();
    private readonly Dictionary<EventKind, int> _counts = [];

    public LabReadings(Simulation simulation)
    {
        _simulation = simulation;
        simulation.Inverter.Timeline.Added += added => _counts[added.Kind] = _counts.GetValueOrDefault(added.Kind) + 1;
        Reading[] readings = [.. Charted.Select(gauge => simulation.Meter[gauge])];
        var tallies = new Tally[readings.Length];
        simulation.Meter.FrameEnded += () => Chart(readings, tallies);
    }

    public JsonArray Strip =>
        [.. _strip.Select(point => new JsonArray([.. point.Select(value => JsonValue.Create(value))]))];

    /// <summary>Pairs of a name and a figure, for the first lamp and channel and for the whole.</summary>
    public JsonArray Rows =>
    [
        .. Present([.. LampGauges, .. ChannelGauges, ("Input current", Gauge.InputCurrent)])
            .Select(row => Strings([row.Name, Figure(row.Gauge, 1)])),
        .. Counted.Select(row => Strings([row.Name, $"{_counts.GetValueOrDefault(row.Kind)}"])),
        Strings(["Worst tick", Unit.Second.Format(_simulation.Mcu.WorstTickSeconds, 3)]),
    ];

    public JsonArray Lamps => Table(LampGauges, _simulation.Faults.LampCount);

    public JsonArray Channels => Table(ChannelGauges, _simulation.Faults.ChannelCount);

    private IEnumerable<(string Name, Gauge Gauge)> Present((string Name, Gauge Gauge)[] rows) =>
        rows.Where(row => _simulation.Meter.Has(row.Gauge));

    private JsonArray Table((string Name, Gauge Gauge)[] gauges, int count) =>
        [.. Enumerable.Range(1, count)
            .Select(number => Strings(Present(gauges).Select(row => Figure(row.Gauge, number))))];

    private string Figure(Gauge gauge, int number) =>
        gauge.Unit.Format(Math.Round(_simulation.Meter[gauge, number].Steady, gauge.Unit == Unit.Volt ? 1 : 6));

    private void Chart(Reading[] readings, Tally[] tallies)
    {
        for (int index = 0; index < readings.Length; index++)
            tallies[index] = tallies[index].Add(readings[index].Frame, Charted[index].Statistic);
        if (_simulation.Meter.Frames % FramesPerPoint != 0)
            return;

        _strip.Enqueue([
            (float)_simulation.NowSeconds,
            .. tallies.Select((tally, index) => (float)tally.Value(Charted[index].Statistic)),
        ]);
        Array.Clear(tallies);
        if (_strip.Count > StripPoints)
            _strip.Dequeue();
    }
}
