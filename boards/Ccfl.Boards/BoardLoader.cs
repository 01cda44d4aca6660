using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>Makes a <see cref="Board"/> of a file and the changes to it.</summary>
public static class BoardLoader
{
    private static readonly Dictionary<string, BoardKey> ByName = Keys.All.ToDictionary(key => key.Name);

    /// <summary>Parses a built-in board, or else a file.</summary>
    /// <param name="folder">Where a relative path starts.</param>
    /// <param name="namedAt">The value that names the board, if it is in a file.</param>
    public static MapNode Find(string nameOrPath, string folder = "", Node? namedAt = null)
    {
        if (BuiltInBoards.Text(nameOrPath) is { } text)
            return YamlFile.Parse(text, nameOrPath.ToLowerInvariant());

        string path = Path.Combine(folder, nameOrPath);
        if (Path.Exists(path))
            return YamlFile.Read(path);

        string message = $"there is no file or built-in board {Spelling.Quote(nameOrPath)}. The built-in boards are {string.Join(", ", BuiltInBoards.Names)}.";
        throw namedAt?.Problem(message) ?? new InputException(new Place(Spelling.Printable(path)), null, message);
    }

    /// <summary>Reads <c>KEY=VALUE</c> texts, as <c>--set</c> takes them.</summary>
    public static IReadOnlyList<Node> ParseChanges(IEnumerable<string> changes)
    {
        var place = new Place("--set");
        return [.. changes.Select(change => change.Split('=', 2) is [var key, var value]
            ? new TextNode(place, Spelling.Printable(key).Trim().ToLowerInvariant(), value)
            : throw new InputException(place, null, $"{Spelling.Quote(change)} has no value. Write KEY=VALUE, such as supply=12V."))];
    }

    /// <param name="changes">Layers of values with dotted keys. Each overrides the file and the layers before it.</param>
    public static Board Load(MapNode file, params IEnumerable<IEnumerable<Node>> changes)
    {
        var problems = new ProblemList();
        Dictionary<BoardKey, Node> written = [];
        HashSet<string?> misspelt = [];
        foreach (IEnumerable<Node> layer in changes.Prepend(file.Flatten().Where(node => node.Key != "format")))
        {
            Dictionary<BoardKey, Node> seen = [];
            foreach (Node node in layer.Where(node => !IsEmptyGroup(node)))
            {
                if (!ByName.TryGetValue(node.Key, out BoardKey? key))
                    problems.Add(node.Place, node.Key, ExplainUnknown(node, misspelt));
                else if (!seen.TryAdd(key, node))
                    problems.Add(node.Place, node.Key, $"this key is already given at {seen[key].Place}. Keep one of the two.");
                else
                    written[key] = node;
            }
        }

        Dictionary<BoardKey, (object?, Place)> values = [];
        foreach (BoardKey key in Keys.All)
        {
            Node? node = written.GetValueOrDefault(key) ?? (key.Default is { } text ? new TextNode(GroupPlace(file, key), key.Name, text) : null);
            if (node is not null)
                problems.Collect(() => values[key] = (key.Read(node), node.Place));
            else if (!misspelt.Contains(key.Name))
                problems.Add(GroupPlace(file, key), key.Name, $"this key is missing. Add it, as in '{key.Name.Split('.')[^1]}: {key.Example}'.");
        }

        problems.ThrowIfAny();
        var board = new Board(file.Place.Source, values);
        BuckRoyerEstimate.Check(board);
        return board;
    }

    private static IEnumerable<string> KeysIn(string group) => ByName.Keys.Where(name => name.StartsWith(group + ".", StringComparison.Ordinal));

    private static bool IsEmptyGroup(Node node) => node is TextNode { Text: "", Place.Line: not null } && KeysIn(node.Key).Any();

    private static Place GroupPlace(MapNode file, BoardKey key) => file[key.Name.Split('.')[0]]?.Place ?? file.Place;

    private static string ExplainUnknown(Node node, HashSet<string?> misspelt)
    {
        if (KeysIn(node.Key).Any())
            return $"this is a group of keys, such as '{KeysIn(node.Key).First()}'. Give each as 'key: value' on an indented line.";

        string? nearest = Spelling.Nearest(node.Key, ByName.Keys);
        misspelt.Add(nearest);
        string group = node.Key.Split('.')[0];
        IEnumerable<string> near = KeysIn(group).Any() ? KeysIn(group) : ByName.Keys.Select(name => name.Split('.')[0]).Distinct();
        return nearest is null ? $"there is no such key. Choose from: {string.Join(", ", near)}." : $"there is no such key. Did you mean '{nearest}'?";
    }
}
