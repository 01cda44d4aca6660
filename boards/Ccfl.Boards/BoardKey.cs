using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>Some parts that a key applies to, and what holds for them without it.</summary>
/// <param name="Value">As it would be typed: the default, or an example if the key is required.</param>
internal sealed record KeyUse(IReadOnlyList<string> Parts, string Value, bool IsRequired)
{
    /// <summary>The default on the native runtime, if that has another.</summary>
    public string? NativeValue { get; init; }

    public string ValueOn(bool isNative) => (isNative ? NativeValue : null) ?? Value;
}

/// <summary>Whether a key can differ within one board.</summary>
internal enum KeyScope
{
    Board,
    Channel,
    Lamp,
}

/// <summary>One key of a board file.</summary>
public abstract class BoardKey
{
    private protected BoardKey(string name, string meaning, KeyUse[] uses)
    {
        (Name, Meaning, Uses) = (name, meaning, uses);
        Scope = name.Split('.')[0] switch { "lamp" => KeyScope.Lamp, "stage" => KeyScope.Channel, _ => KeyScope.Board };
    }

    public string Name { get; }

    public string Meaning { get; }

    internal IReadOnlyList<KeyUse> Uses { get; }

    internal KeyScope Scope { get; init; }

    /// <summary>Null if the key does not apply to the part.</summary>
    internal KeyUse? UseFor(string part) => Uses.FirstOrDefault(use => use.Parts.Contains(part));

    /// <exception cref="InputException">The key cannot have this value.</exception>
    internal abstract object? Read(Node node);
}

/// <summary>A number with a unit.</summary>
public class QuantityKey : BoardKey
{
    internal const string Absent = "none";

    internal QuantityKey(string name, Unit unit, double least, double most, string meaning, params KeyUse[] uses)
        : base(name, meaning, uses) => (Unit, Least, Most) = (unit, least, most);

    public Unit Unit { get; }

    public double Least { get; }

    public double Most { get; }

    internal bool IsWhole { get; init; }

    /// <summary>Whether it may be written as <c>1:67</c>.</summary>
    internal bool IsRatio { get; init; }

    /// <summary>Whether some boards lack the part. It is then written as <c>none</c>, and reads as zero.</summary>
    internal bool MayBeAbsent { get; init; }

    internal Amplitude Amplitude { get; init; }

    internal double ReadValue(Node node)
    {
        if (IsWhole)
            return node.AsWholeNumber((int)Least, (int)Most);
        if (MayBeAbsent && node.AsText().Equals(Absent, StringComparison.OrdinalIgnoreCase))
            return 0;
        if (IsRatio && node is TextNode ratio && ratio.Text.Split(':') is [var primary, var secondary])
            return ReadRatio(ratio, primary, secondary);
        return node.AsQuantity(Unit, Least, Most, Amplitude);
    }

    internal override object? Read(Node node) => ReadValue(node);

    private double ReadRatio(TextNode node, string primary, string secondary)
    {
        double ratio = Turns(secondary) / Turns(primary);
        if (ratio >= Least && ratio <= Most)
            return ratio;

        string question = 1 / ratio >= Least && 1 / ratio <= Most
            ? $" The primary comes first. Did you mean '{secondary.Trim()}:{primary.Trim()}'?"
            : "";
        throw node.Problem(
            $"{Spelling.Quote(node.AsText())} is outside 1:{Unit.Format(Least)} to 1:{Unit.Format(Most)}.{question}");

        double Turns(string text) => (node with { Text = text }).AsQuantity(Unit.None, 0.01, 1e6);
    }
}

/// <summary>A number with a unit, or one word that stands for no number, such as <c>none</c> or <c>auto</c>.</summary>
public sealed class OptionalQuantityKey : QuantityKey
{
    internal OptionalQuantityKey(
        string name, Unit unit, double least, double most, string meaning, params KeyUse[] uses)
        : base(name, unit, least, most, meaning, uses) => Word = uses[0].Value;

    /// <summary>It is the key's default, unless given.</summary>
    internal string Word { get; init; }

    internal override object? Read(Node node)
    {
        string text = node.AsText();
        if (text.Equals(Word, StringComparison.OrdinalIgnoreCase))
            return null;
        if (text.Length > 0 && text.All(char.IsLetter))
        {
            throw node.Problem(
                $"{Spelling.Quote(text)} is no value for this key. Write a number and its unit, or '{Word}'.");
        }

        return base.Read(node);
    }
}

/// <summary>One of some words, or any text if there are none.</summary>
public sealed class TextKey : BoardKey
{
    internal TextKey(string name, IReadOnlyList<string> choices, string meaning, params KeyUse[] uses)
        : base(name, meaning, uses) => Choices = choices;

    public IReadOnlyList<string> Choices { get; }

    internal override object? Read(Node node)
    {
        if (this == Keys.Replaces)
            return Parts.Read(node);
        if (Choices.Count > 0)
            return node.AsChoice(Choices);
        return node is TextNode text ? text.Text.Trim() : node.AsText();
    }
}
