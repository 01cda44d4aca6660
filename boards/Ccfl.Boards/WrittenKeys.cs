using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>
/// What a file and the changes to it say of each key, before any value is read. A later layer overrides an earlier one.
/// </summary>
internal sealed class WrittenKeys(string part, ProblemList problems)
{
    private readonly HashSet<string> _misspelt = [];

    public Dictionary<KeyPath, Node> Nodes { get; } = [];

    public void AddLayer(IEnumerable<Node> layer)
    {
        Dictionary<KeyPath, Node> seen = [];
        foreach (Node node in layer.Where(node => !KeyPath.IsEmptyGroup(node)))
            problems.Collect(() => Array.ForEach(Expand(node), each => Add(each, seen)));
    }

    /// <summary>Gives each key that is not written its default, and reports one that has none.</summary>
    public void AddDefaults(MapNode file)
    {
        bool isNative = NodeOf(Keys.Runtime) is TextNode { Text: var runtime }
            && runtime.Trim().Equals("native", StringComparison.OrdinalIgnoreCase);
        foreach (BoardKey key in Keys.All.Where(key => NodeOf(key) is null && !_misspelt.Contains(key.Name)).ToArray())
        {
            Place place = file[key.Name.Split('.')[0]]?.Place ?? file.Place;
            if (key.UseFor(part) is { IsRequired: false } optional)
            {
                Nodes[new KeyPath(key, KeyScope.Board, 0)] = new TextNode(place, key.Name, optional.ValueOn(isNative));
            }
            else if (key.UseFor(part) is { } required && !StandIns.For(key).Any(measured => HasValue(NodeOf(measured))))
            {
                problems.Add(
                    place, key.Name,
                    $"this key is missing. Add it, as in '{key.Name.Split('.')[^1]}: {required.Value}'.");
            }
        }
    }

    private static bool HasValue(Node? node) =>
        node is not null
        && !(node is TextNode { Text: var text }
            && text.Trim().Equals(QuantityKey.Absent, StringComparison.OrdinalIgnoreCase));

    // A supply that is written as a range stands for three keys.
    private static Node[] Expand(Node node) =>
        node.Key == Keys.Supply.Name && node is TextNode text && ValueRange.Split(text) is not null
            ? SupplyRange.Nodes(text, Keys.Supply.Least)
            : [node];

    private Node? NodeOf(BoardKey key) => Nodes.GetValueOrDefault(new KeyPath(key, KeyScope.Board, 0));

    private void Add(Node node, Dictionary<KeyPath, Node> seen)
    {
        var path = KeyPath.Parse(node, part, name => _misspelt.Add(name));
        if (!seen.TryAdd(path, node))
            throw node.Problem($"this key is already given at {seen[path].Place}. Keep one of the two.");

        Nodes[path] = node;
        if (!HasValue(node))
            return;

        foreach (KeyPath rival in StandIns.RivalsOf(path.Key).Select(key => path with { Key = key }))
        {
            if (HasValue(seen.GetValueOrDefault(rival)))
            {
                throw node.Problem(
                    $"{rival.Key.Name} says the same, at {seen[rival].Place}. Keep one of the two ways.");
            }

            Nodes.Remove(rival);
        }
    }
}
