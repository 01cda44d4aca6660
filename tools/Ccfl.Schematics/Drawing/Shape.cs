using Ccfl.Adapters.Catalogue;

namespace Ccfl.Schematics.Drawing;

internal enum Fill
{
    None,
    Body,
    Solid,
}

/// <summary>A line through points. Curves are made of short pieces, so that a writer needs nothing else.</summary>
internal sealed record Stroke(Fill Fill, params Point[] Points)
{
    /// <param name="coordinates">X and Y of each point in turn.</param>
    public static Stroke Line(params double[] coordinates) =>
        new(Fill.None, [.. coordinates.Chunk(2).Select(pair => new Point(pair[0], pair[1]))]);

    public static Stroke Closed(Fill fill, params double[] coordinates) =>
        Line([.. coordinates, coordinates[0], coordinates[1]]) with { Fill = fill };

    public static Stroke Rectangle(double halfWidth, double top, double bottom) =>
        Closed(Fill.Body, -halfWidth, top, halfWidth, top, halfWidth, bottom, -halfWidth, bottom);

    public static Stroke Circle(Point centre, double radius) => new(Fill.Body, [.. Arc(centre, radius, 0, 360)]);

    /// <summary>Clockwise from the right.</summary>
    public static IEnumerable<Point> Arc(Point centre, double radius, int fromDegrees, int toDegrees)
    {
        const int StepDegrees = 15;
        for (int degrees = fromDegrees; degrees <= toDegrees; degrees += StepDegrees)
            yield return centre + (radius * new Point(double.CosPi(degrees / 180.0), double.SinPi(degrees / 180.0)));
    }
}

/// <param name="At">The end that takes the wire.</param>
/// <param name="Side">Of the body.</param>
internal sealed record ShapePin(PartPin Pin, Point At, Side Side, double Length = 2)
{
    /// <summary>The end at the body.</summary>
    public Point Root => At - (Length * Side.Step());
}

/// <summary>What one unit of a symbol looks like.</summary>
internal sealed record Shape(IReadOnlyList<Stroke> Strokes, IReadOnlyList<ShapePin> Pins)
{
    public Box Bounds { get; } =
        Box.Around(Strokes.SelectMany(stroke => stroke.Points).Concat(Pins.Select(pin => pin.At)));
}

/// <summary>All the units of one part.</summary>
internal sealed record LibrarySymbol(string Name, IReadOnlyList<Shape> Units)
{
    public bool ShowsPinNumbers { get; init; } = true;

    public bool ShowsPinNames { get; init; }

    /// <summary>Those with nothing behind them in the package. They are not drawn.</summary>
    public IReadOnlyList<PartPin> HiddenPins { get; init; } = [];
}
