using System.Text.Json.Nodes;
using Ccfl.Adapters;
using Ccfl.Boards;
using Ccfl.Emulator.Wiring;
using Ccfl.Schematics;
using static Ccfl.Reports.JsonText;

namespace Ccfl.Reports;

/// <summary>The output of <c>wiring --json</c>.</summary>
internal static class WiringJson
{
    public static JsonObject Of(Board board, IReadOnlyList<Replacement> replacements) => new()
    {
        ["format"] = 1,
        ["board"] = board.Name,
        ["mcu"] = board[Keys.Mcu],
        ["warnings"] = Strings(Hazards.Of(board)),
        ["controllers"] = new JsonArray([.. replacements.Select(Of)]),
    };

    private static JsonObject Of(Replacement replacement)
    {
        Schematic schematic = replacement.Schematic;
        return new JsonObject
        {
            ["open_pads"] = Strings(replacement.OpenPads),
            ["blocks"] = new JsonArray([.. schematic.Blocks.Select(block => Of(replacement, block))]),
            ["components"] = new JsonArray([.. schematic.Components.Select(Of)]),
            ["changes"] = Strings(schematic.Blocks.SelectMany(block => block.Changes).Distinct()),
            ["wires"] = new JsonArray([.. schematic.Components.SelectMany(schematic.WaysOf).Select(way => new JsonObject
            {
                ["ref"] = way.Connector.Ref,
                ["pin"] = way.Pin,
                ["net"] = way.Net,
                ["to"] = replacement.Describe(way),
            })]),
            ["test_points"] = new JsonArray([.. schematic.Blocks.SelectMany(each =>
                each.TestPoints, (block, point) => new JsonObject
            {
                ["net"] = point.Net,
                ["block"] = block.Name,
                ["probe"] = schematic.ProbePlaceOf(point.Net, block),
                ["reading"] = point.Reading,
            })]),
        };
    }

    private static JsonObject Of(Replacement replacement, Block block)
    {
        string[] parts =
            [.. block.Symbols.Select(symbol => $"{symbol.Component.Ref} {symbol.Component.Part.Value}").Distinct()];
        return new JsonObject
        {
            ["name"] = block.Name,
            ["board"] = Strings(block.Terminals.Select(replacement.PlaceOf).Distinct()),
            ["pins"] = new JsonArray([.. replacement.Schematic.McuPinsOf(block).Select(use => new JsonObject
            {
                ["pin"] = use.Pin,
                ["signal"] = $"{use.Role}",
                ["place"] = use.Place,
                ["net"] = use.Net,
            })]),
            ["parts"] = parts.Length == 0 ? block.Purpose : $"{block.Purpose} Parts: {string.Join(", ", parts)}.",
        };
    }

    private static JsonObject Of(Component component) => new()
    {
        ["ref"] = component.Ref,
        ["kind"] = $"{component.Part.Kind}".ToLowerInvariant(),
        ["part"] = component.Part.Number,
        ["maker"] = component.Part.Maker,
        ["value"] = component.Part.Value,
        ["footprint"] = component.Part.Footprint,
        ["pins"] = new JsonObject(component.Nets.Select(pin => KeyValuePair.Create(pin.Key, (JsonNode?)pin.Value))),
    };
}
