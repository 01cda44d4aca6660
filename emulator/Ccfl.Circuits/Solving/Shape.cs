namespace Ccfl.Circuits.Solving;

/// <summary>The size of a circuit's matrices. The stepping loop is compiled once for each shape, so a fixed one has no inner loops.</summary>
internal interface IShape
{
    /// <summary>States, rounded up to a multiple of four.</summary>
    int Columns { get; }

    int StateBlocks { get; }

    int ProbeBlocks { get; }
}

/// <summary>States and tracked probes fit one vector each.</summary>
internal readonly struct OneBlock : IShape
{
    public int Columns => Lanes.Width;

    public int StateBlocks => 1;

    public int ProbeBlocks => 1;
}

internal readonly record struct AnyShape(int Columns, int StateBlocks, int ProbeBlocks) : IShape;
