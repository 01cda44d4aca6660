using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;

namespace Ccfl.Schematics;

/// <summary>A bill of materials as a CSV file, with the column names that distributors' uploads know.</summary>
internal static class PartsList
{
    public const string Header =
        "Manufacturer Part Number,Quantity,Manufacturer,Customer Reference,Value,Description,Footprint";

    /// <param name="adapters">They are built alike, so a reference may be on more than one. It then says which.</param>
    public static void Write(TextWriter writer, IReadOnlyList<Schematic> adapters)
    {
        string RefOf(Component component, int adapter) =>
            adapters.Count > 1 ? $"{adapter + 1}:{component.Ref}" : component.Ref;
        var lines = adapters
            .SelectMany((adapter, index) => adapter.Components.Select(each => (each.Part, Ref: RefOf(each, index))))
            .GroupBy(each => (each.Part.Maker, each.Part.Number))
            .OrderBy(line => line.First().Part.Kind);

        writer.Write(Header + "\r\n");
        foreach (var line in lines)
        {
            CataloguePart part = line.First().Part;
            string[] cells =
            [
                part.Number,
                $"{line.Count()}",
                part.Maker,
                string.Join(' ', line.Select(each => each.Ref)),
                part.Value,
                part.Description,
                part.Footprint,
            ];
            writer.Write(string.Join(',', cells.Select(Quote)) + "\r\n");
        }
    }

    private static string Quote(string cell) =>
        cell.AsSpan().ContainsAny(',', '"') ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
