namespace Ccfl.Schematics.Drawing;

/// <summary>
/// Frames panels and sets them out in reading order. Short ones share a column, and frames stretch to fill their row.
/// </summary>
internal static class PanelGrid
{
    private const double Padding = 3, LeastWidth = 240;

    /// <summary>Of a few widths that fit a screen, the one that wastes the least room.</summary>
    public static double ChooseWidth(IReadOnlyList<Sketch> panels)
    {
        double least = panels.Select(WidthOf).Append(LeastWidth).Max();
        double AreaAt(double width) => width * SplitIntoRows(panels, width).Sum(row => row.Max(HeightOf));
        return Enumerable.Range(0, 9).Select(step => least + (10 * step)).MinBy(AreaAt);
    }

    public static Sketch Arrange(IEnumerable<Sketch> panels, double width)
    {
        var grid = new Sketch();
        double top = 0;
        foreach (List<List<Sketch>> row in SplitIntoRows(panels, width))
        {
            double bottom = top + row.Max(HeightOf);
            double left = 0;
            double spare = Math.Floor((width - row.Sum(WidthOf)) / row.Count);
            foreach (List<Sketch> column in row)
            {
                double right = column == row[^1] ? width : left + WidthOf(column) + spare;
                AddColumn(grid, column, new Box(left, top, right, bottom));
                left = right;
            }

            top = bottom;
        }

        return grid;
    }

    private static double WidthOf(Sketch panel) => panel.Bounds.Edge(Side.Right) + (2 * Padding);

    private static double HeightOf(Sketch panel) => panel.Bounds.Edge(Side.Bottom) + (2 * Padding);

    private static double WidthOf(List<Sketch> column) => column.Max(WidthOf);

    private static double HeightOf(List<Sketch> column) => column.Sum(HeightOf);

    private static List<List<List<Sketch>>> SplitIntoRows(IEnumerable<Sketch> panels, double width)
    {
        // A row may grow a little to take one more panel.
        const double Growth = 1.2;
        List<List<List<Sketch>>> rows = [];
        foreach (Sketch panel in panels)
        {
            List<List<Sketch>>? row = rows.LastOrDefault();
            double spare = width - (row?.Sum(WidthOf) ?? width);
            if (row is not null
                && HeightOf(row[^1]) + HeightOf(panel) <= Growth * row.Max(HeightOf)
                && WidthOf(panel) <= WidthOf(row[^1]) + spare)
            {
                row[^1].Add(panel);
            }
            else if (row is not null && WidthOf(panel) <= spare)
            {
                row.Add([panel]);
            }
            else
            {
                rows.Add([[panel]]);
            }
        }

        return rows;
    }

    private static void AddColumn(Sketch grid, List<Sketch> column, Box area)
    {
        double top = area.Top;
        foreach (Sketch panel in column)
        {
            double bottom = panel == column[^1] ? area.Bottom : top + HeightOf(panel);
            grid.Add(new FrameMark(new Point(area.Left, top), new Point(area.Right, bottom)));
            grid.Add(panel, new Point(area.Left + Padding, top + Padding - 1));
            top = bottom;
        }
    }
}
