using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Scenarios.Conformance;

/// <summary>Measures the firmware against the data sheet of the part that it replaces, through its pins alone.</summary>
public static class ConformanceTable
{
    public static IReadOnlyList<string> Parts => Boards.Parts.All;

    /// <param name="changes">Changes to the part's built-in board, as <c>KEY=VALUE</c>.</param>
    /// <exception cref="InputException">The part is unknown, or a change is bad.</exception>
    public static IReadOnlyList<ConformanceRow> Measure(string part, params IEnumerable<string> changes)
    {
        string name = new TextNode(new Place("PART"), "", part).AsChoice(Parts);
        IReadOnlyList<Node> own = BoardLoader.ParseChanges(changes);
        return Boards.Parts.Buck.Contains(name) ? [.. new BuckTable(name, Load).Measure()]
            : Boards.Parts.Piezo.Contains(name) ? [.. new PiezoTable(name, Load).Measure()]
            : [.. new BridgeTable(name, Load).Measure()];

        // A row's test conditions override the user's changes.
        Board Load(string conditions) =>
            BoardLoader.Load(BoardLoader.Find(name), own, BoardLoader.ParseChanges(conditions.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
    }
}
