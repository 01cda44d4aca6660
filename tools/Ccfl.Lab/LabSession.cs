using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Reports;
using Ccfl.Scenarios.Steps;
using Ccfl.Schematics.Stages;
using static Ccfl.Reports.JsonText;

namespace Ccfl.Lab;

/// <summary>A board in the lab, as the page sees it.</summary>
internal sealed class LabSession
{
    private const int MostEvents = 40;

    private readonly LabSteps _steps;
    private readonly LabReadings _readings;
    private readonly Reference? _reference;
    private readonly IReadOnlyList<Control> _controls;
    private readonly List<(double Seconds, string Text, bool IsBad)> _events = [];
    private string _whoseTrouble = "";

    public LabSession(string boardName, IReadOnlyList<string> changes, Reference? reference = null)
    {
        Simulation = new Simulation(Board.Load(boardName, changes));
        Scope = new Scope(Simulation, reference);
        _reference = reference;
        _steps = new LabSteps(Simulation, boardName, changes);
        _readings = new LabReadings(Simulation);
        _controls = Control.All(Simulation);
        Simulation.Inverter.Timeline.Added += Hear;
    }

    public Simulation Simulation { get; }

    public Scope Scope { get; }

    /// <param name="step">A scenario step without its time.</param>
    public void Take(JsonObject step)
    {
        foreach (Step each in _steps.Take(step))
        {
            Note(each.AtSeconds, each.Description, false);
            Scope.Hear(Scope.StepEvent, each.AtSeconds);
        }
    }

    public string Save() => _steps.Save();

    /// <summary>What the page builds its controls from.</summary>
    public JsonObject Describe()
    {
        (Board board, Inverter inverter, FaultInjector faults) =
            (Simulation.Board, Simulation.Inverter, Simulation.Faults);
        FaultKind[] kinds = [.. faults.Kinds.Where(kind => !FaultSyntax.IsOnPart(kind))];
        return new JsonObject
        {
            ["name"] = board.Name,
            ["title"] = RunSummary.Title(board),
            ["description"] = board[Keys.Description],
            ["mostSupply"] = Math.Min(
                BoardRules.HighestSupplyVolts(board.Part),
                Math.Ceiling(Math.Max(2 * board[Keys.Supply], board.HighestSupplyVolts))),
            ["faults"] = Strings(kinds.Select(Names.Of)),
            ["faultPlaces"] = Strings(kinds.Select(kind => FaultSyntax.PlaceKeys(kind).FirstOrDefault("board"))),
            ["parts"] = PartsOf(inverter.Channels[0]),
            ["channels"] = new JsonArray([.. inverter.Channels.Select((channel, index) =>
                new JsonObject { ["parts"] = PartsOf(channel), ["drawing"] = StageDrawing.Of(board, index) })]),
            ["lampCount"] = faults.LampCount,
            ["pins"] = Strings(Simulation.Pins.Keys),
            ["traces"] = Strings(Scope.Names),
            ["events"] = Strings(Scope.Events),
            ["shown"] = Strings([.. inverter.PlottedWaveforms.Append(inverter.Waveforms[1].Name)
                .Append(_reference?.Signal).OfType<string>().Distinct()]),
        };
    }

    public JsonObject Snapshot() => new()
    {
        ["time"] = Simulation.NowSeconds,
        ["state"] = Names.Of(Simulation.State),
        ["trouble"] = Trouble(),
        ["suspects"] = Strings(Suspects()),
        ["violations"] = Strings(Simulation.Inverter.Monitors.Violations.Select(violation => violation.Message)),
        ["notes"] = Strings(Notes.Write(Simulation.Inverter)),
        ["powered"] = _steps.IsPowered,
        ["controls"] = new JsonObject(
            _controls.Where(control => control.Pin is null)
                .Select(control => KeyValuePair.Create(control.Name, PositionOf(control)))),
        ["pins"] = new JsonObject(
            _controls.Where(control => control.Pin is not null)
                .Select(control => KeyValuePair.Create<string, JsonNode?>(control.Pin!, DriveOf(control)))),
        ["faults"] = new JsonArray([.. _steps.Faults.Select(Describe)]),
        ["light"] = new JsonArray([.. Simulation.Meter.Readings.Where(reading => reading.Gauge == Gauge.Light)
            .Select(reading => JsonValue.Create(reading.Steady))]),
        ["readings"] = _readings.Rows,
        ["lamps"] = _readings.Lamps,
        ["channels"] = _readings.Channels,
        ["events"] = new JsonArray([.. _events.Select(each =>
            new JsonObject { ["time"] = each.Seconds, ["text"] = each.Text, ["bad"] = each.IsBad })]),
        ["strip"] = _readings.Strip,
        ["scope"] = Scope.Settings.ToJson(),
        ["scopeStatus"] = Scope.Status,
        ["sweep"] = Scope.Sweep?.DeepClone(),
    };

    private static JsonObject Describe(InjectedFault fault) =>
        new()
        {
            ["kind"] = Names.Of(fault.Kind),
            ["part"] = fault.Part,
            ["amount"] = fault.Amount,
            ["lamp"] = fault.Lamp,
            ["channel"] = fault.Channel,
        };

    private JsonArray PartsOf(Channel channel) => [.. channel.Stage.Netlist.Parts.IntersectBy(
        Simulation.Faults.PartNames, part => part.Name).Select(part => new JsonObject
    {
        ["name"] = part.Name,
        ["value"] = part.Value,
        ["unit"] = part.Kind switch { PartKind.Capacitor => "F", PartKind.Inductor => "H", _ => "Ω" },
    })];

    private JsonNode? PositionOf(Control control) =>
        _steps.ValueOf(control) * (control.Name == Keys.Brightness.Name ? 100 : 1);

    private JsonObject DriveOf(Control pin) => _steps.PulsesOn(pin) is { } pulses
        ? new JsonObject { ["hertz"] = pulses.Hertz, ["duty"] = 100 * pulses.Duty }
        : new JsonObject { ["volts"] = _steps.ValueOf(pin) };

    private string Trouble()
    {
        if (Simulation.Fault != Fault.None)
            return Names.Of(Simulation.Fault);
        return Simulation.Warning == Fault.None ? "" : $"warning: {Names.Of(Simulation.Warning)}";
    }

    private string[] Suspects()
    {
        if (Trouble() == "")
            return [];

        Inverter inverter = Simulation.Inverter;
        string[] lamps = [.. inverter.Lamps
            .Index()
            .Where(lamp => inverter.Timeline.IsSuspect(lamp.Item))
            .Select(lamp => $"lamp {lamp.Index + 1}")];
        if (Simulation.State == ControllerState.Fault && lamps.Length > 0)
            return lamps;
        return _whoseTrouble == "" ? [] : [_whoseTrouble];
    }

    private void Hear(RunEvent happened)
    {
        string whose = happened switch
        {
            { Lamp: { } lamp } => $"lamp {lamp}",
            { Channel: { } channel } => $"channel {channel}",
            _ => "",
        };
        if (happened.Kind is EventKind.Fault or EventKind.Warning)
            _whoseTrouble = whose;
        string what = $"{Names.Of(happened.Kind)} {happened.Detail}".Trim();
        Note(happened.TimeSeconds, whose == "" ? what : $"{what}, {whose}", happened.Detail is not null);
    }

    private void Note(double seconds, string text, bool isBad)
    {
        _events.Insert(_events.Count(other => other.Seconds > seconds), (seconds, text, isBad));
        if (_events.Count > MostEvents)
            _events.RemoveAt(MostEvents);
    }
}
