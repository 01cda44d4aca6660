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

    private readonly IReadOnlyList<Control> _controls = Control.All(simulation);

    /// <summary>Those of a step, apart from a fault's own.</summary>
    public static string[] Keys =>
        ["at", "over", "for", .. ControlKeys, "fault", "clear", "power", "ripple", "frequency", "noise"];

    /// <summary>Refuses to clear a fault that is not there, which would otherwise do nothing without a word.</summary>
    public static void CheckClears(IReadOnlyList<Step> steps)
    {
        List<InjectedFault> injected = [];
        foreach (Step step in steps)
        {
            if (step is FaultStep { Fault: var fault })
            {
                injected.Add(fault);
            }
            else if (step is ClearStep { Kind: { } kind } clear
                && !injected.Any(other => other.Kind == kind && other.Part == (clear.Part ?? other.Part)))
            {
                throw new InputException(
                    step.Place,
                    "steps.clear",
                    $"no {Names.Of(kind)} fault has been injected by then. Check the times and the names.");
            }
        }
    }

    public IEnumerable<Step> Read(MapNode item)
    {
        if (item["fault"] is { } fault)
            return ReadFault(item, FaultKinds[fault.AsChoice(simulation.Faults.Kinds.Select(Names.Of))]);
        if (item["clear"] is { } clear)
            return [ReadClear(item, clear.AsChoice([.. FaultKinds.Keys, "all"]))];
        if (item["power"] is { } power)
            return ReadPower(item, power.AsChoice(["on", "off", "cycle"]));
        if ((item["ripple"] ?? item["noise"]) is { } disturbed)
            return ReadDisturbances(item, disturbed);

        item.AllowOnly([.. Keys.Except(["for", "frequency"])]);
        return ReadControls(item);
    }

    private static double? ReadSpan(Node? node) => node?.AsQuantity(Unit.Second, 1e-6, Scenario.LongestSeconds);

    // Like Flatten, but a pin's own group of keys describes its pulses and stays whole.
    private static IEnumerable<Node> Unfold(MapNode map, string prefix) => map.Entries.SelectMany(entry =>
        entry.Value is MapNode group && !(prefix + entry.Key).StartsWith("pin.", StringComparison.Ordinal)
            ? Unfold(group, $"{prefix}{entry.Key}.")
            : [entry.Value with { Key = prefix + entry.Key }]);

    private static PulseStep ReadPulses(MapNode item, double at, Control control, MapNode pulses)
    {
        if (item["over"] is { } over)
            throw over.Problem("pulses cannot ramp. Give them a step of their own.");
        pulses.AllowOnly(["frequency", "duty"]);
        return new PulseStep(
            item.Place, at, control,
            pulses.Require("frequency", "200 Hz").AsQuantity(Unit.Hertz, 1, 200e3),
            pulses["duty"]?.AsQuantity(Unit.Percent, 0.001, 0.999) ?? 0.5);
    }

    private Control FindControl(Node node)
    {
        if (_controls.FirstOrDefault(control => control.Name == node.Key) is { } found)
            return found;
        if (Boards.Keys.All.Any(key => key.Name == node.Key))
        {
            throw node.Problem(
                "this cannot change during a run. "
                + "Put it under the scenario's own 'set', or use 'fault: part-drifted'.");
        }

        throw node.Problem(
            $"a step cannot set this. {Spelling.Suggest(node.Key, _controls.Select(control => control.Name))}");
    }

    private double ReadTime(MapNode item)
    {
        Node node = item.Require("at", "200 ms");
        double seconds = node.AsQuantity(Unit.Second, 0, Scenario.LongestSeconds);
        return seconds <= durationSeconds
            ? seconds
            : throw node.Problem(
                $"the run ends at {Unit.Second.Format(durationSeconds)}, before this step. Lengthen the duration.");
    }

    private List<Step> ReadControls(MapNode item)
    {
        double at = ReadTime(item);
        double over = ReadSpan(item["ramp"] is null ? item["over"] : item.Require("over", "100 ms")) ?? 0;
        List<Step> steps = [];
        HashSet<Control> given = [];
        foreach ((string name, Node value) in item.Entries.Where(entry => ControlKeys.Contains(entry.Key)))
        {
            foreach (Node setting in name is "set" or "ramp" or "pin"
                ? Unfold(value.AsMap(), name == "pin" ? "pin." : "")
                : [value with { Key = name }])
            {
                Control control = FindControl(setting);
                if (!given.Add(control))
                    throw setting.Problem("this step sets it twice. Keep one of the two.");
                steps.Add(setting is MapNode pulses && control.Pin is not null
                    ? ReadPulses(item, at, control, pulses)
                    : new SetStep(item.Place, at, control, control.Read(setting), over));
            }
        }

        return steps.Count > 0
            ? steps
            : throw item.Problem(
                "this step does nothing. "
                + "Add 'set', 'ramp', 'brightness', 'pin', 'ripple', 'noise', 'power', 'fault' or 'clear'.");
    }

    private List<Step> ReadDisturbances(MapNode item, Node disturbed)
    {
        bool isRipple = item["ripple"] is not null;
        item.AllowOnly(isRipple ? ["at", "ripple", "frequency", "for"] : ["at", "noise", "for"]);
        double at = ReadTime(item);
        double? hertz = isRipple
            ? item.Require("frequency", "120 Hz").AsQuantity(Unit.Hertz, 1, Disturbance.HighestRippleHz)
            : null;
        if (disturbed is not MapNode { Entries.Count: > 0 } places)
            throw disturbed.Problem("say what it is on, and how much, such as {supply: 500 mV}.");

        List<Step> steps = [];
        foreach (Node amount in Unfold(places, ""))
        {
            Control control = FindDisturbable(amount);
            if (steps.OfType<DisturbStep>().Any(step => step.Control == control))
                throw amount.Problem("this step sets it twice. Keep one of the two.");

            var start = new DisturbStep(
                item.Place, at, control,
                amount.AsQuantity(Unit.Volt, 0, control.Most, isRipple ? Amplitude.PeakToPeak : Amplitude.Rms),
                hertz);
            steps.Add(start);
            if (ReadSpan(item["for"]) is { } span)
                steps.Add(start with { AtSeconds = at + span, Volts = 0 });
        }

        return steps;
    }

    // A pad may be named with or without "pin".
    private Control FindDisturbable(Node node)
    {
        Control[] voltages = [.. _controls.Where(control => control.Unit == Unit.Volt)];
        if (Array.Find(voltages, control => control.Name == node.Key || control.Pin == node.Key) is { } found)
            return found;

        IEnumerable<string> names = voltages.Select(control => control.Pin ?? control.Name);
        throw node.Problem($"ripple and noise go on the supply or on a pin. {Spelling.Suggest(node.Key, names)}");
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
        FaultValue[] valueKeys = FaultSyntax.Values(kind);
        item.AllowOnly(["at", "fault", "for", .. FaultSyntax.PlaceKeys(kind), .. valueKeys.Select(key => key.Name)]);
        double at = ReadTime(item);
        double[] values = [.. valueKeys.Select(key => key.Read(item))];
        var fault = new InjectedFault(kind, values.ElementAtOrDefault(0))
        {
            EverySeconds = values.ElementAtOrDefault(1),
            Lamp = ReadLamp(item),
            Channel = ReadChannel(item),
            Part = FaultSyntax.IsOnPart(kind) ? ReadPart(item.Require("part", simulation.Faults.PartNames[0])) : null,
        };

        var step = new FaultStep(item.Place, at, fault);
        return ReadSpan(item["for"]) is { } span
            ? [step, new ClearStep(item.Place, at + span, kind, fault.Lamp, fault.Part, fault.Channel)]
            : [step];
    }

    private ClearStep ReadClear(MapNode item, string name)
    {
        FaultKind? kind = name == "all" ? null : FaultKinds[name];
        item.AllowOnly(["at", "clear", .. kind is { } known ? FaultSyntax.PlaceKeys(known) : []]);
        return new ClearStep(
            item.Place,
            ReadTime(item),
            kind,
            ReadLamp(item),
            item["part"] is { } part ? ReadPart(part) : null,
            ReadChannel(item));
    }

    private int? ReadLamp(MapNode item) => item["lamp"]?.AsWholeNumber(1, simulation.Faults.LampCount);

    private int? ReadChannel(MapNode item) => item["channel"]?.AsWholeNumber(1, simulation.Faults.ChannelCount);

    // A part may be written as its board key.
    private string ReadPart(Node node) => (node.AsText().StartsWith("stage.", StringComparison.OrdinalIgnoreCase)
        ? new TextNode(node.Place, node.Key, node.AsText()["stage.".Length..])
        : node).AsChoice(simulation.Faults.PartNames);
}
