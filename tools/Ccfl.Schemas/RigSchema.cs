using System.Text.Json.Nodes;
using Ccfl.Bench.Rigs;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using static Ccfl.Schemas.SchemaBuilder;

namespace Ccfl.Schemas;

/// <summary>The schema of a rig file.</summary>
internal sealed class RigSchema(SchemaBuilder build)
{
    public static JsonObject Create()
    {
        var build = new SchemaBuilder();
        return build.Finish("rig", new RigSchema(build).File());
    }

    private JsonObject Number() => build.Quantity(Unit.None);

    private JsonObject File() => Map(
    [
        ("format", Format()),
        ("description", Text()),
        ("boot-time", build.Quantity(Unit.Second)),
        ("i2c-bus", Number()),
        ("power", build.Define("switch", () => AllOf(Map(SwitchKeys()), Has("gpio")))),
        ("dac", build.Define("dac", Dac)),
        ("pins", build.Define("pins", () => Map(Rig.PinNames.Select(name => (name, build.Define("pin", Pin)))))),
        ("faults", List(build.Define("relay", Relay))),
        ("signals", List(build.Define("sensor", SensorItem))),
    ]);

    private (string, JsonObject)[] SwitchKeys() => [("gpio", Number()), ("active", Choice(["high", "low"]))];

    private JsonObject Dac() => AllOf(
        Map([
            ("part", Choice(["ad5328"])), ("spi-bus", Number()), ("chip-select", Number()),
            ("reference", build.Quantity(Unit.Volt)),
        ]), Has("part"), Has("reference"));

    private JsonObject Pin() => AllOf(Map([.. SwitchKeys(), ("dac", Number())]), AnyOf(Has("gpio"), Has("dac")));

    private JsonObject Relay() => AllOf(
        Map([
            ("fault", Choice([.. Rig.RelayFaults.Select(Names.Of)])),
            ("lamp", Number()),
            ("channel", Number()),
            ("part", Text()),
            .. SwitchKeys(),
        ]), Has("fault"), Has("gpio"));

    private JsonObject SensorItem() => AllOf(
        Map(
        [
            ("signal", Choice([.. Rig.Gauges.Select(gauge => gauge.Name)])),
            ("part", Choice([Sensor.Ads1115, Sensor.Ina219])),
            (
                "address",
                new JsonObject
                {
                    ["type"] = Strings(["string", "integer"]),
                    ["pattern"] = Patterns.Whole("0x[0-9a-f]+"),
                }),
            ("response-time", build.Quantity(Unit.Second)),
            ("lamp", Number()),
            ("channel", Number()),
            ("input", Number()),
            ("per-volt", build.Quantity(null)),
            ("shunt", build.Quantity(Unit.Ohm)),
        ]),
        Has("signal"),
        Has("part"));
}
