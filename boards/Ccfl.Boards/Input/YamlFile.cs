using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Ccfl.Boards.Input;

/// <summary>Parses YAML into <see cref="Node"/>s, within limits that keep a hostile file cheap to refuse.</summary>
internal sealed class YamlFile
{
    public const int Format = 1;

    private const int MostDepth = 8, MostNodes = 50_000;

    private static readonly int[] TabWidths = [4, 2, 8];

    private readonly string _source;
    private readonly Parser _parser;
    private readonly Dictionary<AnchorName, Node> _anchors = [];
    private int _nodes;

    private YamlFile(string text, string source)
    {
        _source = source;
        _parser = new Parser(new StringReader(text));
    }

    public static MapNode Read(string path) => Parse(TextFile.Read(path), path);

    /// <summary>
    /// Parses a file's text, and checks its <c>format</c> before anything that a newer one might explain.
    /// </summary>
    public static MapNode Parse(string text, string source)
    {
        // Text pasted from a web page or a PDF brings no-break spaces, which YAML does not take for spaces.
        text = text.Replace('\u00A0', ' ').ReplaceLineEndings("\n");
        MapNode root = ParseWithAnyIndent(text, source);
        if (root["format"] is { } format && format.AsWholeNumber(1, int.MaxValue) > Format)
        {
            throw format.Problem(
                $"the file is of format {format.AsText()}, and this ccfl reads format {Format}. Update ccfl.");
        }

        return root;
    }

    // YAML forbids indenting with tabs, which many editors do.
    // They are taken if their width does not change the meaning.
    private static MapNode ParseWithAnyIndent(string text, string source)
    {
        if (YamlSlips.FirstTabbedLine(text) is not { } tabbedLine)
            return ParseStrictly(text, source);
        if (TryParse(text, source) is { } asWritten)
            return asWritten;

        string[] expansions = [.. TabWidths.Select(columns => YamlSlips.ExpandTabs(text, columns))];
        MapNode[] readings = [.. expansions.Select(expanded => TryParse(expanded, source)).OfType<MapNode>()];
        if (readings.DistinctBy(ShapeOf).Count() > 1)
        {
            const string Message = "tabs and spaces are mixed, so that the meaning depends on a tab's width. "
                + "Indent with only one of the two.";
            throw new InputException(new Place(source, tabbedLine), null, Message);
        }

        return readings.FirstOrDefault() ?? ParseStrictly(expansions[0], source);
    }

    private static string ShapeOf(Node node) => node switch
    {
        ListNode list => $"[{string.Join(',', list.Items.Select(ShapeOf))}]",
        MapNode map => $"{{{string.Join(',', map.Entries.Values.Select(ShapeOf))}}}",
        _ => node.Key,
    };

    private static MapNode? TryParse(string text, string source)
    {
        try
        {
            return ParseStrictly(text, source);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static MapNode ParseStrictly(string text, string source)
    {
        var file = new YamlFile(text, source);
        try
        {
            return file.ReadDocument();
        }
        catch (YamlException exception)
        {
            throw YamlSlips.Explain(text, new Place(source, (int)exception.Start.Line), exception.Message);
        }
        catch (Exception exception) when (exception is InvalidOperationException or ArgumentException)
        {
            int line = (int)(file._parser.Current?.End.Line ?? 1);
            throw YamlSlips.Explain(text, new Place(source, line), "A bracket or a quote is not closed.");
        }
    }

    private MapNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
            throw new InputException(new Place(_source), null, "the file is empty.");

        MapNode root = ReadNode("", null, 0).AsMap();
        _parser.Consume<DocumentEnd>();
        if (_parser.TryConsume<DocumentStart>(out DocumentStart? second) && _parser.Current is not Scalar { Value: "" })
            throw new InputException(PlaceOf(second), null, "a second document starts here. Keep one to a file.");
        return root;
    }

    private Node ReadNode(string key, Place? keyPlace, int depth)
    {
        ParsingEvent start = _parser.Consume<ParsingEvent>();
        Place place = keyPlace ?? PlaceOf(start);
        Count(place, depth);
        Node node = start switch
        {
            NodeEvent { Tag.IsEmpty: false } => throw new InputException(
                place, key, "YAML tags are not used here. Remove the tag, or quote the value."),
            Scalar scalar => new TextNode(place, key, scalar.Value),
            SequenceStart => new ListNode(place, key, ReadItems(key, depth)),
            MappingStart => new MapNode(place, key, ReadEntries(key, depth)),
            AnchorAlias alias when _anchors.TryGetValue(alias.Value, out Node? target) =>
                Copy(target, place, key, depth),
            _ => throw new InputException(
                place, key, "this alias has no anchor before it. Quote a value that starts with '*'."),
        };

        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            _anchors[anchored.Anchor] = node;
        return node;
    }

    private List<Node> ReadItems(string key, int depth)
    {
        List<Node> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(key, null, depth + 1));
        return items;
    }

    private OrderedDictionary<string, Node> ReadEntries(string parent, int depth)
    {
        OrderedDictionary<string, Node> entries = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            if (!_parser.TryConsume<Scalar>(out Scalar? scalar))
                throw new InputException(PlaceOf(_parser.Current!), parent, "a key must be a plain word.");

            string name = Spelling.Printable(scalar.Value).Trim().ToLowerInvariant();
            string key = parent.Length == 0 ? name : $"{parent}.{name}";
            if (entries.TryGetValue(name, out Node? earlier))
            {
                throw new InputException(
                    PlaceOf(scalar), key, $"this key is already on line {earlier.Place.Line}. Keep one of the two.");
            }

            entries[name] = ReadNode(key, PlaceOf(scalar), depth + 1);
        }

        return entries;
    }

    // An alias counts as all that it stands for.
    private Node Copy(Node node, Place place, string key, int depth)
    {
        Count(place, depth);
        IEnumerable<Node> children =
            node switch { ListNode list => list.Items, MapNode map => map.Entries.Values, _ => [] };
        foreach (Node child in children)
            Copy(child, place, key, depth + 1);
        return node with { Place = place, Key = key };
    }

    private void Count(Place place, int depth)
    {
        if (depth > MostDepth)
            throw new InputException(place, null, $"the file nests deeper than the limit of {MostDepth} levels.");
        if (++_nodes > MostNodes)
        {
            throw new InputException(
                place, null, $"the file holds more than the limit of {MostNodes} values, aliases included.");
        }
    }

    private Place PlaceOf(ParsingEvent parsed) => new(_source, (int)parsed.Start.Line);
}
