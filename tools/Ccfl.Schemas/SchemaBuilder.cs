using System.Text.Json.Nodes;
using Ccfl.Boards.Input;
using Ccfl.Emulator;

namespace Ccfl.Schemas;

/// <summary>
/// The pieces of one JSON Schema. It takes all that the loader takes; the loader also judges values together.
/// </summary>
internal sealed class SchemaBuilder
{
    private readonly JsonObject _definitions = [];

    public static JsonArray Strings(IEnumerable<string> words) => new([.. words]);

    public static JsonObject Anything() => [];

    public static JsonObject Text() => new() { ["type"] = Strings(["string", "number", "boolean", "null"]) };

    public static JsonObject List(JsonObject items) =>
        new() { ["type"] = Strings(["array", "null"]), ["items"] = items };

    public static JsonObject AnyOf(params IEnumerable<JsonObject> choices) =>
        new() { ["anyOf"] = new JsonArray([.. choices]) };

    public static JsonObject AllOf(params IEnumerable<JsonObject> parts) =>
        new() { ["allOf"] = new JsonArray([.. parts]) };

    /// <summary>The words are listed as well, for an editor to offer.</summary>
    public static JsonObject Choice(IReadOnlyCollection<string> words, string? pattern = null) => new()
    {
        ["type"] = "string",
        ["pattern"] = Patterns.Whole(pattern ?? Patterns.OneOf(words)),
        ["examples"] = Strings(words),
    };

    public static JsonObject Choice<T>()
        where T : struct, Enum => Choice([.. Names.All<T>().Keys]);

    /// <summary>Some editors read on, off, yes and no as booleans.</summary>
    public static JsonObject Switch(params string[] words) =>
        AnyOf(Choice(words), new JsonObject { ["type"] = "boolean" });

    /// <summary>A map that has a key, in any case.</summary>
    public static JsonObject Has(string name) => new()
    {
        ["type"] = "object",
        ["not"] = new JsonObject
        {
            ["propertyNames"] =
                new JsonObject { ["not"] = new JsonObject { ["pattern"] = Patterns.Whole(Patterns.Literal(name)) } },
        },
        ["errorMessage"] = $"'{name}' is missing.",
    };

    /// <summary>Holds if the key is not there, too.</summary>
    public static JsonObject Member(string name, JsonObject schema) =>
        new() { ["patternProperties"] = new JsonObject { [Patterns.Whole(Patterns.Literal(name))] = schema } };

    /// <summary>Keeps a schema under a name, and gives a reference to it.</summary>
    public JsonObject Define(string name, Func<JsonObject> create)
    {
        if (_definitions.TryAdd(name, null))
            _definitions[name] = create();
        return new JsonObject { ["$ref"] = $"#/definitions/{name}" };
    }

    /// <param name="unit">Null for any.</param>
    public JsonObject Quantity(Unit? unit, Amplitude amplitude = Amplitude.None)
    {
        string name =
            (unit?.Measure ?? "a quantity").Replace(' ', '-') + (amplitude == Amplitude.None ? "" : "-that-alternates");
        return Define(
            name,
            () => new JsonObject
            {
                ["type"] = Strings(["string", "number"]),
                ["pattern"] = Patterns.Whole(Patterns.Quantity(unit, amplitude)),
            });
    }

    /// <summary>
    /// These keys in any case, and no others. Those in lower case are listed as well, for an editor to offer.
    /// </summary>
    /// <param name="others">Further keys, by a pattern in lower case.</param>
    public static JsonObject Map(
        IEnumerable<(string Name, JsonObject Schema)> members,
        params IEnumerable<(string Pattern, JsonObject Schema)> others)
    {
        (JsonObject named, JsonObject matched) = ([], []);
        foreach ((string name, JsonObject schema) in members.DistinctBy(member => member.Name))
        {
            named[name] = schema;
            matched[Patterns.Whole(Patterns.Literal(name))] = schema.DeepClone();
        }

        foreach ((string pattern, JsonObject schema) in others)
            matched[Patterns.Whole(pattern)] = schema;
        return new JsonObject
        {
            ["type"] = Strings(["object", "null"]),
            ["properties"] = named,
            ["patternProperties"] = matched,
            ["additionalProperties"] = false,
        };
    }

    public JsonObject Finish(string kind, params JsonObject[] parts) => new()
    {
        ["$schema"] = "http://json-schema.org/draft-07/schema#",
        ["title"] = $"ccfl {kind} file",
        ["type"] = "object",
        ["allOf"] = new JsonArray(parts),
        ["definitions"] = _definitions,
    };

    public static JsonObject Format() => new() { ["enum"] = new JsonArray(YamlFile.Format, $"{YamlFile.Format}") };
}
