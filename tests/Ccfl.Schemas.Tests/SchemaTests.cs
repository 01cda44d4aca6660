using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ccfl.Bench.Rigs;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Scenarios;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Ccfl.Schemas.Tests;

/// <summary>The shipped schemas in a validator, as an editor uses them, beside the loaders.</summary>
public class SchemaTests
{
    private const string Stage =
        "stage: {type: buck-royer, primary-inductance: 44u, resonant-capacitor: 100n, ballast-capacitor: 22p, buck-inductor: 150u}\n";
    private const string Lamp = "lamp: {voltage: 375, current: 5 mA, strike-voltage: 1 kV}\n";
    private const string Chip = "replaces: UCC2973PW\ncontroller.mode-capacitor: 106K\n";
    private const string Most = $"{Chip}{Stage}{Lamp}stage.turns-ratio: '1:67'\n", Whole = $"{Most}supply: 12 V\n";

    private static readonly Dictionary<string, JsonSchema> Schemas =
        ((string[])["board", "scenario", "rig"])
            .ToDictionary(kind => kind, kind => JsonSchema.FromText(File.ReadAllText(Repository.PathOf($"schemas/{kind}.schema.json"))));

    [Theory]
    [InlineData("board", "boards")]
    [InlineData("board", "tests/released/2d7ccdb/boards")]
    [InlineData("scenario", "tests/scenarios")]
    [InlineData("scenario", "tests/released/2d7ccdb/scenarios/bench")]
    [InlineData("rig", "tests/released/2d7ccdb/rigs")]
    public void A_schema_takes_the_projects_files_as_they_are_and_in_capitals(string kind, string folder)
    {
        string[] files = Directory.GetFiles(Repository.PathOf(folder), "*.yaml", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(IsValid(kind, File.ReadAllText(file))));
        Assert.All(files, file => Assert.True(IsValid(kind, File.ReadAllText(file).ToUpperInvariant())));
    }

    [Theory]
    [InlineData("board", $"{Most}Supply: 9-20V\nMCU: Esp32S3\nLowest-Temperature: \u221210 \u00B0C")]
    [InlineData("board", $"{Chip}{Stage}{Lamp}supply: 12\nSTAGE.SECONDARY-INDUCTANCE: 0,2 H")]
    [InlineData("board", $"{Whole}stage.lamps: 2\nLamp-2: {{Voltage: 400 Vrms, stage: {{ballast-capacitor: 270 e-1 p}}}}", false)]
    [InlineData(
        "board", $"{Whole}stage.lamps: 2\nLamp-2: {{Voltage: 400 Vrms, stage: {{ballast-capacitor: 27e-12}}}}\nlamp1.current: 4.5 mA(rms)")]
    [InlineData(
        "board",
        $"{Whole}channel-1: {{stage.stray-capacitance: 2p2, controller: {{r11: 1k5 ohms}}}}\nactual: {{lamp: {{voltage: 1.1 kVp-p}}}}")]
    [InlineData("board", $"{Whole}adapter:\ncontroller: {{boot-time: 1 min, clamp-voltage: NONE}}\ndescription: 1707")]
    [InlineData("board", $"{Most}supply: banana", false)]
    [InlineData("board", $"{Most}supply: 12 A", false)]
    [InlineData("board", $"{Most}supply: 12 Vrms", false)]
    [InlineData("board", Most, false)]
    [InlineData("board", $"{Chip}{Stage}supply: 12 V\nstage.turns-ratio: 67", false)]
    [InlineData("board", $"{Chip}{Stage}{Lamp}supply: 12 V", false)]
    [InlineData("board", $"{Whole}brightness: 0.8", false)]
    [InlineData("board", $"{Whole}stage.stray-capacitance: 683", false)]
    [InlineData("board", $"{Whole}stage.balast-capacitor: 22 pF", false)]
    [InlineData("board", $"{Whole}lamp-1: {{votlage: 400 V}}", false)]
    [InlineData(
        "scenario",
        "Board: UCC3973\nSet: {Lamp.Voltage: 400 Vrms}\nDuration: 1 MIN\nSteps: [{At: 1 s, Fault: Shorted-Turns, Share: 2 %}, {at: 2 s, "
        + "set: {pin.dim: HIGH}}]")]
    [InlineData("scenario", "board: ucc3973\nexpect: [{Signal: Lamp.Crest-Factor, MAX: 1.7}, {event: fault, absent: yes}]")]
    [InlineData("scenario", "board: ucc3973\nsteps: [{at: 1 s, fault: lamp-broken}]", false)]
    [InlineData("scenario", "board: ucc3973\nsteps: [{at: 1 s, supply: banana}]", false)]
    [InlineData("scenario", "board: ucc3973\nsteps: [{supply: 5 V}]", false)]
    [InlineData("scenario", "board: ucc3973\nset: {supply: banana}", false)]
    [InlineData("scenario", "duration: 1 s", false)]
    [InlineData("rig", "Power: {GPIO: 17, Active: LOW}\nSignals: [{signal: input.current, part: INA219, address: 0x41, shunt: 0R1}]")]
    [InlineData("rig", "power: {active: low}", false)]
    [InlineData("rig", "faults: [{fault: lamp-aged, gpio: 4}]", false)]
    [InlineData("rig", "boot-time: banana", false)]
    public void A_schema_and_its_loader_agree(string kind, string text, bool isGood = true) =>
        Assert.Equal((isGood, isGood), (Loads(kind, text), IsValid(kind, text)));

    private static bool Loads(string kind, string text) => Record.Exception(() =>
    {
        MapNode file = YamlFile.Parse(text, "file.yaml");
        return kind switch { "board" => BoardLoader.Load(file), "scenario" => ScenarioLoader.Load(file, []), _ => (object)new Rig(file) };
    }) switch
    {
        null => true,
        InputException => false,
        var other => throw other,
    };

    private static bool IsValid(string kind, string text)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return Schemas[kind].Evaluate(JsonSerializer.SerializeToElement(ToJson(stream.Documents[0].RootNode))).IsValid;
    }

    private static JsonNode? ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Select(entry => KeyValuePair.Create(entry.Key.ToString(), ToJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        YamlScalarNode { Style: not ScalarStyle.Plain } quoted => quoted.Value,
        _ when node.ToString() == "" => null,
        _ when bool.TryParse(node.ToString(), out bool truth) => truth,
        _ => double.TryParse(node.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : node.ToString(),
    };
}
