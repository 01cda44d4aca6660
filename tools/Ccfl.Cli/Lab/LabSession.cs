using System.Text.Json;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Cli.Reports;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Steps;
using static Ccfl.Cli.Reports.JsonText;

namespace Ccfl.Cli.Lab;

/// <summary>A board in the lab. Whatever the user does is a scenario step, read by the scenario reader, so it can be saved as it is.</summary>
internal sealed class LabSession
{
    private const int StripPoints = 500, FramesPerPoint = 200, MostEvents = 40, MostSteps = 3000;

    private static readonly Gauge[] Charted = [Gauge.LampCurrent, Gauge.LampPeakVoltage, Gauge.SupplyVoltage];

    private readonly string _heading;
    private readonly Operator _hands;
    private readonly List<string> _steps = [];
    private readonly Queue<float[]> _strip = new();
    private readonly List<(double Seconds, string Text, bool IsBad)> _events = [];
    private readonly Dictionary<EventKind, int> _counts = [];
    private readonly Dictionary<string, FaultStep> _faults = [];

    public LabSession(string boardName, IReadOnlyList<string> changes)
    {
        Simulation = new Simulation(Board.Load(boardName, changes));
        Scope = new Scope(Simulation);
        _hands = new Operator(Simulation);
        string board = BuiltInBoards.Text(boardName) is null ? Path.GetFullPath(boardName) : boardName;
        _heading = $"format: 1\nname: Recorded in the lab\nboard: {JsonSerializer.Serialize(board)}\n"
            + $"set: {{{string.Join(", ", BoardLoader.ParseChanges(changes).Select(change => $"{change.Key}: {JsonSerializer.Serialize(change.AsText())}"))}}}\n";
        Simulation.Inverter.Timeline.Added += added =>
        {
            _counts[added.Kind] = _counts.GetValueOrDefault(added.Kind) + 1;
            Note(added.TimeSeconds, $"{Names.Of(added.Kind)} {added.Detail} {added.Lamp ?? added.Channel}".Trim(), added.Detail is not null);
        };

        Reading[] readings = [.. Charted.Select(gauge => Simulation.Meter[gauge])];
        var tallies = new Tally[readings.Length];
        Simulation.Meter.FrameEnded += () => Chart(readings, tallies);
    }

    public Simulation Simulation { get; }

    public Scope Scope { get; }

    /// <summary>Takes a step at the next whole millisecond, so that its saved time is exact.</summary>
    /// <param name="step">A scenario step without its time.</param>
    public void Take(JsonObject step)
    {
        double at = (Math.Floor(Simulation.NowSeconds * 1e3) + 1) / 1e3;
        if (_steps.Count == MostSteps || at >= Scenario.LongestSeconds - 1)
            throw new InputException(new Place("lab"), null, $"a scenario holds {MostSteps} steps and an hour. Save it, and restart.");

        string line = $"{{at: {at:F3} s, {string.Join(", ", step.Select(entry => $"{Plain(entry.Key)}: {Plain(entry.Value?.ToString() ?? "")}"))}}}";
        foreach (Step each in new StepReader(Simulation, Scenario.LongestSeconds).Read(YamlFile.Parse(line, "lab")).ToArray())
        {
            Simulation.At(each.AtSeconds, () => each.Take(_hands));
            Note(each.AtSeconds, each.Description, false);
            Track(each);
        }

        _steps.Add(line);
    }

    /// <summary>A scenario that ends now, and expects what now holds.</summary>
    public string Save()
    {
        double end = Math.Min(Scenario.LongestSeconds, (Math.Floor(Simulation.NowSeconds * 1e3) + 1) / 1e3);
        IEnumerable<string> expected = Simulation.Inverter.Monitors.Violations.Select(violation => $"{{violation: {Names.Of(violation.Kind)}}}")
            .Prepend($"{{state: {Names.Of(Simulation.State)}, fault: {Names.Of(Simulation.Fault)}, at: {Math.Floor(Math.Min(end, Simulation.NowSeconds) * 1e6) / 1e6:F6} s}}");
        return $"{_heading}duration: {end:F3} s\nsteps:\n{string.Concat(_steps.Select(step => $"  - {step}\n"))}expect:\n{string.Concat(expected.Select(item => $"  - {item}\n"))}";
    }

    /// <summary>What the page builds its controls from.</summary>
    public JsonObject Describe() => new()
    {
        ["name"] = Simulation.Board.Name,
        ["title"] = RunSummary.Title(Simulation.Board),
        ["mostSupply"] = Math.Min(BoardRules.HighestSupplyVolts(Simulation.Board.Part), Math.Ceiling(Math.Max(2 * Simulation.Board[Keys.Supply], Simulation.Board.HighestSupplyVolts))),
        ["faults"] = Strings(Simulation.Faults.Kinds.Where(kind => !FaultSyntax.IsOnPart(kind)).Select(Names.Of)),
        ["parts"] = new JsonArray([.. Simulation.Inverter.Channels[0].Stage.Netlist.Parts.IntersectBy(Simulation.Faults.PartNames, part => part.Name).Select(part => new JsonObject
        {
            ["name"] = part.Name,
            ["value"] = part.Value,
            ["unit"] = part.Kind switch { Circuits.PartKind.Capacitor => "F", Circuits.PartKind.Inductor => "H", _ => "Ω" },
        })]),
        ["traces"] = Strings(Scope.Names),
        ["shown"] = Strings(Simulation.Inverter.PlottedWaveforms.Append(Simulation.Inverter.Waveforms[1].Name)),
    };

    public JsonObject Snapshot() => new()
    {
        ["time"] = Simulation.NowSeconds,
        ["state"] = Names.Of(Simulation.State),
        ["trouble"] = Simulation.Fault != Fault.None ? Names.Of(Simulation.Fault) : Simulation.Warning != Fault.None ? $"warning: {Names.Of(Simulation.Warning)}" : "",
        ["violations"] = Strings(Simulation.Inverter.Monitors.Violations.Select(violation => violation.Message)),
        ["powered"] = Simulation.IsPowered,
        ["controls"] = new JsonObject { ["supply"] = Simulation.SupplyVolts, ["brightness"] = 100 * Simulation.Brightness, ["temperature"] = Simulation.Celsius },
        ["faults"] = new JsonArray([.. _faults.Values.Select(step => new JsonObject { ["kind"] = Names.Of(step.Fault.Kind), ["part"] = step.Fault.Part, ["amount"] = step.Fault.Amount })]),
        ["light"] = new JsonArray([.. Simulation.Meter.Readings.Where(reading => reading.Gauge == Gauge.Light).Select(reading => JsonValue.Create(reading.Steady))]),
        ["readings"] = new JsonArray([.. Rows().Select(row => Strings([row.Name, row.Value]))]),
        ["events"] = new JsonArray([.. _events.Select(each => new JsonObject { ["time"] = each.Seconds, ["text"] = each.Text, ["bad"] = each.IsBad })]),
        ["strip"] = new JsonArray([.. _strip.Select(point => new JsonArray([.. point.Select(value => JsonValue.Create(value))]))]),
        ["sweep"] = Scope.Sweep?.DeepClone(),
    };

    private static string Plain(string text) => text.Length is > 0 and < 60 && text.All(letter => char.IsAsciiLetterOrDigit(letter) || " .-%".Contains(letter))
        ? text
        : throw new InputException(new Place("lab"), null, $"{Spelling.Quote(text)} cannot be part of a step.");

    private IEnumerable<(string Name, string Value)> Rows() => new (string Name, Gauge Gauge)[]
        {
            ("Lamp current", Gauge.LampCurrent), ("Lamp voltage", Gauge.LampVoltage), ("Frequency", Gauge.Frequency), ("Duty", Gauge.Duty), ("Phase", Gauge.Phase), ("Input current", Gauge.InputCurrent),
        }
        .Where(row => Simulation.Meter.Has(row.Gauge)).Select(row => (row.Name, row.Gauge.Unit.Format(Math.Round(Simulation.Meter[row.Gauge].Steady, row.Gauge.Unit == Unit.Volt ? 1 : 6))))
        .Concat(new (string Name, EventKind Kind)[] { ("Strikes", EventKind.LampStruck), ("Retries", EventKind.Retry), ("Faults", EventKind.Fault) }.Select(row => (row.Name, $"{_counts.GetValueOrDefault(row.Kind)}")))
        .Append(("Worst tick", Unit.Second.Format(Simulation.Mcu.WorstTickSeconds, 3)));

    private void Track(Step step)
    {
        if (step is FaultStep injected)
            _faults[$"{injected.Fault.Kind} {injected.Fault.Part}"] = injected;
        foreach ((string name, FaultStep old) in step is ClearStep ? _faults.ToArray() : [])
        {
            if (step is ClearStep clear && old.Fault.Kind == (clear.Kind ?? old.Fault.Kind) && old.Fault.Part == (clear.Part ?? old.Fault.Part))
                _faults.Remove(name);
        }
    }

    private void Note(double seconds, string text, bool isBad)
    {
        _events.Insert(_events.Count(other => other.Seconds > seconds), (seconds, text, isBad));
        if (_events.Count > MostEvents)
            _events.RemoveAt(MostEvents);
    }

    private void Chart(Reading[] readings, Tally[] tallies)
    {
        for (int index = 0; index < readings.Length; index++)
            tallies[index] = tallies[index].Add(readings[index].Frame, Charted[index].Statistic);
        if (Simulation.Meter.Frames % FramesPerPoint != 0)
            return;

        _strip.Enqueue([(float)Simulation.NowSeconds, .. tallies.Select((tally, index) => (float)tally.Value(Charted[index].Statistic))]);
        Array.Clear(tallies);
        if (_strip.Count > StripPoints)
            _strip.Dequeue();
    }
}
