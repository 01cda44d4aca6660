using System.Text.Json;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Steps;

namespace Ccfl.Lab;

/// <summary>
/// What the user has done. Each thing is a scenario step, read by the scenario reader, so it can be saved as it is.
/// A step waits for its time, and for ever in a pause, so where the controls stand is kept here.
/// </summary>
internal sealed class LabSteps
{
    private const int MostSteps = 3000;

    private static readonly Place Lab = new("lab");

    private readonly Simulation _simulation;
    private readonly Operator _hands;
    private readonly string _heading;
    private readonly List<string> _lines = [];
    private readonly List<InjectedFault> _faults = [];
    private readonly Dictionary<string, Step> _positions = [];

    public LabSteps(Simulation simulation, string boardName, IReadOnlyList<string> changes)
    {
        _simulation = simulation;
        _hands = new Operator(simulation);
        bool isFile = BuiltInBoards.Text(boardName) is null && Path.Exists(boardName);
        IEnumerable<string> settings =
            BoardLoader.ParseChanges(changes).Select(change => $"{change.Key}: {Quoted(change.AsText())}");
        _heading = "format: 1\nname: Recorded in the lab\nboard: "
            + $"{Quoted(isFile ? Path.GetFullPath(boardName) : boardName)}\nset: {{{string.Join(", ", settings)}}}\n";
    }

    public IReadOnlyList<InjectedFault> Faults => _faults;

    public bool IsPowered { get; private set; } = true;

    private double NextMillisecond => (Math.Floor(_simulation.NowSeconds * 1e3) + 1) / 1e3;

    public double ValueOf(Control control) =>
        (_positions.GetValueOrDefault(control.Name) as SetStep)?.Value ?? control.Get(_simulation);

    public PulseStep? PulsesOn(Control control) => _positions.GetValueOrDefault(control.Name) as PulseStep;

    /// <summary>Takes a step at the next whole millisecond, so that its saved time is exact.</summary>
    /// <param name="step">A scenario step without its time.</param>
    public Step[] Take(JsonObject step)
    {
        double at = NextMillisecond;
        if (_lines.Count == MostSteps || at >= Scenario.LongestSeconds - 1)
        {
            throw new InputException(
                Lab, null, $"a scenario holds {MostSteps} steps and an hour. Save it, and restart.");
        }

        string line = $"{{at: {at:F3} s, {Entries(step)}}}";
        Step[] taken = [.. new StepReader(_simulation, Scenario.LongestSeconds).Read(YamlFile.Parse(line, Lab.Source))];
        foreach (Step each in taken)
        {
            _simulation.At(each.AtSeconds, () => each.Take(_hands));
            Track(each);
        }

        _lines.Add(line);
        return taken;
    }

    /// <summary>A scenario that ends now, and expects what now holds.</summary>
    public string Save()
    {
        double end = Math.Min(Scenario.LongestSeconds, NextMillisecond);
        double judgedAt = Math.Floor(Math.Min(end, _simulation.NowSeconds) * 1e6) / 1e6;
        IEnumerable<string> expected = _simulation.Inverter.Monitors.Violations.Select(violation =>
            $"{{violation: {Names.Of(violation.Kind)}}}")
            .Prepend(
                $"{{state: {Names.Of(_simulation.State)}, fault: {Names.Of(_simulation.Fault)}, at: {judgedAt:F6} s}}");
        return $"{_heading}duration: {end:F3} s\nsteps:\n{Items(_lines)}expect:\n{Items(expected)}";
    }

    private static string Items(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"  - {line}\n"));

    private static string Quoted(string text) => JsonSerializer.Serialize(text);

    private static string Entries(JsonObject map) =>
        string.Join(", ", map.Select(entry => $"{Plain(entry.Key)}: {ValueOf(entry.Value)}"));

    private static string ValueOf(JsonNode? value) =>
        value is JsonObject inner ? $"{{{Entries(inner)}}}" : Plain(value?.ToString() ?? "");

    private static string Plain(string text)
    {
        bool isPlain = text.All(letter => char.IsAsciiLetterOrDigit(letter) || " .-%".Contains(letter));
        if (!isPlain || text.Length is 0 or >= 60)
            throw new InputException(Lab, null, $"{Spelling.Quote(text)} cannot be part of a step.");
        return text;
    }

    private void Track(Step step)
    {
        switch (step)
        {
            case SetStep set:
                _positions[set.Control.Name] = set;
                break;
            case PulseStep pulses:
                _positions[pulses.Control.Name] = pulses;
                break;
            case PowerStep power:
                IsPowered = power.On;
                break;
            case FaultStep { Fault: var fault }:
                _faults.RemoveAll(fault.Replaces);
                _faults.Add(fault);
                break;
            case ClearStep clear:
                _faults.RemoveAll(fault => fault.Matches(clear.Kind, clear.Lamp, clear.Part, clear.Channel));
                break;
        }
    }
}
