using System.Text;

namespace Ccfl.Emulator.Export;

/// <summary>A netlist as it is being written, with the node of each of the adapter's nets.</summary>
internal sealed class SpiceText
{
    private readonly StringBuilder _text = new();
    private readonly Dictionary<string, string> _nodes = new() { [Adapters.Nets.Ground] = "0" };

    public static string Plain(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '_'));

    public void Line(string text) => _text.Append(text).Append('\n');

    /// <summary>Makes a net one with a node of the stage.</summary>
    public void Join(string net, string node) => _nodes[net] = node;

    public string NodeOf(string net)
    {
        if (_nodes.TryGetValue(net, out string? known))
            return known;

        // SPICE ignores case, and nets do not.
        string node = $"n_{Plain(net)}";
        while (_nodes.ContainsValue(node))
            node += "_";
        return _nodes[net] = node;
    }

    public override string ToString() => _text.ToString();
}
