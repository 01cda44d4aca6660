using Ccfl.Adapters.Emulation;
using Ccfl.Boards;
using Ccfl.Boards.Input;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// Measures the firmware and its adapter against the data sheet of the part that they replace, from the pads alone.
/// </summary>
public static class ConformanceTable
{
    public static IReadOnlyList<string> Parts => Boards.Parts.All;

    /// <param name="changes">Changes to the part's built-in board, as <c>KEY=VALUE</c>.</param>
    /// <exception cref="InputException">The part is unknown, or a change is bad.</exception>
    public static IReadOnlyList<ConformanceRow> Measure(string part, params IEnumerable<string> changes) =>
        [.. Groups(part, changes, null).SelectMany(group => group.Rows)];

    internal static RowGroup[] Groups(string part, IEnumerable<string> changes, Action<Specimen>? tamper)
    {
        string name = Boards.Parts.Read(new TextNode(new Place("PART"), "", part));
        IReadOnlyList<Boards.Input.Node> own = BoardLoader.ParseChanges(changes);
        if (Boards.Parts.Buck.Contains(name))
            return new BuckTable(name, Load).Groups();
        if (Boards.Parts.Piezo.Contains(name))
            return new PiezoTable(name, Load).Groups();
        return new BridgeTable(name, Load).Groups();

        // A row's test conditions override the user's changes.
        TestBoard Load(string conditions) =>
            new(
                BoardLoader.Load(
                    BoardLoader.Find(name),
                    own,
                    BoardLoader.ParseChanges(conditions.Split(' ', StringSplitOptions.RemoveEmptyEntries))),
                tamper);
    }
}
