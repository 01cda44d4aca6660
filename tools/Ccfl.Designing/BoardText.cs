using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Designing;

/// <param name="Value">As it is typed.</param>
internal sealed record BoardLine(string Value, string? Comment = null);

/// <summary>
/// Writes board files, with every key that the part has: those without a value as comments that show their default.
/// </summary>
internal static class BoardText
{
    private const int CommentColumn = 40;

    private static readonly JsonSerializerOptions Quoting =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(string part, string heading, IReadOnlyDictionary<BoardKey, BoardLine> lines)
    {
        var text = new StringBuilder(
            $"# {heading}\n# A line that starts with # shows a default. Take the # away to change it.\nformat: 1\n");
        AddGroup([.. Keys.All.Where(key => key.UseFor(part) is not null && key != Keys.Description)], 0);
        return text.ToString();

        void AddGroup(BoardKey[] keys, int depth)
        {
            string indent = new(' ', 2 * depth);
            foreach (IGrouping<string, BoardKey> group in keys.GroupBy(key => key.Name.Split('.')[depth]))
            {
                BoardKey key = group.First();
                if (key.Name.Split('.').Length > depth + 1)
                {
                    text.Append(indent).Append(group.Key).Append(":\n");
                    AddGroup([.. group], depth + 1);
                    continue;
                }

                KeyUse use = key.UseFor(part)!;
                bool isReplaced = StandIns.For(key).Any(lines.ContainsKey);
                BoardLine? line = lines.GetValueOrDefault(key);
                if (key == Keys.Replaces)
                    line ??= new BoardLine(part);
                else if (use.IsRequired && !isReplaced)
                    line ??= new BoardLine(use.Value);

                // A key that is left at its default is written as a comment.
                string entry = line is null ? $"# {group.Key}: {use.Value} " : $"{group.Key}: {line.Value} ";
                string choices = key is TextKey { Choices.Count: 2 } either
                    ? $": {string.Join(" or ", either.Choices)}"
                    : "";
                string comment = line?.Comment ?? key.Meaning + choices;
                text.Append((indent + entry).PadRight(CommentColumn)).Append("# ").Append(comment).Append('\n');
            }
        }
    }

    /// <summary>A board file with changes made. Its comments are not kept.</summary>
    public static string Rewrite(MapNode file, string heading, params IEnumerable<IEnumerable<Node>> changes)
    {
        (string part, IReadOnlyList<Node> nodes) = BoardLoader.Resolve(file, changes);
        Node[] own =
            [.. nodes.Where(node => node.Key == Keys.Description.Name || Keys.All.All(key => key.Name != node.Key))];
        IEnumerable<string> ownLines =
            own.Select(node => $"{node.Key}: {JsonSerializer.Serialize(((TextNode)node).Text.Trim(), Quoting)}\n");
        return Write(part, heading, Lines(nodes.Except(own)).ToDictionary()) + string.Concat(ownLines);
    }

    /// <summary>The values that a file or a list of changes gives to the whole board.</summary>
    public static IEnumerable<KeyValuePair<BoardKey, BoardLine>> Lines(IEnumerable<Node> nodes) =>
        nodes.Join(
            Keys.All,
            node => node.Key,
            key => key.Name,
            (node, key) => KeyValuePair.Create(key, new BoardLine(Typed(node))));

    // YAML takes a colon and a space for a key.
    private static string Typed(Node node) =>
        Spelling.Printable(node.AsText()).Replace(": ", ":", StringComparison.Ordinal);
}
