using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;

namespace Ccfl.Scenarios.Steps;

/// <summary>Reads the items under <c>steps</c>.</summary>
internal sealed class StepReader(Simulation simulation, double durationSeconds)
{
    private const double DefaultPowerOffSeconds = 0.02;

    private static readonly string[] ControlKeys = ["set", "ramp", "pin", "supply", "brightness", "temperature"];
    private static readonly IReadOnlyDictionary<string, FaultKind> FaultKinds = Names.All<FaultKind>();

    /// <summary>Refuses to clear a fault that is not there, which would otherwise do nothing without a word.</summary>
    public static void CheckClears(IReadOnlyList<Step> steps)
    {
        List<InjectedFault> injected = [];
        foreach (Step step in steps)
        {
            if (step is FaultStep { Fault: var fault })
                injected.Add(fault);
            else if (step is ClearStep { Kind: { } kind } clear && !injected.Any(other => other.Kind == kind && other.Part == (clear.Part ?? other.Part)))
                throw new InputException(step.Place, "steps.clear", $"no {Names.Of(kind)} fault has been injected by then. Check the times and the names.");
        }
    }

    public IEnumerable<Step> Read(MapNode item)
    {
        if (item["fault"] is { } fault)
            return ReadFault(item, FaultKinds[fault.AsChoice(FaultKinds.Keys)]);
        if (item["clear"] is { } clear)
            return [ReadClear(item, clear.AsChoice([.. FaultKinds.Keys, "all"]))];
        if (item["power"] is { } power)
            return ReadPower(item, power.AsChoice(["on", "off", "cycle"]));

        item.AllowOnly(["at", "over", .. ControlKeys, "fault", "clear", "power"]);
        return ReadControls(item);
    }

    private static double ReadValue(MapNode item, QuantityKey key) =>
        key.ReadValue(key.Default is { } text ? item[key.Name] ?? new TextNode(item.Place, key.Name, text) : item.Require(key.Name, key.Example!));

    private static double? ReadSpan(Node? node) => node?.AsQuantity(Unit.Second, 1e-6, Scenario.LongestSeconds);

    private static Control FindControl(Node node) => Control.All.FirstOrDefault(control => control.Name == node.Key) ?? throw node.Problem(
        Keys.All.Any(key => key.Name == node.Key)
            ? "this cannot change during a run. Put it under the scenario's own 'set', or use 'fault: part-drifted'."
            : $"a step cannot set this. {Spelling.Suggest(node.Key, Control.All.Select(control => control.Name))}");

    private double ReadTime(MapNode item)
    {
        Node node = item.Require("at", "200 ms");
        double seconds = node.AsQuantity(Unit.Second, 0, Scenario.LongestSeconds);
        return seconds <= durationSeconds
            ? seconds
            : throw node.Problem($"the run ends at {Unit.Second.Format(durationSeconds)}, before this step. Lengthen the duration.");
    }

    private List<Step> ReadControls(MapNode item)
    {
        double at = ReadTime(item);
        double over = ReadSpan(item["ramp"] is null ? item["over"] : item.Require("over", "100 ms")) ?? 0;
        List<Step> steps = [];
        foreach ((string name, Node value) in item.Entries.Where(entry => ControlKeys.Contains(entry.Key)))
        {
            IEnumerable<Node> settings = name is "set" or "ramp" or "pin" ? value.AsMap().Flatten(name == "pin" ? "pin." : "") : [value with { Key = name }];
            foreach (Node setting in settings)
            {
                Control control = FindControl(setting);
                if (control.Range is null && over > 0)
                    throw setting.Problem("a logic level cannot ramp. Give it a step of its own, without 'over'.");
                if (steps.OfType<SetStep>().Any(step => step.Control == control))
                    throw setting.Problem("this step sets it twice. Keep one of the two.");
                steps.Add(new SetStep(item.Place, at, control, control.Read(setting), over));
            }
        }

        return steps.Count > 0 ? steps : throw item.Problem("this step does nothing. Add 'set', 'ramp', 'brightness', 'pin', 'power', 'fault' or 'clear'.");
    }

    private IEnumerable<Step> ReadPower(MapNode item, string action)
    {
        item.AllowOnly(action == "on" ? ["at", "power"] : ["at", "power", "for"]);
        double at = ReadTime(item);
        double? offSeconds = ReadSpan(item["for"]) ?? (action == "cycle" ? DefaultPowerOffSeconds : null);
        var first = new PowerStep(item.Place, at, action == "on");
        return offSeconds is { } off ? [first, new PowerStep(item.Place, at + off, true)] : [first];
    }

    private IEnumerable<Step> ReadFault(MapNode item, FaultKind kind)
    {
        QuantityKey[] valueKeys = FaultSyntax.ValueKeys(kind);
        item.AllowOnly(["at", "fault", "for", .. FaultSyntax.PlaceKeys(kind), .. valueKeys.Select(key => key.Name)]);
        double at = ReadTime(item);
        double[] values = [.. valueKeys.Select(key => ReadValue(item, key))];
        var fault = new InjectedFault(kind, values.ElementAtOrDefault(0))
        {
            EverySeconds = values.ElementAtOrDefault(1),
            Lamp = ReadLamp(item),
            Part = FaultSyntax.IsOnPart(kind) ? ReadPart(item.Require("part", simulation.Faults.PartNames[^1])) : null,
        };

        var step = new FaultStep(item.Place, at, fault);
        return ReadSpan(item["for"]) is { } span ? [step, new ClearStep(item.Place, at + span, kind, fault.Lamp, fault.Part)] : [step];
    }

    private ClearStep ReadClear(MapNode item, string name)
    {
        FaultKind? kind = name == "all" ? null : FaultKinds[name];
        item.AllowOnly(["at", "clear", .. kind is { } known ? FaultSyntax.PlaceKeys(known) : []]);
        return new ClearStep(item.Place, ReadTime(item), kind, ReadLamp(item), item["part"] is { } part ? ReadPart(part) : null);
    }

    private int? ReadLamp(MapNode item) => item["lamp"]?.AsWholeNumber(1, simulation.Faults.LampCount);

    // A part may be written as its board key.
    private string ReadPart(Node node) => (node.AsText().StartsWith("stage.", StringComparison.OrdinalIgnoreCase)
        ? new TextNode(node.Place, node.Key, node.AsText()["stage.".Length..])
        : node).AsChoice(simulation.Faults.PartNames);
}
