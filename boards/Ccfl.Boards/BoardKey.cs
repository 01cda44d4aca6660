using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>Some parts that a key applies to, and what holds for them without it.</summary>
/// <param name="Value">As it would be typed: the default, or an example if the key is required.</param>
public sealed record KeyUse(IReadOnlyList<string> Parts, string Value, bool IsRequired);

/// <summary>Whether a key can differ within one board.</summary>
public enum KeyScope
{
    Board,
    Channel,
    Lamp,
}

/// <summary>One key of a board file.</summary>
public abstract class BoardKey(string name, string meaning, KeyUse[] uses)
{
    public string Name { get; } = name;

    public string Meaning { get; } = meaning;

    public IReadOnlyList<KeyUse> Uses { get; } = uses;

    public KeyScope Scope { get; init; } =
        name.StartsWith("lamp.", StringComparison.Ordinal) ? KeyScope.Lamp
        : name.StartsWith("stage.", StringComparison.Ordinal) ? KeyScope.Channel
        : KeyScope.Board;

    /// <summary>Null if the key does not apply to the part.</summary>
    public KeyUse? UseFor(string part) => Uses.FirstOrDefault(use => use.Parts.Contains(part));

    /// <exception cref="InputException">The key cannot have this value.</exception>
    internal void Check(Node node) => Read(node);

    internal abstract object? Read(Node node);
}

/// <summary>A number with a unit.</summary>
public class QuantityKey(string name, Unit unit, double least, double most, string meaning, params KeyUse[] uses) : BoardKey(name, meaning, uses)
{
    public Unit Unit { get; } = unit;

    public double Least { get; } = least;

    public double Most { get; } = most;

    public bool IsWhole { get; init; }

    internal double ReadValue(Node node) => IsWhole ? node.AsWholeNumber((int)Least, (int)Most) : node.AsQuantity(Unit, Least, Most);

    internal override object? Read(Node node) => ReadValue(node);
}

/// <summary>A number with a unit, or the word that is its default: <c>none</c> or <c>auto</c>.</summary>
public sealed class OptionalQuantityKey(string name, Unit unit, double least, double most, string meaning, params KeyUse[] uses)
    : QuantityKey(name, unit, least, most, meaning, uses)
{
    internal override object? Read(Node node) => node.AsText().Equals(Uses[0].Value, StringComparison.OrdinalIgnoreCase) ? null : base.Read(node);
}

/// <summary>One of some words, or any text if there are none.</summary>
public sealed class TextKey(string name, IReadOnlyList<string> choices, string meaning, params KeyUse[] uses) : BoardKey(name, meaning, uses)
{
    public IReadOnlyList<string> Choices { get; } = choices;

    internal override object? Read(Node node) =>
        Choices.Count > 0 ? node.AsChoice(Choices) : node is TextNode text ? text.Text.Trim() : node.AsText();
}
