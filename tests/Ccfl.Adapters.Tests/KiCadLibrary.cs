using System.Globalization;
using System.Text.RegularExpressions;

namespace Ccfl.Adapters.Tests;

/// <param name="Unit">Pins of one gate or comparator share it.</param>
/// <param name="Across">Its place from left to right in the drawing.</param>
internal sealed record LibraryPin(string Number, string Name, string Type, int Unit, double Across);

/// <summary>A diode's triangle, by its places from left to right in the drawing.</summary>
internal sealed record LibraryArrow(double Base, double Tip);

/// <param name="Footprint">Empty if the part comes in several packages.</param>
/// <param name="FootprintFilters">With the wildcards * and ?.</param>
internal sealed record LibrarySymbol(string Footprint, string[] FootprintFilters, LibraryPin[] Pins, LibraryArrow[] Arrows);

/// <summary>Reads the symbols and footprints that come with KiCad. Names are "library:item".</summary>
internal static partial class KiCadLibrary
{
    private const string Symbols = "/usr/share/kicad/symbols", Footprints = "/usr/share/kicad/footprints";

    public static void Require()
    {
        OutsideProgram.RequireFolder(Symbols);
        OutsideProgram.RequireFolder(Footprints);
    }

    public static LibrarySymbol Symbol(string name)
    {
        string[] parts = name.Split(':');
        string library = File.ReadAllText(Path.Combine(Symbols, $"{parts[0]}.kicad_sym"));
        string own = Definition(library, parts[1]);
        string drawn = Extends().Match(own) is { Success: true } parent ? Definition(library, parent.Groups[1].Value) : own;
        return new(
            Property(own, "Footprint"),
            Property(own, "ki_fp_filters").Split(' '),
            [.. Pins(drawn).DistinctBy(pin => pin.Number)],
            [.. Arrows(drawn)]);
    }

    public static HashSet<string> Pads(string footprint)
    {
        string[] parts = footprint.Split(':');
        string text = File.ReadAllText(Path.Combine(Footprints, $"{parts[0]}.pretty", $"{parts[1]}.kicad_mod"));
        return [.. Pad().Matches(text).Select(pad => pad.Groups[1].Value)];
    }

    // It lasts until the next symbol that is not one of its units.
    private static string Definition(string library, string item)
    {
        int start = library.IndexOf($"(symbol \"{item}\"", StringComparison.Ordinal);
        Assert.True(start >= 0, $"KiCad has no symbol {item}.");
        Match next = WholeSymbol().Match(library, start + 1);
        return library[start..(next.Success ? next.Index : library.Length)];
    }

    private static string Property(string symbol, string name) =>
        Regex.Match(symbol, $"\\(property \"{name}\" \"([^\"]*)\"").Groups[1].Value;

    private static IEnumerable<LibraryPin> Pins(string symbol) =>
        from unit in UnitOfSymbol().Matches(symbol)
        from pin in Pin().Matches(unit.Value)
        select new LibraryPin(
            pin.Groups["number"].Value,
            pin.Groups["name"].Value,
            pin.Groups["type"].Value,
            (int)Number(unit.Groups[1]),
            Number(pin.Groups["x"]));

    // Of a triangle's three corners, two are above each other.
    private static IEnumerable<LibraryArrow> Arrows(string symbol) =>
        from line in symbol.Split("(polyline").Skip(1)
        let corners = Point().Matches(line).DistinctBy(point => point.Value).Select(point => Number(point.Groups[1])).ToArray()
        let places = corners.CountBy(across => across).OrderByDescending(place => place.Value).ToArray()
        where corners.Length == 3 && places.Length == 2
        select new LibraryArrow(places[0].Key, places[1].Key);

    private static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("""\(symbol "(?![^"]*_\d+_\d+")""")]
    private static partial Regex WholeSymbol();

    [GeneratedRegex("""\(symbol "[^"]*_(\d+)_\d+".*?(?=\(symbol "|\z)""", RegexOptions.Singleline)]
    private static partial Regex UnitOfSymbol();

    [GeneratedRegex(
        """\(pin (?<type>\w+) \w+\s+\(at (?<x>\S+).*?\(name "(?<name>[^"]*)".*?\(number "(?<number>[^"]*)""", RegexOptions.Singleline)]
    private static partial Regex Pin();

    [GeneratedRegex("""\(extends "([^"]+)""")]
    private static partial Regex Extends();

    [GeneratedRegex("""\(xy (\S+) [^)]+\)""")]
    private static partial Regex Point();

    [GeneratedRegex("""\(pad "?(\w+)"? """)]
    private static partial Regex Pad();
}
