using System.Globalization;
using System.Text.RegularExpressions;

namespace Ccfl.Schematics.Tests;

/// <summary>One bracketed list of a KiCad file.</summary>
internal sealed partial class KiCadFile
{
    private readonly List<KiCadFile> _children = [];

    /// <summary>The first says what kind of list it is.</summary>
    public List<string> Words { get; } = [];

    public KiCadFile this[string kind] => All(kind).Single();

    public static KiCadFile Read(string path)
    {
        Stack<KiCadFile> open = new([new KiCadFile()]);
        foreach (string token in Token().Matches(File.ReadAllText(path)).Select(match => match.Value))
        {
            if (token == "(")
            {
                open.Peek()._children.Add(new KiCadFile());
                open.Push(open.Peek()._children[^1]);
            }
            else if (token == ")")
            {
                open.Pop();
            }
            else
            {
                open.Peek().Words.Add(token[0] == '"' ? Regex.Unescape(token[1..^1]) : token);
            }
        }

        return Assert.Single(Assert.Single(open)._children);
    }

    public IEnumerable<KiCadFile> All(string kind) => _children.Where(child => child.Words[0] == kind);

    public decimal Number(int index) => decimal.Parse(Words[index], CultureInfo.InvariantCulture);

    public string Property(string name) => All("property").Single(property => property.Words[1] == name).Words[2];

    [GeneratedRegex("""[()]|"(\\.|[^"\\])*"|[^\s()]+""")]
    private static partial Regex Token();
}
