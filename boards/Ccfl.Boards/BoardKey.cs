using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>One key of a board file: how its value is read, and what holds without it.</summary>
public abstract class BoardKey(string name, string meaning)
{
    public string Name { get; } = name;

    public string Meaning { get; } = meaning;

    /// <summary>The value without the key, as it would be typed. Null if the key is required.</summary>
    public string? Default { get; init; }

    /// <summary>A value to show when a required key is missing.</summary>
    public string? Example { get; init; }

    internal abstract object? Read(Node node);
}

/// <summary>A number with a unit.</summary>
public class QuantityKey(string name, Unit unit, double least, double most, string meaning) : BoardKey(name, meaning)
{
    public Unit Unit { get; } = unit;

    public double Least { get; } = least;

    public double Most { get; } = most;

    public double ReadValue(Node node) => node.AsQuantity(Unit, Least, Most);

    internal override object? Read(Node node) => ReadValue(node);
}

/// <summary>A number with a unit, or the word that is its default, such as <c>none</c> or <c>auto</c>.</summary>
public sealed class OptionalQuantityKey(string name, Unit unit, double least, double most, string meaning)
    : QuantityKey(name, unit, least, most, meaning)
{
    internal override object? Read(Node node) => node.AsText().Equals(Default, StringComparison.OrdinalIgnoreCase) ? null : base.Read(node);
}

/// <summary>One of some words, or any text if there are none.</summary>
public sealed class TextKey(string name, IReadOnlyList<string> choices, string meaning) : BoardKey(name, meaning)
{
    public IReadOnlyList<string> Choices { get; } = choices;

    internal override object? Read(Node node) =>
        Choices.Count > 0 ? node.AsChoice(Choices) : node is TextNode text ? text.Text.Trim() : node.AsText();
}
