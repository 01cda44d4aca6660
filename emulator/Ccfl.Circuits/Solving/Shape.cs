namespace Ccfl.Circuits.Solving;

/// <summary>
/// The size of a circuit's matrices. The stepper is compiled once for each shape, so a fixed one has no inner loops.
/// </summary>
internal interface IShape
{
    /// <summary>States, rounded up to a multiple of four, and at least eight.</summary>
    int Columns { get; }

    /// <summary>The columns that need be multiplied: the same, but ten for nine or ten states.</summary>
    int UsedColumns { get; }

    /// <summary>States, padded like all the rows.</summary>
    int StateRows { get; }

    /// <summary>The first of the states. The rest are sources, which a step leaves as they are.</summary>
    int MovingRows { get; }

    /// <summary>Tracked probes.</summary>
    int ProbeRows { get; }
}

internal readonly struct EightStates : IShape
{
    public int Columns => 8;

    public int UsedColumns => 8;

    public int StateRows => 8;

    public int MovingRows => 8;

    public int ProbeRows => 8;
}

internal readonly struct TenStates : IShape
{
    public int Columns => 12;

    public int UsedColumns => 10;

    public int StateRows => 16;

    public int MovingRows => 8;

    public int ProbeRows => 8;
}

internal readonly struct TwelveStates : IShape
{
    public int Columns => 12;

    public int UsedColumns => 12;

    public int StateRows => 16;

    public int MovingRows => 8;

    public int ProbeRows => 8;
}

internal readonly record struct AnyShape(int Columns, int UsedColumns, int StateRows, int MovingRows, int ProbeRows)
    : IShape
{
    /// <param name="stores">The states that are capacitors and inductors.</param>
    public static AnyShape For(int stores, int states, int trackedProbes)
    {
        int columns = Math.Max(8, (states + 3) & -4);
        int usedColumns = states is 9 or 10 ? 10 : columns;
        return new(columns, usedColumns, Arena.Padded(states), Arena.Padded(stores), Arena.Padded(trackedProbes));
    }
}
