using Ccfl.Adapters;

namespace Ccfl.Schematics.Drawing;

/// <summary>Something on the sheet.</summary>
internal abstract record Mark
{
    public abstract Box Bounds { get; }

    public abstract Mark Moved(Point by);
}

/// <summary>Level or upright. It connects at its ends only.</summary>
internal sealed record WireMark(Point From, Point To) : Mark
{
    public override Box Bounds => Box.Around(From, To);

    public override Mark Moved(Point by) => new WireMark(From + by, To + by);
}

/// <summary>One unit of a symbol.</summary>
/// <param name="Unit">From 0.</param>
/// <param name="Quarters">Anticlockwise turns.</param>
internal sealed record SymbolMark(LibrarySymbol Symbol, int Unit, Point At, int Quarters) : Mark
{
    /// <summary>Null for a ground, a rail or a power flag.</summary>
    public Component? Component { get; init; }

    public Caption? Reference { get; init; }

    public Caption? Value { get; init; }

    public Shape Shape => Symbol.Units[Unit];

    public IEnumerable<Caption> Captions => new[] { Reference, Value }.OfType<Caption>();

    public Box Body => Box.Around(Shape.Bounds.Corners.Select(Locate));

    public override Box Bounds => Captions.Select(caption => caption.Bounds).Aggregate(Body, Box.Union);

    /// <summary>Where a point of its shape lies on the sheet.</summary>
    public Point Locate(Point point) => At + point.Turned(Quarters);

    public override Mark Moved(Point by) =>
        this with { At = At + by, Reference = Reference?.Moved(by), Value = Value?.Moved(by) };
}

/// <summary>A net's name, which joins all the wires that have it.</summary>
/// <param name="IsFlag">A flag ends a wire that goes on in another block. Any other name lies along its wire.</param>
internal sealed record LabelMark(string Net, Point At, Side Towards, bool IsFlag) : Mark
{
    private const double HalfHeight = 0.9;

    public Caption Caption =>
        Caption.Towards(Towards, Net, IsFlag ? At + (0.6 * Towards.Step()) : At + new Point(0, -1));

    public Point[] FlagOutline
    {
        get
        {
            Point end = At + ((Caption.WidthOf(Net) + 1.4) * Towards.Step()), up = new(0, -HalfHeight);
            return [At + up, end + up, end - up, At - up, At + up];
        }
    }

    public override Box Bounds => IsFlag ? Box.Around(FlagOutline) : Caption.Bounds;

    public override Mark Moved(Point by) => this with { At = At + by };
}

/// <summary>The cross on a pin that is meant to be left open.</summary>
internal sealed record OpenPinMark(Point At) : Mark
{
    public override Box Bounds => new(At.X - 0.4, At.Y - 0.4, At.X + 0.4, At.Y + 0.4);

    public override Mark Moved(Point by) => new OpenPinMark(At + by);
}

internal sealed record NoteMark(Caption Caption) : Mark
{
    public override Box Bounds => Caption.Bounds;

    public override Mark Moved(Point by) => new NoteMark(Caption.Moved(by));
}

/// <summary>The line around a block.</summary>
internal sealed record FrameMark(Point TopLeft, Point BottomRight) : Mark
{
    public override Box Bounds => Box.Around(TopLeft, BottomRight);

    public override Mark Moved(Point by) => new FrameMark(TopLeft + by, BottomRight + by);
}
