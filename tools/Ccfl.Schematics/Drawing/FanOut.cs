namespace Ccfl.Schematics.Drawing;

/// <summary>
/// Joins the ports of one side of a figure to their runs, which move up or down until they clear each other.
/// No wires cross.
/// </summary>
internal static class FanOut
{
    /// <param name="branches">
    /// From the top down. An empty run stands for a wire that will arrive there, and its lane is kept free.
    /// </param>
    /// <param name="straight">The index of the one that stays level with its port.</param>
    /// <param name="edge">Beyond it the figure has nothing.</param>
    /// <returns>Where each run starts.</returns>
    public static Point[] Add(Sketch sketch, IReadOnlyList<(Port Port, Sketch Run)> branches, int straight, double edge)
    {
        double[] levels = Spread(branches, straight);
        double outwards = branches[0].Port.Side.Step().X;
        int[] raised =
            [.. Enumerable.Range(0, branches.Count).Where(index => levels[index] < branches[index].Port.At.Y)];
        int[] lowered = [.. Enumerable.Range(0, branches.Count)
            .Where(index => levels[index] > branches[index].Port.At.Y)
            .Reverse()];
        int columns = Math.Max(raised.Length, lowered.Length);

        Point[] starts = [.. levels.Select(level => new Point(edge + (outwards * columns), level))];
        foreach ((int index, (Port port, Sketch run)) in branches.Index())
        {
            // The outermost turns first.
            int column = Math.Max(Array.IndexOf(raised, index), Array.IndexOf(lowered, index)) + 1;
            double x = edge + (outwards * column);
            sketch.AddWire(
                column == 0
                    ? [port.At, starts[index]]
                    : [port.At, port.At with { X = x }, starts[index] with { X = x }, starts[index]]);
            sketch.Add(run, starts[index]);
        }

        return starts;
    }

    private static double[] Spread(IReadOnlyList<(Port Port, Sketch Run)> branches, int straight)
    {
        double[] levels = [.. branches.Select(branch => branch.Port.At.Y)];
        double longest = branches.Max(branch => branch.Run.Bounds.Width) * branches[0].Port.Side.Step().X;
        Sketch placed = new(), lane = new(new FrameMark(new Point(0, -0.5), new Point(longest, 0.5)));

        // A list of bare labels may be close. A part's ground must not seem to touch what is below it.
        double gap = branches.All(branch => branch.Run.Bounds.Height < 2) ? 0.2 : 1.2;
        for (int index = straight; index < branches.Count; index++)
        {
            levels[index] += AtLevel(index).DropToClear(placed, gap);
            placed.Add(AtLevel(index));
        }

        for (int index = straight - 1; index >= 0; index--)
        {
            levels[index] -= placed.DropToClear(AtLevel(index), gap);
            placed.Add(AtLevel(index));
        }

        return levels;

        Sketch AtLevel(int index) =>
            (branches[index].Run.Marks.Count > 0 ? branches[index].Run : lane).Moved(new Point(0, levels[index]));
    }
}
