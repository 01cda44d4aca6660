namespace Ccfl.Schematics.Drawing;

/// <summary>
/// In steps of the drawing's grid, as all its lengths are. Y grows downwards. Pins and wires keep to whole steps.
/// </summary>
internal readonly record struct Point(double X, double Y)
{
    public static Point operator +(Point first, Point second) => new(first.X + second.X, first.Y + second.Y);

    public static Point operator -(Point first, Point second) => new(first.X - second.X, first.Y - second.Y);

    public static Point operator *(double factor, Point point) => new(factor * point.X, factor * point.Y);

    /// <summary>Anticlockwise about the origin.</summary>
    public Point Turned(int quarters) => quarters == 0 ? this : new Point(Y, -X).Turned(quarters - 1);
}

/// <summary>In anticlockwise order, so that a side's number is its quarter turns from the right.</summary>
internal enum Side
{
    Right,
    Top,
    Left,
    Bottom,
}

internal static class Sides
{
    /// <summary>One step towards this side.</summary>
    public static Point Step(this Side side) => new Point(1, 0).Turned((int)side);

    public static Side Turned(this Side side, int quarters) => (Side)(((int)side + quarters) % 4);

    public static Side Opposite(this Side side) => side.Turned(2);

    public static bool IsSideways(this Side side) => side is Side.Left or Side.Right;
}

internal readonly record struct Box(double Left, double Top, double Right, double Bottom)
{
    public double Width => Right - Left;

    public double Height => Bottom - Top;

    public IEnumerable<Point> Corners => [new(Left, Top), new(Right, Bottom)];

    public static Box Around(params IEnumerable<Point> points) =>
        points.Select(point => new Box(point.X, point.Y, point.X, point.Y)).Aggregate(Union);

    public static Box Union(Box first, Box second) =>
        new(
            Math.Min(first.Left, second.Left),
            Math.Min(first.Top, second.Top),
            Math.Max(first.Right, second.Right),
            Math.Max(first.Bottom, second.Bottom));

    /// <summary>The first grid line at or beyond this side.</summary>
    public double Edge(Side side) => side switch
    {
        Side.Left => Math.Floor(Left),
        Side.Top => Math.Floor(Top),
        Side.Right => Math.Ceiling(Right),
        _ => Math.Ceiling(Bottom),
    };
}
