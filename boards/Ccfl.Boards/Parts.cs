using System.Text.RegularExpressions;
using Ccfl.Boards.Input;

namespace Ccfl.Boards;

/// <summary>The chips that can be replaced, in the groups that share keys.</summary>
internal static class Parts
{
    public static IReadOnlyList<string> SingleBuck { get; } = ["UCC3972", "UCC3973"];

    public static IReadOnlyList<string> Buck { get; } = [.. SingleBuck, "UCC3974"];

    public static IReadOnlyList<string> Piezo { get; } = ["UCC3975", "UCC3976", "UCC3977"];

    public static IReadOnlyList<string> Bridge { get; } = ["UBA2074", "UBA2074A"];

    public static IReadOnlyList<string> All { get; } = [.. Buck, .. Piezo, .. Bridge];

    /// <summary>The part that a name or an order code stands for, such as UCC2973PW or UBA2074AT.</summary>
    /// <exception cref="InputException">It is none of them.</exception>
    public static string Read(Node node) => OfOrderCode(node.AsText()) ?? node.AsChoice(All);

    /// <summary>Null if the text is no part's name or order code.</summary>
    public static string? OfOrderCode(string text) =>
        All.FirstOrDefault(part => Regex.IsMatch(text, $@"^{OrderCodePattern(part)}\z", RegexOptions.IgnoreCase));

    /// <summary>
    /// In lower case. TI's first digit is the temperature grade,
    /// and what follows the number is the package and the packing.
    /// </summary>
    public static string OrderCodePattern(string part) => Bridge.Contains(part)
        ? $"{part.ToLowerInvariant()}(ts?)?(/n[0-9][0-9,]*)?"
        : $"ucc[123]{part[^3..]}(pw|n|d|j|tr|r|g4|-)*";

    /// <summary>The one kind of stage that a part drives.</summary>
    public static string StageOf(string part) => part switch
    {
        "UCC3975" => "piezo-flyback",
        "UCC3976" => "piezo-half-bridge",
        "UCC3977" => "piezo-push-pull",
        _ => Buck.Contains(part) ? "buck-royer" : "full-bridge",
    };
}
