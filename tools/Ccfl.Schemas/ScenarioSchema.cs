using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Steps;
using static Ccfl.Schemas.SchemaBuilder;

namespace Ccfl.Schemas;

/// <summary>The schema of a scenario file, from the readers' own lists of keys.</summary>
internal sealed class ScenarioSchema(SchemaBuilder build)
{
    public static JsonObject Create()
    {
        var build = new SchemaBuilder();
        var schema = new ScenarioSchema(build);
        return build.Finish(
            "scenario", Map(ScenarioLoader.FileKeys.Select(name => (name, schema.FileKey(name)))), Has("board"));
    }

    private JsonObject FileKey(string name) => name switch
    {
        "format" => Format(),
        "board" => new JsonObject { ["type"] = "string", ["examples"] = Strings(BuiltInBoards.Names) },
        "set" => new BoardSchema(build).AnyKeys(),
        "duration" => build.Quantity(Unit.Second),
        "seed" => build.Quantity(Unit.None),
        "steps" => List(build.Define("step", Step)),
        "expect" => List(
            build.Define("expectation", () => Map(ExpectationReader.Keys.Select(key => (key, ExpectationKey(key)))))),
        _ => Text(),
    };

    private JsonObject Step()
    {
        static IEnumerable<string> KeysOf(FaultKind kind) =>
            [.. FaultSyntax.PlaceKeys(kind), .. FaultSyntax.Values(kind).Select(value => value.Name)];
        IEnumerable<string> faultKeys = Enum.GetValues<FaultKind>().SelectMany(KeysOf);
        return AllOf(Map(StepReader.Keys.Concat(faultKeys).Select(name => (name, StepKey(name)))), Has("at"));
    }

    private JsonObject StepKey(string name) => name switch
    {
        "at" or "over" or "for" or "open-for" or "every" or "width" => build.Quantity(Unit.Second),
        "supply" => build.Quantity(Unit.Volt),
        "brightness" or "level" or "share" => build.Quantity(Unit.Percent),
        "temperature" => build.Quantity(Unit.Celsius),
        "frequency" => build.Quantity(Unit.Hertz),
        "lamp" or "channel" => build.Quantity(Unit.None),
        "fault" => Choice<FaultKind>(),
        "clear" => Choice([.. Names.All<FaultKind>().Keys, "all"]),
        "power" => Switch("on", "off", "cycle"),
        "part" => Text(),
        "set" or "ramp" => build.Define("controls", Controls),
        "pin" => new JsonObject { ["type"] = "object", ["additionalProperties"] = Level() },
        "ripple" or "noise" => new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = AnyOf(build.Quantity(Unit.Volt, Amplitude.Rms), new() { ["type"] = "object" }),
        },
        _ => build.Quantity(null),
    };

    private JsonObject Controls() =>
        Map(
            ((string[])["supply", "brightness", "temperature", "pin"]).Select(name => (name, StepKey(name))),
            (@"pin\..+", Level()));

    private JsonObject Level() => build.Define("level", () =>
        AnyOf(
            build.Quantity(Unit.Volt),
            Choice(["low", "high"]),
            Map([("frequency", build.Quantity(Unit.Hertz)), ("duty", build.Quantity(Unit.Percent))])));

    private JsonObject ExpectationKey(string name) => name switch
    {
        "signal" => Choice([.. Gauge.All.Select(gauge => gauge.Name)]),
        "event" => Choice<EventKind>(),
        "violation" => Choice<ViolationKind>(),
        "state" => Switch([.. Names.All<ControllerState>().Keys]),
        "fault" or "warning" => Choice<Fault>(),
        "absent" => Switch("true", "false", "yes", "no"),
        "at" or "from" or "to" or "within" or "average" => build.Quantity(Unit.Second),
        "tolerance" or "overshoot" => build.Quantity(Unit.Percent),
        "lamp" or "channel" or "count" => build.Quantity(Unit.None),
        _ => build.Quantity(null),
    };
}
