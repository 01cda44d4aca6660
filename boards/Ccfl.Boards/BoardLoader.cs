using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>Makes a <see cref="Board"/> of a file and the changes to it.</summary>
internal static class BoardLoader
{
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
        if (Parts.OfOrderCode(nameOrPath) is { } part)
            return Find(part);

        string message = $"there is no file or built-in board {Spelling.Quote(nameOrPath)}. "
            + $"The built-in boards are {string.Join(", ", BuiltInBoards.Names)}.";
        throw namedAt?.Problem(message) ?? new InputException(new Place(Spelling.Printable(path)), null, message);
    }

    /// <summary>Reads <c>KEY=VALUE</c> texts, as <c>--set</c> takes them.</summary>
    public static IReadOnlyList<Node> ParseChanges(IEnumerable<string> changes, string option = "--set")
    {
        var place = new Place(option);
        return [.. changes.Select(Parse)];

        TextNode Parse(string change)
        {
            if (change.Split('=', 2) is not [var key, var value])
            {
                throw new InputException(
                    place, null, $"{Spelling.Quote(change)} has no value. Write KEY=VALUE, such as supply=12V.");
            }

            return new TextNode(place, Spelling.Printable(key).Trim().ToLowerInvariant(), value);
        }
    }

    /// <param name="changes">
    /// Layers of values with dotted keys. Each overrides the file and the layers before it.
    /// </param>
    public static Board Load(MapNode file, params IEnumerable<IEnumerable<Node>> changes)
    {
        Node[][] all = Layers(file, changes);
        Node[][] designed = [.. all.Select(layer => layer.Where(node => !ActualValues.IsOne(node)).ToArray())];
        Board board = Read(file, designed);

        Node[][] actual = [.. all.Select(layer =>
            layer.Where(ActualValues.IsOne).Select(node => ActualValues.Unwrap(node, board)).ToArray())];
        if (actual.Any(layer => layer.Length > 0))
        {
            board.Meet(
                Read(
                    file, [.. designed, ActualValues.Companions(actual.SelectMany(layer => layer), board), .. actual]));
        }

        return board;
    }

    /// <summary>What a good file and its changes say in the end, each key once, without the defaults.</summary>
    public static (string Part, IReadOnlyList<Node> Nodes) Resolve(MapNode file, IEnumerable<IEnumerable<Node>> changes)
    {
        Node[][] layers = Layers(file, changes);
        Node[] all = [.. layers.SelectMany(layer => layer)];
        string part = FindPart(file, all);
        var written = new WrittenKeys(part, new ProblemList());
        Array.ForEach(layers, layer => written.AddLayer(layer.Where(node => !ActualValues.IsOne(node))));
        return (
            part, [.. written.Nodes.Values, .. all.Where(ActualValues.IsOne).Reverse().DistinctBy(node => node.Key)]);
    }

    private static Node[][] Layers(MapNode file, IEnumerable<IEnumerable<Node>> changes) =>
        [[.. file.Flatten().Where(node => node.Key != "format")], .. changes.Select(layer => layer.ToArray())];

    private static Board Read(MapNode file, Node[][] layers)
    {
        string part = FindPart(file, [.. layers.SelectMany(layer => layer)]);
        var problems = new ProblemList();
        var written = new WrittenKeys(part, problems);
        Array.ForEach(layers, written.AddLayer);
        written.AddDefaults(file);

        Dictionary<KeyPath, (object?, Node)> values = [];
        foreach ((KeyPath path, Node node) in written.Nodes)
            problems.Collect(() => ReadInto(values, path, node, part));

        problems.ThrowIfAny();
        Board board = Assemble(file.Place.Source, values);
        BoardRules.Check(board);
        return board;
    }

    // The part decides which other keys there are, so it is read first.
    private static string FindPart(MapNode file, Node[] nodes)
    {
        if (nodes.LastOrDefault(node => node.Key == Keys.Replaces.Name) is { } replaces)
            return Parts.Read(replaces);
        if (file["board"] is { } named)
        {
            throw named.Problem(
                "this is a scenario, and a board is wanted here. "
                + "Give the board that it names, or use 'ccfl run' or 'ccfl test'.");
        }

        if (nodes.FirstOrDefault(node => Spelling.Nearest(node.Key, [Keys.Replaces.Name]) is not null) is { } misspelt)
            throw misspelt.Problem("there is no such key. Did you mean 'replaces'?");
        throw new InputException(
            file.Place, Keys.Replaces.Name, "this key is missing. Add it, as in 'replaces: UCC3973'.");
    }

    private static void ReadInto(Dictionary<KeyPath, (object?, Node)> values, KeyPath path, Node node, string part)
    {
        BoardKey key = path.Key;
        if (key == Keys.LeakageInductance && path.Scope == KeyScope.Lamp && Parts.Buck.Contains(part))
            throw node.Problem($"a Royer's lamps share one secondary. Give this as '{key.Name}'.");
        if (key.UseFor(part) is not null)
        {
            values[path] = (key.Read(node), node);
        }
        else if (key is not OptionalQuantityKey || key.Read(node) is not null)
        {
            throw node.Problem(
                $"this key is for the {string.Join(", ", key.Uses.SelectMany(use => use.Parts))}, "
                + $"not the {part}. Remove it.");
        }
    }

    private static Board Assemble(string source, Dictionary<KeyPath, (object?, Node Node)> values)
    {
        Board board = new Board(source, Own(KeyScope.Board, 0)).WithDerived();
        int channels = board.Part == "UCC3974" ? 2 : board.Has(Keys.Inverters) ? (int)board[Keys.Inverters] : 1;
        int lampsEach = board.Has(Keys.Lamps) ? (int)board[Keys.Lamps] : 1;
        foreach ((KeyPath path, (_, Node node)) in values.Where(entry => entry.Key.Scope != KeyScope.Board))
        {
            (string what, int count) = path.Scope == KeyScope.Lamp
                ? ("lamp", channels * lampsEach)
                : ("channel", channels);
            if (path.Number < 1 || path.Number > count)
                throw node.Problem($"this board has no {what} {path.Number}. It has {count}, counted from 1.");
        }

        board.Channels = [.. Enumerable.Range(0, channels).Select(index =>
        {
            // What a channel says in one way overrides what the board says in the other.
            Dictionary<BoardKey, (object? Value, Node Node)> own = Own(KeyScope.Channel, index + 1);
            foreach ((BoardKey key, (_, Node node)) in own.ToArray())
                StandIns.For(key).ToList().ForEach(measured => own[measured] = (null, node));

            Board channel = board.With(own).WithDerived();
            channel.Lamps = [.. Enumerable.Range((index * lampsEach) + 1, lampsEach)
                .Select(number => channel.With(Own(KeyScope.Lamp, number)))];
            return channel;
        })];
        board.Lamps = [.. board.Channels.SelectMany(channel => channel.Lamps)];
        return board;

        Dictionary<BoardKey, (object?, Node)> Own(KeyScope scope, int number) =>
            values.Where(entry => entry.Key.Scope == scope && entry.Key.Number == number)
                .ToDictionary(entry => entry.Key.Key, entry => entry.Value);
    }
}
