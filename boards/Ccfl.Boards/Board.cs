using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>An inverter and its controller's settings, checked, with a value for every key that applies to its part.</summary>
public sealed class Board
{
    private readonly Dictionary<BoardKey, (object? Value, Node Node)> _values;

    internal Board(string source, Dictionary<BoardKey, (object? Value, Node Node)> values)
    {
        Source = source;
        _values = values;
    }

    /// <summary>A built-in name, or a file's name without its extension.</summary>
    public string Name => Path.GetFileNameWithoutExtension(Source);

    /// <summary>A built-in name, or a file's path.</summary>
    public string Source { get; }

    public string Part => this[Keys.Replaces];

    /// <summary>The board as each power stage sees it, with that channel's own values.</summary>
    public IReadOnlyList<Board> Channels { get; internal set; } = [];

    /// <summary>The board as each lamp sees it: all of them for the whole board, and its own for a channel.</summary>
    public IReadOnlyList<Board> Lamps { get; internal set; } = [];

    /// <summary>The rate of bursts, from whichever keys set it on this part.</summary>
    public double BurstHz =>
        Part == "UCC3974" ? 1 / (this[Keys.Ct] * ((1.126 * this[Keys.Rc]) + (1.792 * this[Keys.Rd])))
        : Has(Keys.PwmCapacitor) ? 324 * 33e-9 / this[Keys.PwmCapacitor]
        : this[Keys.BurstFrequency];

    public double this[QuantityKey key] => (double)_values[key].Value!;

    /// <summary>Null also if the key does not apply.</summary>
    public double? this[OptionalQuantityKey key] => (double?)_values.GetValueOrDefault(key).Value;

    public string this[TextKey key] => (string)_values[key].Value!;

    /// <summary>Loads a built-in board or a file, with changes written as <c>KEY=VALUE</c>.</summary>
    /// <exception cref="InputException">The file or a change is bad.</exception>
    public static Board Load(string nameOrPath, params IEnumerable<string> changes) =>
        BoardLoader.Load(BoardLoader.Find(nameOrPath), BoardLoader.ParseChanges(changes));

    public bool Has(BoardKey key) => _values.ContainsKey(key);

    /// <summary>A complaint about a key, placed where its value was written.</summary>
    public InputException Problem(BoardKey key, string message) => _values[key].Node.Problem(message);

    internal Board With(IEnumerable<KeyValuePair<BoardKey, (object?, Node)>> own)
    {
        Dictionary<BoardKey, (object?, Node)> values = new(_values);
        foreach ((BoardKey key, (object?, Node) value) in own)
            values[key] = value;
        return new Board(Source, values);
    }
}
