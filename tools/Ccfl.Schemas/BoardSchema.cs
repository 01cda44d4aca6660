using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using static Ccfl.Schemas.SchemaBuilder;

namespace Ccfl.Schemas;

/// <summary>
/// The schema of a board file, from the loader's own keys.
/// They can be nested or joined by dots, and given for one channel or lamp.
/// </summary>
internal sealed class BoardSchema(SchemaBuilder build)
{
    private const string Count = "[-. ]?[0-9]+";
    private const string Actual = $@"({ActualValues.Group}\.)?";
    private const string Owner = $@"{Actual}((channel|lamp){Count}\.)?";

    public static JsonObject Create()
    {
        var build = new SchemaBuilder();
        IEnumerable<JsonObject> byPart = Parts.All.Select(part => new JsonObject
        {
            ["if"] = Member(
                Keys.Replaces.Name, new JsonObject { ["pattern"] = Patterns.Whole(Parts.OrderCodePattern(part)) }),
            ["then"] =
                AllOf(Keys.All.Where(key => key.UseFor(part)?.IsRequired == true).Select(key => Required(build, key))),
        });
        return build.Finish("board", [new BoardSchema(build).AnyKeys(), Has(Keys.Replaces.Name), .. byPart]);
    }

    /// <summary>Any of a board's keys, and none required.</summary>
    public JsonObject AnyKeys() => build.Define("keys", () => Map(
        [("format", Format()), .. Children("")],
        [
            .. Paths("").Select(path => (Owner + Patterns.Literal(path), Of(path))),
            .. Paths("lamp.").Select(path => ($@"{Actual}lamp{Count}\.{Patterns.Literal(path)}", Of("lamp." + path))),
            ($"{ActualValues.Group}|{Actual}channel{Count}", build.Define("own-keys", OwnKeys)),
            ($"{Actual}lamp{Count}", Of("lamp")),
            ($"{Actual}channel", Anything()),
        ]));

    private static JsonObject Required(SchemaBuilder build, BoardKey key) =>
        build.Define($"has-{key.Name}", () => AnyOf(StandIns.For(key).Prepend(key).Select(each => HasPath(each.Name))));

    // The dots may stand in one key, or be levels of nesting.
    private static JsonObject HasPath(string path) => AnyOf(
    [
        Has(path),
        .. path.Index()
            .Where(letter => letter.Item == '.')
            .Select(dot => AllOf(Has(path[..dot.Index]), Member(path[..dot.Index], HasPath(path[(dot.Index + 1)..])))),
    ]);

    // Every key and group below a group, joined by dots.
    private static IEnumerable<string> Paths(string prefix) => Keys.All
        .Where(key => key.Name.StartsWith(prefix, StringComparison.Ordinal))
        .Select(key => key.Name[prefix.Length..].Split('.'))
        .SelectMany(names => names.Select((_, last) => string.Join('.', names[..(last + 1)])))
        .Distinct();

    private static bool IsNested(string path) => path.Contains('.', StringComparison.Ordinal);

    private static string Describe(BoardKey key)
    {
        string range = key is QuantityKey quantity
            ? $" From {quantity.Unit.Format(quantity.Least)} to {quantity.Unit.Format(quantity.Most)}."
            : "";
        return $"{key.Meaning}.{range} {string.Join(' ', key.Uses.Select(Describe))}";
    }

    private static string Describe(KeyUse use)
    {
        string parts = use.Parts.Count == Parts.All.Count ? "Every part" : string.Join(", ", use.Parts);
        string onNative = use.NativeValue is { } value ? $" On the native runtime: '{value}'." : "";
        return $"{parts}: {(use.IsRequired ? "required, such as" : "by default")} '{use.Value}'.{onNative}";
    }

    private IEnumerable<(string, JsonObject)> Children(string prefix) =>
        Paths(prefix).Where(path => !IsNested(path)).Select(path => (path, Of(prefix + path)));

    // Of one channel, or of the actual parts.
    // Some validators cannot follow a schema that holds itself, so deeper owners go unchecked.
    private JsonObject OwnKeys() =>
        Map(Children(""), [.. Dotted(""), ($@"(channel|lamp){Count}(\..*)?|channel", Anything())]);

    private IEnumerable<(string, JsonObject)> Dotted(string prefix) =>
        Paths(prefix).Where(IsNested).Select(path => (Patterns.Literal(path), Of(prefix + path)));

    private JsonObject Of(string path)
    {
        BoardKey? key = Keys.All.FirstOrDefault(each => each.Name == path);
        return build.Define(path, () => key is null ? Group(path) : Value(key));
    }

    // One lamp's group can also hold its share of the stage.
    private JsonObject Group(string path) => path == "lamp"
        ? Map(Children("lamp."), ("stage", Of("stage")), (@"stage\..*|(lamp|[0-9]+)(\..*)?", Anything()))
        : Map(Children(path + "."), Dotted(path + "."));

    private JsonObject Value(BoardKey key)
    {
        JsonObject schema = key switch
        {
            TextKey when key == Keys.Replaces =>
                Choice(Parts.All, string.Join('|', Parts.All.Select(Parts.OrderCodePattern))),
            TextKey { Choices.Count: > 0 } text => Choice(text.Choices),
            QuantityKey quantity => AnyOf(Forms(quantity)),
            _ => Text(),
        };
        schema["description"] = Describe(key);
        return schema;
    }

    private IEnumerable<JsonObject> Forms(QuantityKey key)
    {
        // A bare number is in the unit itself, and a percentage needs its sign.
        double most = key.Unit == Unit.Percent ? 0 : key.Most;
        yield return AllOf(
            build.Quantity(key.Unit, key.Amplitude), new JsonObject { ["minimum"] = key.Least, ["maximum"] = most });
        if (key is OptionalQuantityKey optional)
            yield return Choice([optional.Word]);
        if (key.MayBeAbsent)
            yield return Choice([QuantityKey.Absent]);
        if (key.IsRatio)
            yield return Choice([], $"{Patterns.Number} *: *{Patterns.Number}");
        if (key == Keys.Supply)
        {
            yield return Choice(
                [], $@"({Patterns.Quantity(Unit.Volt)}) *(\.\.|-|~|to) *({Patterns.Quantity(Unit.Volt)})");
        }
    }
}
