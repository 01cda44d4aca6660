using Ccfl.Adapters.Catalogue;
using static Ccfl.Schematics.Drawing.Stroke;

namespace Ccfl.Schematics.Drawing;

/// <summary>Gates, triangles and boxes. Signals go in on the left and out on the right.</summary>
internal static class IcShapes
{
    private const double BoxPinLength = 3, ClosePitch = 2, WidePitch = 4;

    /// <summary>Null for a section that has no symbol of its own, and is drawn as a box.</summary>
    public static Shape? Section(CataloguePart part, Section section)
    {
        Stroke[] amplifier =
        [
            Closed(Fill.Body, -3, -4, 4, 0, -3, 4), Line(-2.5, -2, -1.5, -2), Line(-2, -2.5, -2, -1.5),
            Line(-2.5, 2, -1.5, 2),
        ];
        Stroke and = new(Fill.Body, [new(-3, -3), .. Arc(default, 3, -90, 90), new(-3, 3), new(-3, -3)]);
        Stroke bubble = Circle(new(3.5, 0), 0.5);
        Stroke buffer = Closed(Fill.Body, -3, -2.5, 3, 0, -3, 2.5);
        return (part.Figures, section.Inputs.Length) switch
        {
            (AmplifierFigures, 2) => WithPins(4, amplifier),
            (ComparatorFigures, 2) => WithPins(4, [.. amplifier, Line(-0.8, 0.6, 0, 0.6, 0, -0.6, 0.8, -0.6)]),
            (GateFigures { Function: LogicFunction.And }, 2) => WithPins(3, and),
            (GateFigures { Function: LogicFunction.Nand }, 2) => WithPins(4, and, bubble),
            (GateFigures { Function: LogicFunction.Buffer }, 1) => WithPins(3, buffer),
            (GateFigures { Function: LogicFunction.Not }, 1) => WithPins(4, buffer, bubble),
            _ => null,
        };

        Shape WithPins(double tipX, params Stroke[] strokes)
        {
            IEnumerable<ShapePin> inputs = section.Inputs.Select((input, index) =>
                new ShapePin(Pin(input), new(-5, Level(index, section.Inputs.Length, WidePitch)), Side.Left));
            return new Shape(strokes, [.. inputs, new(Pin(section.Output), new(7, 0), Side.Right, 7 - tipX)]);
        }

        PartPin Pin(string number) => part.Pins.First(pin => pin.Number == number);
    }

    public static Shape Box(CataloguePart part, IReadOnlyList<PartPin> pins)
    {
        ILookup<Side, PartPin> sides =
            pins.Index().ToLookup(each => SideOf(part, each.Item, each.Index, pins), each => each.Item);
        double pitch = part.Kind is ComponentKind.Mcu or ComponentKind.Connector ? ClosePitch : WidePitch;
        int rows = Math.Max(sides[Side.Left].Count(), sides[Side.Right].Count());

        // The supply pins' names run up the middle, between the others'.
        bool hasUprightPins = sides.Contains(Side.Top) || sides.Contains(Side.Bottom);
        IEnumerable<PartPin> sidePins = sides[Side.Left].Concat(sides[Side.Right]).Where(pins.Contains);
        double namesWidth = sidePins.Select(pin => Caption.WidthOf(pin.Name)).Append(0).Max();
        double halfWidth = part.Kind == ComponentKind.Connector ? 1 : Math.Ceiling(namesWidth + 2);
        double halfHeight = Math.Max(Level(rows - 1, rows, pitch) + 2, hasUprightPins ? 4 : 0);

        IEnumerable<ShapePin> placed = sides.SelectMany(side => side.Select((pin, index) =>
        {
            Point root = side.Key.IsSideways()
                ? new(halfWidth * side.Key.Step().X, Level(index, side.Count(), pitch))
                : halfHeight * side.Key.Step();
            return new ShapePin(pin, root + (BoxPinLength * side.Key.Step()), side.Key, BoxPinLength);
        }));
        return new Shape([Rectangle(halfWidth, -halfHeight, halfHeight)], [.. placed]);
    }

    private static double Level(int index, int count, double pitch) => pitch * (index - ((count - 1) / 2.0));

    private static Side SideOf(CataloguePart part, PartPin pin, int index, IReadOnlyList<PartPin> pins)
    {
        bool isOnlyOneSoNamed = pins.Count(other => other.Name == pin.Name) == 1;
        return (part.Kind, pin.Name, pin.Type) switch
        {
            (ComponentKind.Connector, _, _) => Side.Right,
            (ComponentKind.Mcu, _, _) => 2 * index < pins.Count ? Side.Left : Side.Right,
            (_, "VDD", _) when isOnlyOneSoNamed => Side.Top,
            (_, "GND", _) when isOnlyOneSoNamed => Side.Bottom,
            (_, _, PinType.Input or PinType.PowerIn or PinType.NotConnected) or (_, "A", _) => Side.Left,
            _ => Side.Right,
        };
    }
}
