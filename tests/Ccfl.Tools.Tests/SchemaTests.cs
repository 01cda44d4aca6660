using System.Text.Json;
using System.Text.Json.Nodes;
using Ccfl.Boards.Input;
using Json.Schema;

namespace Ccfl.Tools.Tests;

/// <summary>The shipped schemas in a validator, as an editor uses them.</summary>
public class SchemaTests
{
    [Theory]
    [InlineData("board", "boards", "replaces: UCC3973\nstage: {balast-capacitor: 22 pF}")]
    [InlineData("scenario", "tests/scenarios", "board: ucc3973\nsteps: [{at: 1 s, fault: lamp-broken}]")]
    public void A_schema_takes_the_projects_files_and_marks_a_misspelling(string kind, string folder, string misspelt)
    {
        var schema = JsonSchema.FromText(File.ReadAllText(Repository.PathOf($"schemas/{kind}.schema.json")));
        string[] files = Directory.GetFiles(Repository.PathOf(folder), "*.yaml", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(IsValid(YamlFile.Read(file))));
        Assert.False(IsValid(YamlFile.Parse(misspelt, "misspelt")));

        bool IsValid(Node file) => schema.Evaluate(JsonSerializer.SerializeToElement(ToJson(file))).IsValid;
    }

    private static JsonNode? ToJson(Node node) => node switch
    {
        MapNode map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))),
        ListNode list => new JsonArray([.. list.Items.Select(ToJson)]),
        TextNode { Text: "" } => null,
        _ => int.TryParse(node.AsText(), out int whole) ? whole : node.AsText(),
    };
}
