namespace Ccfl.Boards.Input;

/// <summary>A piece of a YAML file that knows where it stands, so that any complaint about it can say so.</summary>
/// <param name="Key">The keys that lead to it, joined by dots.</param>
internal abstract record Node(Place Place, string Key)
{
    public InputException Problem(string message) => new(Place, Key, message);

    public string AsText() => this switch
    {
        TextNode { Text: var text } when !string.IsNullOrWhiteSpace(text) => text.Trim(),
        TextNode => throw Problem("the value is missing. Write it after the colon."),
        _ => throw Problem("this takes a single value, not a list or a group of keys."),
    };

    public MapNode AsMap() => this as MapNode ?? throw Problem(
        "this takes keys with values, as in 'key: value'. Mind the space after each colon, and the indentation.");

    public IReadOnlyList<Node> AsList() => this switch
    {
        ListNode list => list.Items,
        TextNode { Text: "" } => [],
        _ => throw Problem("this takes a list. Start each item with '- '."),
    };

    public double AsQuantity(
        Unit unit, double least = double.MinValue, double most = double.MaxValue, Amplitude amplitude = Amplitude.None)
    {
        try
        {
            return Quantity.Parse(AsText(), unit, least, most, amplitude);
        }
        catch (FormatException exception)
        {
            throw Problem(exception.Message);
        }
    }

    public int AsWholeNumber(int least, int most)
    {
        double value = AsQuantity(Unit.None, least, most);
        return value == Math.Floor(value)
            ? (int)value
            : throw Problem($"{Spelling.Quote(AsText())} is not a whole number.");
    }

    /// <summary>Gives the choice as the list spells it, whatever the case in the file.</summary>
    public string AsChoice(IEnumerable<string> choices)
    {
        string text = AsText();
        return choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Problem($"{Spelling.Quote(text)} is not known. {Spelling.Suggest(text, choices)}");
    }
}

internal sealed record TextNode(Place Place, string Key, string Text) : Node(Place, Key);

internal sealed record ListNode(Place Place, string Key, IReadOnlyList<Node> Items) : Node(Place, Key);

/// <summary>Keys, in lower case and in the file's order, with their values.</summary>
internal sealed record MapNode(Place Place, string Key, OrderedDictionary<string, Node> Entries) : Node(Place, Key)
{
    public Node? this[string name] => Entries.GetValueOrDefault(name);

    public Node Require(string name, string example) =>
        this[name] ?? throw Problem($"'{name}' is missing. Add it, as in '{name}: {example}'.");

    /// <summary>Refuses any other key, so that nothing is silently ignored.</summary>
    public void AllowOnly(IReadOnlyCollection<string> names)
    {
        var problems = new ProblemList();
        foreach ((string name, Node node) in Entries.Where(entry => !names.Contains(entry.Key)))
        {
            problems.Add(node.Place, node.Key, node is TextNode { Text: "" } && name is [>= '0' and <= '9', ..]
                ? "inside { }, a comma ends the value. Write decimals with a point."
                : $"this key does not belong here. {Spelling.Suggest(name, names)}");
        }

        problems.ThrowIfAny();
    }

    /// <summary>Every value below this node, keyed by its dotted path from here.</summary>
    public IEnumerable<Node> Flatten(string prefix = "")
    {
        foreach ((string name, Node node) in Entries)
        {
            IEnumerable<Node> leaves = node is MapNode map
                ? map.Flatten($"{prefix}{name}.")
                : [node with { Key = prefix + name }];
            foreach (Node leaf in leaves)
                yield return leaf;
        }
    }
}
