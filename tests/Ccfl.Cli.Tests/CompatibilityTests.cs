using System.Text.Json;
using System.Text.Json.Nodes;
using Ccfl.Bench.Rigs;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Firmware;
using Ccfl.Scenarios;

namespace Ccfl.Cli.Tests;

/// <summary>What users saved with a release, and what their scripts read from it, must go on working.</summary>
public class CompatibilityTests : CommandTest
{
    private static readonly string Release = Repository.PathOf("tests/released/2d7ccdb");
    private static readonly JsonObject JsonFields = JsonNode.Parse(File.ReadAllText(PathOf("json-fields.json")))!.AsObject();

    public static TheoryData<string> BoardFiles => [.. FilesIn("boards")];

    public static TheoryData<string> RigFiles => [.. FilesIn("rigs")];

    public static TheoryData<string, string, string> SettingsTexts =>
        [.. File.ReadLines(PathOf("settings.txt")).Select(line => line.Split(' ')).Select(words => (words[0], words[1], words[2]))];

    public static TheoryData<string> JsonCommands => [.. JsonFields.Select(command => command.Key)];

    public static TheoryData<string> OptionLists => [.. File.ReadLines(PathOf("options.txt"))];

    // The project's own tests already run a scenario that is still the same.
    public static MatrixTheoryData<string, string> ScenariosOnlyHere => new(Keys.Mcu.Choices, FilesIn("scenarios").Where(file =>
        !File.Exists(Repository.PathOf($"tests/{file}"))
        || File.ReadAllText(Repository.PathOf($"tests/{file}")) != File.ReadAllText(PathOf(file))));

    [Theory]
    [MemberData(nameof(BoardFiles))]
    public void A_board_file_opens_with_every_value(string file)
    {
        var board = Board.Load(PathOf(file));
        Assert.All(YamlFile.Read(PathOf(file)).Flatten().Where(node => node.Key != "format" && !KeyPath.IsEmptyGroup(node)), node =>
        {
            (BoardKey key, Board owner) = board.Find(node);
            object? loaded = key switch
            {
                TextKey text => owner[text],
                OptionalQuantityKey optional => owner[optional],
                _ => owner[(QuantityKey)key],
            };
            Assert.Equal(key.Read(node), loaded);
        });
        Assert.NotEmpty(Inverter.Build(board).Lamps);
    }

    [Theory]
    [MemberData(nameof(ScenariosOnlyHere))]
    public void A_scenario_passes(string mcu, string file) =>
        Scenario.Load(PathOf(file), $"mcu={mcu}").Run(TestContext.Current.CancellationToken).ThrowIfFailed();

    [Theory]
    [MemberData(nameof(RigFiles))]
    public void A_rig_file_opens_with_every_instrument(string file)
    {
        MapNode written = YamlFile.Read(PathOf(file));
        var rig = new Rig(written);
        Assert.Equal(0.1, rig.BootSeconds);
        Assert.NotNull(rig.Power);
        Assert.Equal(written["pins"]!.AsMap().Entries.Count, rig.LogicPins.Count + rig.AnalogPins.Count);
        Assert.Equal(written["faults"]!.AsList().Count, rig.Faults.Count);
        Assert.Equal(written["signals"]!.AsList().Count, rig.Sensors.Count);
    }

    [Theory]
    [MemberData(nameof(SettingsTexts))]
    public void Flashed_settings_still_light_their_board(string name, string mcu, string settings)
    {
        var board = Board.Load(PathOf($"boards/{name}.yaml"), $"mcu={mcu}");
        var simulation = new Simulation(board);
        simulation.Mcu.SettingsText = settings;
        RunResult run = simulation.RunUntil(0.8, TestContext.Current.CancellationToken);

        Assert.Equal(ControllerState.Running, run.State);
        Assert.Empty(run.Violations);
        Assert.All(
            run.Channels.SelectMany(channel => channel.Lamps), lamp => Near.Percent(board[Keys.LampCurrent], lamp.CurrentRmsAmps, 2));
    }

    [Theory]
    [MemberData(nameof(JsonCommands))]
    public void Every_JSON_field_keeps_its_name_and_type(string command)
    {
        string[] arguments = [.. command.Split(' ').Select(word => word.EndsWith(".yaml", StringComparison.Ordinal) ? PathOf(word) : word)];
        ILookup<string, string?> today =
            Fields(JsonNode.Parse(Ccfl([.. arguments, "--json"]).Output), "").ToLookup(field => field.Path, field => field.Type);

        Assert.All(JsonFields[command]!.AsObject(), released =>
        {
            Assert.Contains(released.Key, today.Select(field => field.Key));
            if (released.Value is not null)
                Assert.Contains((string)released.Value!, today[released.Key]);
        });
    }

    [Theory]
    [MemberData(nameof(OptionLists))]
    public void Every_command_keeps_its_options(string line)
    {
        string[] words = line.Split(' ');
        Finished help = Ccfl(words[0], "--help");
        AssertHas(help.Output, [$" {words[0]} ", .. words.Skip(1).Select(option => $"  {option} ")]);
    }

    private static string PathOf(string file) => Path.Combine(Release, file);

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.GetFiles(PathOf(folder), "*.yaml", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Release, path))
            .Order();

    // A list counts as a field of its own, so that one which was empty may fill.
    private static IEnumerable<(string Path, string? Type)> Fields(JsonNode? node, string path) => node switch
    {
        JsonObject map => map.SelectMany(member => Fields(member.Value, path == "" ? member.Key : $"{path}.{member.Key}")),
        JsonArray list => list.SelectMany(item => Fields(item, $"{path}[]")).Append(($"{path}[]", null)),
        _ => [(path, TypeOf(node))],
    };

    private static string? TypeOf(JsonNode? value) => value?.GetValueKind() switch
    {
        JsonValueKind.String => "text",
        JsonValueKind.Number => "number",
        JsonValueKind.True or JsonValueKind.False => "boolean",
        _ => null,
    };
}
