using Ccfl.Adapters;

namespace Ccfl.Schematics.Drawing;

/// <summary>Where a net leaves a figure, to the left or the right.</summary>
/// <param name="Pin">The number of the pin that it comes from.</param>
internal sealed record Port(string Net, string Pin, Point At, Side Side);

/// <summary>
/// One symbol with its text, its supplies and its feedback. Every other pin is brought out sideways, as a port.
/// </summary>
internal sealed class Figure
{
    private readonly List<Port> _ports = [];

    public Figure(SymbolMark symbol)
    {
        Component = symbol.Component!;
        Sketch = new Sketch(WithText(symbol));
        foreach (ShapePin pin in symbol.Shape.Pins)
            BringOut(pin.Pin.Number, symbol.Locate(pin.At), pin.Side.Turned(symbol.Quarters));
        if (IsSection(symbol))
            TieInputs();
    }

    public Component Component { get; }

    public Sketch Sketch { get; }

    /// <summary>From the top down.</summary>
    public IEnumerable<Port> Ports => _ports.OrderBy(port => port.At.Y);

    public static bool IsSection(SymbolMark symbol) => symbol.Unit < symbol.Symbol.Units.Count - 1;

    /// <summary>A part with two pins, turned so that the pin on this net is at this side.</summary>
    public static SymbolMark Facing(SymbolMark part, string net, Side side)
    {
        ShapePin pin = part.Shape.Pins.First(each => part.Component!.Nets[each.Pin.Number] == net);
        return part with { Quarters = (side - pin.Side + 4) % 4 };
    }

    public static SymbolMark WithText(SymbolMark symbol)
    {
        const double Pitch = Caption.LinePitch;
        Box body = symbol.Body;
        Side[] sides = [.. symbol.Shape.Pins.Select(pin => pin.Side.Turned(symbol.Quarters))];
        double outlineTop = symbol.Shape.Strokes.SelectMany(stroke => stroke.Points).Min(point => point.Y);
        (Point first, double pitch, Anchor anchor) = (
            sides.Contains(Side.Left) && sides.Contains(Side.Right), sides.Contains(Side.Top)) switch
        {
            (true, _) when sides.Length == 2 && body.Height < 3 => (new Point(0, -2.3), 4.6, Anchor.Middle),
            (_, true) when !sides.Contains(Side.Right) =>
                (new Point(body.Right + 0.7, -Pitch / 2), Pitch, Anchor.Start),
            (_, true) => (new Point(-2, outlineTop - 1.1 - Pitch), Pitch, Anchor.End),
            _ => (new Point(0, body.Top - 1.1 - Pitch), Pitch, Anchor.Middle),
        };
        string unit = symbol.Symbol.Units.Count > 1 ? $"{(char)('A' + symbol.Unit)}" : "";
        return symbol with
        {
            Reference = new Caption(symbol.Component!.Ref + unit, first, anchor),
            Value = new Caption(symbol.Component.Part.Value, first + new Point(0, pitch), anchor),
        };
    }

    /// <summary>Draws a part from a section's output back to this input, round the side that the input is on.</summary>
    public void AddFeedback(SymbolMark part, string inputNet)
    {
        const double Gap = 4;
        Port input = _ports.First(port => port.Net == inputNet && port.Side == Side.Left);
        Port output = _ports.First(port => port.Side == Side.Right);
        Box bounds = Sketch.Bounds;
        double left = bounds.Edge(Side.Left) - 1, right = bounds.Edge(Side.Right) + 1;
        double level = input.At.Y > 0 ? bounds.Edge(Side.Bottom) + Gap : bounds.Edge(Side.Top) - Gap;
        Sketch.Add(WithText(Facing(part, inputNet, Side.Left)).Moved(new Point(0, level)));
        Sketch.AddWire(Extend(input, left), new(left, level), new(-DiscreteShapes.HalfLength, level));
        Sketch.AddWire(Extend(output, right), new(right, level), new(DiscreteShapes.HalfLength, level));
    }

    private void BringOut(string pin, Point at, Side side)
    {
        if (!Component.Nets.TryGetValue(pin, out string? net))
        {
            Sketch.Add(new OpenPinMark(at));
        }
        else if (side.IsSideways())
        {
            _ports.Add(new Port(net, pin, at, side));
        }
        else
        {
            Point end = at + side.Step();
            Sketch.AddWire(at, end);
            if (PowerSymbols.Has(net))
                Sketch.Add(PowerSymbols.Draw(net, side).Moved(end));
            else
                _ports.Add(new Port(net, pin, end, Side.Right));
        }
    }

    private void TieInputs()
    {
        if (_ports.Where(port => port.Side == Side.Left).ToArray() is not [var upper, var lower]
            || upper.Net != lower.Net)
        {
            return;
        }

        var middle = new Point(upper.At.X - 1, 0);
        Sketch.AddWire(upper.At, upper.At with { X = middle.X }, middle, lower.At with { X = middle.X }, lower.At);
        _ports.RemoveAll(port => port.Side == Side.Left);
        _ports.Add(upper with { At = middle });
    }

    private Point Extend(Port port, double x)
    {
        Point end = port.At with { X = x };
        Sketch.AddWire(port.At, end);
        _ports[_ports.IndexOf(port)] = port with { At = end };
        return end;
    }
}
