namespace Ccfl.Boards;

/// <summary>The chips that can be replaced, in the groups that share keys.</summary>
internal static class Parts
{
    public static IReadOnlyList<string> SingleBuck { get; } = ["UCC3972", "UCC3973"];

    public static IReadOnlyList<string> Buck { get; } = [.. SingleBuck, "UCC3974"];

    public static IReadOnlyList<string> Piezo { get; } = ["UCC3975", "UCC3976", "UCC3977"];

    public static IReadOnlyList<string> Bridge { get; } = ["UBA2074", "UBA2074A"];

    public static IReadOnlyList<string> All { get; } = [.. Buck, .. Piezo, .. Bridge];

    /// <summary>The one kind of stage that a part drives.</summary>
    public static string StageOf(string part) => part switch
    {
        "UCC3975" => "piezo-flyback",
        "UCC3976" => "piezo-half-bridge",
        "UCC3977" => "piezo-push-pull",
        _ => Buck.Contains(part) ? "buck-royer" : "full-bridge",
    };
}
