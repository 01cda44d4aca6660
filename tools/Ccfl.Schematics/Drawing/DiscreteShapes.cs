using Ccfl.Adapters.Catalogue;
using static Ccfl.Schematics.Drawing.Stroke;

namespace Ccfl.Schematics.Drawing;

/// <summary>Passives, diodes and transistors. One with two pins lies level, with its first pin on the left.</summary>
internal static class DiscreteShapes
{
    /// <summary>From the middle of a part with two pins to the end of either.</summary>
    public const double HalfLength = 3;

    private static readonly Point[] PlainBar = [new(1, -1), new(1, 1)];
    private static readonly Point[] ZenerBar = [new(0.5, -1.2), new(1, -1), new(1, 1), new(1.5, 1.2)];
    private static readonly Point[] SchottkyBar =
        [new(1.4, -0.6), new(1.4, -1), new(1, -1), new(1, 1), new(0.6, 1), new(0.6, 0.6)];

    /// <summary>Null for any other kind of part.</summary>
    public static LibrarySymbol? Passive(CataloguePart part)
    {
        Stroke[] plates = [Line(-0.4, -1.3, -0.4, 1.3), Line(0.4, -1.3, 0.4, 1.3)];
        return part.Pins.Count != 2 ? null : (part.Kind, part.Figures) switch
        {
            (_, FuseFigures) => Symbol("Fuse", 2, Rectangle(2, -0.7, 0.7), Line(-2, 0, 2, 0)),
            (ComponentKind.Resistor, _) => Symbol("R", 2, Rectangle(2, -0.8, 0.8)),
            (_, CapacitorFigures { IsPolarised: true }) =>
                Symbol("C_Polarised", 0.4, [.. plates, Line(-1.7, -0.9, -0.9, -0.9), Line(-1.3, -1.3, -1.3, -0.5)]),
            (ComponentKind.Capacitor, _) => Symbol("C", 0.4, plates),
            (ComponentKind.Inductor, _) => Symbol(
                "L", 2,
                new Stroke(
                    Fill.None, [.. Enumerable.Range(0, 4).SelectMany(turn => Arc(new(turn - 1.5, 0), 0.5, 180, 360))])),
            _ => null,
        };

        LibrarySymbol Symbol(string name, double halfBody, params Stroke[] strokes) =>
            new(name, [TwoPins(part.Pins[0], part.Pins[1], halfBody, strokes)]) { ShowsPinNumbers = false };
    }

    /// <summary>Null for a part that has no symbol of its own, and is drawn as a box.</summary>
    public static Shape? Semiconductor(CataloguePart part) => part.Figures switch
    {
        ShuntFigures => TwoPins(Named(part, "A"), Named(part, "K"), 1, [.. Diode(ZenerBar, default, 0)]),
        DiodeFigures diodes => Diodes(part, diodes.Junctions),
        MosfetFigures => Transistor(
            part,
            ["G", "D", "S"],
            Line(-2, 0, -0.8, 0),
            Line(-0.8, -1.4, -0.8, 1.4),
            Line(-0.3, -1.6, -0.3, -0.8),
            Line(-0.3, -0.4, -0.3, 0.4),
            Line(-0.3, 0.8, -0.3, 1.6),
            Line(-0.3, -1.2, 1, -1.2, 1, -3),
            Line(-0.3, 1.2, 1, 1.2),
            Line(-0.3, 0, 1, 0, 1, 3),
            Closed(Fill.Solid, -0.2, 0, 0.6, -0.3, 0.6, 0.3)),
        NpnFigures => Transistor(
            part,
            ["B", "C", "E"],
            Line(-2, 0, -0.6, 0),
            Line(-0.6, -1.4, -0.6, 1.4),
            Line(-0.6, -0.5, 1, -1.7, 1, -3),
            Line(-0.6, 0.5, 1, 1.7, 1, 3),
            Closed(Fill.Solid, 1, 1.7, 0.1, 1.45, 0.5, 0.9)),
        _ => null,
    };

    private static PartPin Named(CataloguePart part, string name) => part.Pins.First(pin => pin.Name == name);

    private static Shape TwoPins(PartPin left, PartPin right, double halfBody, Stroke[] strokes) =>
        new(
            strokes,
            [
                new(left, new(-HalfLength, 0), Side.Left, HalfLength - halfBody),
                new(right, new(HalfLength, 0), Side.Right, HalfLength - halfBody),
            ]);

    // Unturned, it conducts to the right.
    private static IEnumerable<Stroke> Diode(Point[] bar, Point at, int quarters) => new[]
    {
        Closed(Fill.Body, -1, -1, 1, 0, -1, 1), new Stroke(Fill.None, bar),
    }
        .Select(stroke => stroke with { Points = [.. stroke.Points.Select(point => at + point.Turned(quarters))] });

    private static Shape? Diodes(CataloguePart part, IReadOnlyList<Junction> junctions)
    {
        Point[] bar = part.Description.Contains("Schottky", StringComparison.Ordinal) ? SchottkyBar : PlainBar;
        return junctions switch
        {
            [var only] => TwoPins(Pin(only.Anode), Pin(only.Cathode), 1, [.. Diode(bar, default, 0)]),
            [var lower, var upper] when lower.Cathode == upper.Anode => new Shape(
                [.. Diode(bar, new(0, 2), 1), .. Diode(bar, new(0, -2), 1), Line(0, -1, 0, 1)],
                [
                    new(Pin(lower.Cathode), new(-4, 0), Side.Left, 4),
                    new(Pin(upper.Cathode), new(0, -5), Side.Top),
                    new(Pin(lower.Anode), new(0, 5), Side.Bottom),
                ]),
            [var upper, var lower] when upper.Cathode == lower.Cathode => new Shape(
                [.. Diode(bar, new(0, -2), 0), .. Diode(bar, new(0, 2), 0), Line(1, -2, 2, -2, 2, 2, 1, 2)],
                [
                    new(Pin(upper.Anode), new(-3, -2), Side.Left), new(Pin(lower.Anode), new(-3, 2), Side.Left),
                    new(Pin(upper.Cathode), new(4, 0), Side.Right),
                ]),
            _ => null,
        };

        PartPin Pin(string number) => part.Pins.First(pin => pin.Number == number);
    }

    private static Shape Transistor(CataloguePart part, string[] leftTopBottom, params Stroke[] strokes)
    {
        PartPin[] pins = [.. leftTopBottom.Select(name => Named(part, name))];
        return new Shape(
            [Circle(new(0.2, 0), 2.3), .. strokes],
            [
                new(pins[0], new(-4, 0), Side.Left), new(pins[1], new(1, -5), Side.Top),
                new(pins[2], new(1, 5), Side.Bottom),
            ]);
    }
}
