namespace Ccfl.Schematics.Drawing;

/// <summary>What goes inside one frame: a name, a purpose, circuits in rows, and notes.</summary>
internal static class Panel
{
    private const double LeastWidth = 50, RowWidth = 120, RoomForCapacitor = 16, Gap = 4, NameSize = 1.6;

    /// <summary>Its top left corner is the origin.</summary>
    public static Sketch Draw(string name, string purpose, IReadOnlyList<Sketch> circuits, IEnumerable<string> notes)
    {
        Sketch rows = InRows(circuits);
        double width = Math.Max(LeastWidth, rows.Bounds.Width);
        var panel = new Sketch();
        double level = panel.AddParagraph(name, 0, width, NameSize, isBold: true);
        level = Math.Ceiling(panel.AddParagraph(purpose, level, width)) + 1;
        if (circuits.Count > 0)
        {
            panel.Add(rows, new Point(0, level + 1));
            level = panel.Bounds.Bottom + 2;
        }

        foreach (string note in notes)
            level = panel.AddParagraph(note, level, width);
        return panel;
    }

    private static Sketch InRows(IReadOnlyList<Sketch> circuits)
    {
        double rowWidth = circuits.Select(circuit => circuit.Bounds.Width + RoomForCapacitor).Append(RowWidth).Max();
        var rows = new Sketch();
        Point corner = default;
        foreach (Sketch circuit in circuits)
        {
            Box bounds = circuit.Bounds;
            if (corner.X > 0 && corner.X + bounds.Width > rowWidth)
                corner = new Point(0, rows.Bounds.Edge(Side.Bottom) + Gap - 1);
            rows.Add(circuit, corner - new Point(bounds.Edge(Side.Left), bounds.Edge(Side.Top)));
            corner += new Point(bounds.Edge(Side.Right) - bounds.Edge(Side.Left) + Gap, 0);
        }

        return rows;
    }
}
