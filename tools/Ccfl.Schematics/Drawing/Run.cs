namespace Ccfl.Schematics.Drawing;

/// <summary>
/// One net's level wire from the origin, with the parts that hang from it and the circuits that it leads to.
/// </summary>
internal sealed class Run(string net, Side towards)
{
    private const double RemarkColumn = 16;

    private readonly Sketch _sketch = new();
    private readonly SortedSet<double> _taps = [0];

    // How far from the origin each side of the wire is taken.
    private readonly Dictionary<Side, double> _taken = new() { [Side.Top] = 0, [Side.Bottom] = 0 };

    private double _leastHang;

    private double Clear => Math.Max(_taken.Values.Max(), _taps.Max);

    /// <summary>A part that stands between the origin and a rail's symbol.</summary>
    public static Sketch ToRail(SymbolMark part, string net, string rail)
    {
        Side side = PowerSymbols.SideOf(rail);
        Point start = side.Step();
        Point middle = start + (DiscreteShapes.HalfLength * side.Step());
        Point end = middle + (DiscreteShapes.HalfLength * side.Step());
        var sketch = new Sketch(
            Figure.WithText(Figure.Facing(part, net, side.Opposite())).Moved(middle),
            PowerSymbols.Draw(rail, side).Moved(end));
        sketch.AddWire(default, start);
        return sketch;
    }

    public void Hang(SymbolMark part, string rail) => Hang(ToRail(part, net, rail), PowerSymbols.SideOf(rail));

    /// <summary>Writes the net's name along the wire.</summary>
    /// <param name="isLast">Nothing follows, so what hangs from the wire goes at its end, and leaves no stub.</param>
    public void Name(bool isLast)
    {
        double start = _taken[Side.Top] + 1;
        _sketch.Add(new LabelMark(net, Tap(start), towards, IsFlag: false));
        _taken[Side.Top] = start + Math.Ceiling(Caption.WidthOf(net));
        Tap(_taken[Side.Top]);
        _leastHang = isLast ? _taken[Side.Top] : 0;
    }

    /// <summary>A flag above the wire, for a net that goes on both here and in another block.</summary>
    public void RaiseFlag()
    {
        var top = new Point(0, -3);
        var flag = new Sketch(new LabelMark(net, top + towards.Step(), towards, IsFlag: true));
        flag.AddWire(default, top, top + towards.Step());
        Hang(flag, Side.Top);
    }

    /// <summary>Ends the wire in a flag, or in a rail's symbol.</summary>
    /// <param name="remark">Words to write beyond it.</param>
    public void End(string? remark)
    {
        Point end = Tap(_taps.Max + (_taps.Count > 1 ? 3 : 1));
        Mark mark = PowerSymbols.Has(net)
            ? PowerSymbols.Draw(net, towards).Moved(end)
            : new LabelMark(net, end, towards, IsFlag: true);
        _sketch.Add(mark);
        double remarkDistance = Math.Max(RemarkColumn, Math.Abs(mark.Bounds.Edge(towards)) + 1);
        if (remark is not null)
            _sketch.Add(new NoteMark(Caption.Towards(towards, remark, remarkDistance * towards.Step())));
    }

    /// <summary>Leads straight on to the largest circuit, and down a fork to the others.</summary>
    /// <param name="circuits">Each is entered at its origin, and lies wholly beyond it.</param>
    public void LeadTo(IEnumerable<Sketch> circuits)
    {
        Point fork = Tap(Clear + 1), lead = towards.Step();
        var stack = new Sketch();
        List<Point> forks = [];
        foreach (Sketch circuit in circuits.OrderByDescending(each => each.Marks.Count))
        {
            var drop = new Point(0, forks.Count == 0 ? 0 : circuit.DropToClear(stack, gap: 1.5));
            stack.Add(circuit, drop);
            forks.Add(fork + drop);
            _sketch.AddWire(forks[^1], forks[^1] + lead);
        }

        _sketch.AddWire(forks);
        _sketch.Add(stack, fork + lead);
    }

    public Sketch Finish()
    {
        _sketch.AddWire(_taps.Select(distance => distance * towards.Step()));
        return _sketch;
    }

    private void Hang(Sketch hanging, Side side)
    {
        Box bounds = hanging.Bounds;
        double distance = Math.Max(_leastHang, _taken[side] + 1 + Math.Abs(bounds.Edge(towards.Opposite())));
        _sketch.Add(hanging, Tap(distance));
        _taken[side] = distance + Math.Abs(bounds.Edge(towards));
    }

    private Point Tap(double distance)
    {
        _taps.Add(distance);
        return distance * towards.Step();
    }
}
