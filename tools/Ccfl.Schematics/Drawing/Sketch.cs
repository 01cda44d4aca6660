namespace Ccfl.Schematics.Drawing;

/// <summary>Marks that move together: a part, a circuit, a block or the whole sheet.</summary>
internal sealed class Sketch(params IEnumerable<Mark> marks)
{
    private readonly List<Mark> _marks = [.. marks];
    private Box _bounds;
    private int _measured;

    public IReadOnlyList<Mark> Marks => _marks;

    /// <summary>It includes the origin, which is where a wire will arrive.</summary>
    public Box Bounds
    {
        get
        {
            for (; _measured < _marks.Count; _measured++)
                _bounds = Box.Union(_bounds, _marks[_measured].Bounds);
            return _bounds;
        }
    }

    /// <summary>Where three or more wires and pins meet.</summary>
    public IEnumerable<Point> Junctions
    {
        get
        {
            IEnumerable<Point> wireEnds = _marks.OfType<WireMark>().SelectMany(wire => new[] { wire.From, wire.To });
            IEnumerable<Point> pinEnds = _marks.OfType<SymbolMark>()
                .SelectMany(symbol => symbol.Shape.Pins, (symbol, pin) => symbol.Locate(pin.At));
            return wireEnds.Concat(pinEnds)
                .CountBy(point => point)
                .Where(meeting => meeting.Value > 2)
                .Select(meeting => meeting.Key);
        }
    }

    public void Add(Mark mark) => _marks.Add(mark);

    public void Add(Sketch other, Point at = default) => _marks.AddRange(other._marks.Select(mark => mark.Moved(at)));

    public void AddWire(params IEnumerable<Point> corners) =>
        _marks.AddRange(
            corners.Zip(corners.Skip(1))
                .Where(ends => ends.First != ends.Second)
                .Select(ends => new WireMark(ends.First, ends.Second)));

    /// <summary>Writes wrapped text from the left edge, and gives the level below it.</summary>
    public double AddParagraph(string text, double top, double width, double size = 1, bool isBold = false)
    {
        foreach (string line in Caption.Wrap(text, width / size))
        {
            Add(new NoteMark(new Caption(
                line, new Point(0, top + (size * Caption.LinePitch / 2)), Anchor.Start, size, isBold)));
            top += size * Caption.LinePitch;
        }

        return top;
    }

    public Sketch Moved(Point by) => new(_marks.Select(mark => mark.Moved(by)));

    /// <summary>
    /// The whole steps by which this must move down to lie below <paramref name="upper"/> wherever the two
    /// pass each other.
    /// </summary>
    public double DropToClear(Sketch upper, double gap)
    {
        const double SideGap = 1, Rounding = 1e-6;
        Box[] lowerBoxes = [.. _marks.Select(mark => mark.Bounds)];
        IEnumerable<double> drops =
            from above in upper._marks.Select(mark => mark.Bounds)
            from below in lowerBoxes
            where above.Left < below.Right + SideGap && below.Left < above.Right + SideGap
            select Math.Ceiling(above.Bottom + gap - below.Top - Rounding);
        return drops.Append(0).Max();
    }
}
