using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Steps;
using static Ccfl.Cli.Reports.JsonText;

namespace Ccfl.Cli.Reports;

/// <summary>JSON Schemas from the loaders' own definitions. They guide an editor; the loader has the last word.</summary>
internal static class Schemas
{
    private static JsonObject Choice(IEnumerable<string> words) => new() { ["enum"] = Strings(words) };

    private static JsonObject Choice<T>()
        where T : struct, Enum => Choice(Names.All<T>().Keys);

    private static JsonObject Value() => new() { ["type"] = Strings(["string", "number", "boolean"]) };

    private static JsonObject Map(IEnumerable<(string Name, JsonObject Schema)> members) => new()
    {
        ["type"] = Strings(["object", "null"]),
        ["properties"] = new JsonObject(members.DistinctBy(member => member.Name).Select(member => KeyValuePair.Create(member.Name, (JsonNode?)member.Schema))),
        ["additionalProperties"] = false,
    };

    private static JsonObject Of(BoardKey key)
    {
        JsonObject schema = key is TextKey { Choices.Count: > 0 } text ? Choice(text.Choices) : Value();
        string range = key is QuantityKey quantity ? $" From {quantity.Unit.Format(quantity.Least)} to {quantity.Unit.Format(quantity.Most)}." : "";
        schema["description"] = $"{key.Meaning}.{range} " + string.Join(' ', key.Uses.Select(Describe));
        return schema;
    }

    private static string Describe(KeyUse use)
    {
        string parts = use.Parts.Count == Parts.All.Count ? "Every part" : string.Join(", ", use.Parts);
        string onNative = use.NativeValue is { } value ? $" On the native runtime: '{value}'." : "";
        return $"{parts}: {(use.IsRequired ? "required, such as" : "by default")} '{use.Value}'.{onNative}";
    }

    // Keys can be nested, or joined by dots, and there can be a set for one channel or lamp.
    private static JsonObject Group(IEnumerable<BoardKey> keys, int depth = 0, params (string, JsonObject)[] others)
    {
        JsonObject map = Map([.. others, .. keys.GroupBy(key => key.Name.Split('.')[depth]).Select(group =>
            (group.Key, group.First().Name.Split('.').Length > depth + 1 ? Group(group, depth + 1) : Of(group.First())))]);
        map["patternProperties"] = new JsonObject { [depth == 0 ? @"\.|^(channel|lamp)-[0-9]+$" : @"\."] = new JsonObject() };
        return map;
    }

    public static JsonObject Board()
    {
        JsonObject schema = Group(Keys.All, 0, ("format", new JsonObject { ["const"] = 1 }));
        schema["required"] = Strings([Keys.Replaces.Name]);
        return schema;
    }

    public static JsonObject Scenario()
    {
        IEnumerable<string> faults = Names.All<FaultKind>().Keys;
        IEnumerable<string> faultKeys = Enum.GetValues<FaultKind>().SelectMany(kind => FaultSyntax.PlaceKeys(kind).Concat(FaultSyntax.Values(kind).Select(value => value.Name)));
        JsonObject step = Map([("fault", Choice(faults)), ("clear", Choice([.. faults, "all"])), ("power", Value()), .. StepReader.Keys.Concat(faultKeys).Select(name => (name, new JsonObject()))]);
        JsonObject expectation = Map(
        [
            ("signal", Choice(Gauge.All.Select(gauge => gauge.Name))), ("event", Choice<EventKind>()), ("violation", Choice<ViolationKind>()),
            ("state", Choice<ControllerState>()), ("fault", Choice<Fault>()), ("warning", Choice<Fault>()), .. ExpectationReader.Keys.Select(name => (name, Value())),
        ]);
        JsonObject schema = Map(ScenarioLoader.FileKeys.Select(name => (name, name switch
        {
            "board" => new JsonObject { ["type"] = "string", ["examples"] = Strings(BuiltInBoards.Names) },
            "set" => Group(Keys.All, 0, [.. Keys.All.Where(key => key.Name.Contains('.', StringComparison.Ordinal)).Select(key => (key.Name, Of(key)))]),
            "steps" or "expect" => new JsonObject { ["type"] = Strings(["array", "null"]), ["items"] = name == "steps" ? step : expectation },
            _ => Value(),
        })));
        schema["required"] = Strings(["board"]);
        return schema;
    }
}
