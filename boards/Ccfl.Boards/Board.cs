using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>An inverter and its controller's settings, checked, with a value for every key.</summary>
public sealed class Board
{
    private readonly Dictionary<BoardKey, (object? Value, Place Place)> _values;

    internal Board(string source, Dictionary<BoardKey, (object? Value, Place Place)> values)
    {
        Source = source;
        _values = values;
    }

    /// <summary>A built-in name, or a file's name without its extension.</summary>
    public string Name => Path.GetFileNameWithoutExtension(Source);

    /// <summary>A built-in name, or a file's path.</summary>
    public string Source { get; }

    public double this[QuantityKey key] => (double)_values[key].Value!;

    public double? this[OptionalQuantityKey key] => (double?)_values[key].Value;

    public string this[TextKey key] => (string)_values[key].Value!;

    /// <summary>Loads a built-in board or a file, with changes written as <c>KEY=VALUE</c>.</summary>
    /// <exception cref="InputException">The file or a change is bad.</exception>
    public static Board Load(string nameOrPath, params IEnumerable<string> changes) =>
        BoardLoader.Load(BoardLoader.Find(nameOrPath), BoardLoader.ParseChanges(changes));

    /// <summary>A complaint about a key, placed where its value was written.</summary>
    public InputException Problem(BoardKey key, string message) => new(_values[key].Place, key.Name, message);
}
