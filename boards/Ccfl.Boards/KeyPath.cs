using System.Globalization;
using System.Text.RegularExpressions;
using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>
/// A key as written: for the whole board, or after <c>channel-2.</c> or <c>lamp-2.</c> for one of them.
/// </summary>
/// <param name="Number">From 1, or 0 for the whole board.</param>
internal sealed partial record KeyPath(BoardKey Key, KeyScope Scope, int Number)
{
    private static readonly Dictionary<string, BoardKey> ByName = Keys.All.ToDictionary(key => key.Name);

    /// <summary>Whether this is a heading such as <c>controller:</c> with nothing under it.</summary>
    public static bool IsEmptyGroup(Node node) =>
        node is TextNode { Text: "", Place.Line: not null } && KeysIn(node.Key, Keys.All).Any();

    /// <param name="meant">Gets the key that a misspelt one is nearest to.</param>
    public static KeyPath Parse(Node node, string part, Action<string> meant)
    {
        Match numbered = Numbered().Match(node.Key);
        KeyScope scope = !numbered.Success ? KeyScope.Board
            : numbered.Groups[1].Value == "lamp" ? KeyScope.Lamp
            : KeyScope.Channel;
        string name = node.Key[numbered.Length..];
        if (scope == KeyScope.Lamp && !name.Contains('.', StringComparison.Ordinal))
            name = "lamp." + name;

        if (!ByName.TryGetValue(name, out BoardKey? key))
            throw node.Problem(ExplainUnknown(name, [.. Keys.All.Where(each => each.UseFor(part) is not null)], meant));
        if (key.Scope < scope)
        {
            throw node.Problem(
                $"this key cannot differ between {(scope == KeyScope.Lamp ? "lamps" : "channels")}. "
                + $"Give it as '{key.Name}'.");
        }

        return new KeyPath(
            key, scope, numbered.Success ? int.Parse(numbered.Groups[2].Value, CultureInfo.InvariantCulture) : 0);
    }

    private static IEnumerable<string> KeysIn(string group, IEnumerable<BoardKey> keys) =>
        keys.Select(key => key.Name).Where(name => name.StartsWith(group + ".", StringComparison.Ordinal));

    private static string ExplainUnknown(string name, BoardKey[] keys, Action<string> meant)
    {
        if (KeysIn(name, keys).FirstOrDefault() is { } member)
            return $"this is a group of keys, such as '{member}'. Give each as 'key: value' on an indented line.";

        if (Spelling.Nearest(name, keys.Select(key => key.Name)) is { } nearest)
        {
            meant(nearest);
            return $"there is no such key. Did you mean '{nearest}'?";
        }

        string[] siblings = [.. KeysIn(name.Split('.')[0], keys)];
        IEnumerable<string> groups = keys.Select(key => key.Name.Split('.')[0]).Distinct();
        return $"there is no such key. Choose from: {string.Join(", ", siblings.Length > 0 ? siblings : groups)}.";
    }

    [GeneratedRegex(@"^(channel|lamp)[-. ]?([0-9]{1,3})\.")]
    private static partial Regex Numbered();
}
