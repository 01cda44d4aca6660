using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Scenarios.Conformance;

/// <summary>Measures the firmware against the data sheet of the part that it replaces, through its pins alone.</summary>
public static class ConformanceTable
{
    public static IReadOnlyList<string> Parts => Keys.Replaces.Choices;

    /// <param name="changes">Changes to the part's built-in board, as <c>KEY=VALUE</c>.</param>
    /// <exception cref="InputException">The part is unknown, or a change is bad.</exception>
    public static IReadOnlyList<ConformanceRow> Measure(string part, params IEnumerable<string> changes)
    {
        string name = new TextNode(new Place("PART"), "", part).AsChoice(Parts);
        return [.. new Ucc3972Table(name, BoardLoader.ParseChanges(changes)).Measure()];
    }
}
