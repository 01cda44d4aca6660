using System.Text;
using System.Text.RegularExpressions;
using Ccfl.Boards.Input;

namespace Ccfl.Outputs;

/// <summary>
/// Tells a board, scenario, rig, capture or KiCad file by its looks. Loading it would miss one with a mistake in it.
/// </summary>
internal static partial class ProtectedFile
{
    private static readonly string[] BoardKeys = ["replaces", "mcu", "supply", "stage", "lamp", "controller"];
    private static readonly string[] ScenarioKeys = ["board", "steps", "expect"];
    private static readonly string[] RigKeys = ["boot-time", "i2c-bus", "power", "dac", "pins", "faults", "signals"];

    // Other kinds of text have these too, so it takes two.
    private static readonly string[] CommonKeys = ["format", "name", "description", "set", "duration", "seed"];

    /// <summary>What the plain file there seems to be, such as "a board file". Null if it may be replaced.</summary>
    public static string? Describe(Destination destination)
    {
        string start = ReadStart(destination.Path);
        if (OwnOutput.Matches(start))
            return null;

        if (KiCadStart().IsMatch(start)
            || destination.Extensions.Any(extension => extension.StartsWith(".kicad_", StringComparison.Ordinal)))
        {
            return "a file of a KiCad project";
        }

        if (DescribeByKeys(start) is { } kind)
            return kind;
        if (destination.Extensions.Any(extension => extension is ".yaml" or ".yml"))
            return "a board, scenario or rig file by its name";
        return CaptureFile.Matches(start, destination.Extensions) ? "a capture" : null;
    }

    private static string? DescribeByKeys(string text)
    {
        string[] keys =
            [.. Key().Matches(text).Select(match => match.Groups["key"].Value.ToLowerInvariant()).Distinct()];
        bool namesAPart =
            keys.Any(key => Spelling.Nearest(key, ["replaces"]) is not null) && PartNumber().IsMatch(text);
        if (namesAPart)
            return "a board file";
        if (keys.Intersect(ScenarioKeys).Any())
            return "a scenario file";
        if (keys.Intersect(RigKeys).Any())
            return "a rig file";
        if (keys.Intersect(BoardKeys).Any())
            return "a board file";
        return keys.Intersect(CommonKeys).Count() >= 2 ? "a board, scenario or rig file" : null;
    }

    // Only ASCII matters here. Without its zero bytes and its byte-order mark, that reads the same in every encoding.
    private static string ReadStart(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        byte[] bytes = new byte[TextFile.MostBytes];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        string text = Encoding.Latin1.GetString(bytes, 0, length).Replace("\0", "", StringComparison.Ordinal);
        return text.TrimStart('\xEF', '\xBB', '\xBF', '\xFE', '\xFF').ReplaceLineEndings("\n");
    }

    // The first word of a key, at the start of a line or within braces, even if it is quoted or commented out.
    [GeneratedRegex(
        """(^|[{,])[- \t#\xC2\xA0]*["']?(?<key>[A-Za-z][-A-Za-z0-9]*)(\.[-.\w]+)?["']?[ \t]*:""",
        RegexOptions.Multiline)]
    private static partial Regex Key();

    [GeneratedRegex(@"\A\((kicad_\w+|footprint|sym_lib_table|fp_lib_table)\s")]
    private static partial Regex KiCadStart();

    [GeneratedRegex("UCC|UBA", RegexOptions.IgnoreCase)]
    private static partial Regex PartNumber();
}
