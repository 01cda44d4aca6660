using System.Xml.Linq;
using Ccfl.Schematics.Drawing;

namespace Ccfl.Schematics;

/// <summary>Writes sheets, one below the other, as an SVG picture.</summary>
internal sealed class SchematicSvg
{
    private const double PixelsPerStep = 8, Margin = 4, FontSizePerCapital = 1.4, PinTextSize = 0.85;
    private const string Ink = "#1d2733", PartInk = "#8a2a12", WireInk = "#14663a", NetInk = "#17479e";
    private const string NoteInk = "#4a5563", FrameInk = "#aab2bd", Paper = "#fff8e1";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly XElement _lines = Element(
        "g", ("fill", "none"), ("stroke-width", 1.3), ("stroke-linecap", "round"), ("stroke-linejoin", "round"));
    private readonly List<XElement> _texts = [];

    public static string Write(IEnumerable<Sheet> sheets)
    {
        var picture = new Sketch();
        foreach (Sheet sheet in sheets)
            picture.Add(sheet.Draw(), new Point(Margin, picture.Bounds.Edge(Side.Bottom) + Margin));

        var svg = new SchematicSvg();
        foreach (Mark mark in picture.Marks)
            svg.Add(mark);
        foreach (Point junction in picture.Junctions)
        {
            svg._lines.Add(
                Element("circle", ("cx", Pixels(junction.X)), ("cy", Pixels(junction.Y)), ("r", 3), ("fill", WireInk)));
        }

        double width = Pixels(picture.Bounds.Right + Margin), height = Pixels(picture.Bounds.Bottom + Margin);
        XElement root = Element(
            "svg",
            ("width", width),
            ("height", height),
            ("viewBox", $"0 0 {width} {height}"),
            ("font-family", "Helvetica, Arial, sans-serif"));
        root.Add(Element("rect", ("width", width), ("height", height), ("fill", "white")), svg._lines, svg._texts);
        return root + "\n";
    }

    // Adding zero turns -0 into 0.
    private static double Pixels(double steps) => Math.Round(steps * PixelsPerStep, 1) + 0.0;

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(
            Svg + name,
            attributes.Where(each => each.Value is not null).Select(each => new XAttribute(each.Name, each.Value!)));

    private void Add(Mark mark)
    {
        switch (mark)
        {
            case WireMark wire:
                AddLine([wire.From, wire.To], WireInk);
                break;
            case SymbolMark symbol:
                AddSymbol(symbol);
                break;
            case LabelMark label:
                if (label.IsFlag)
                    AddLine(label.FlagOutline, NetInk);
                AddText(label.Caption, NetInk);
                break;
            case OpenPinMark { Bounds: var box }:
                AddLine(box.Corners, NetInk);
                AddLine([new(box.Left, box.Bottom), new(box.Right, box.Top)], NetInk);
                break;
            case NoteMark note:
                AddText(note.Caption, note.Caption.IsBold ? Ink : NoteInk);
                break;
            case FrameMark { Bounds: var box }:
                AddLine(
                    [
                        new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom),
                        new(box.Left, box.Bottom), new(box.Left, box.Top),
                    ],
                    FrameInk);
                break;
        }
    }

    private void AddSymbol(SymbolMark symbol)
    {
        foreach (Stroke stroke in symbol.Shape.Strokes)
        {
            AddLine(
                stroke.Points.Select(symbol.Locate),
                PartInk,
                stroke.Fill switch { Fill.Body => Paper, Fill.Solid => PartInk, _ => null });
        }

        foreach (ShapePin pin in symbol.Shape.Pins.Where(pin => pin.Length > 0))
            AddPin(symbol, pin);
        foreach (Caption caption in symbol.Captions)
            AddText(caption with { IsBold = caption == symbol.Reference }, symbol.Component is null ? NetInk : Ink);
    }

    private void AddPin(SymbolMark symbol, ShapePin pin)
    {
        (Point end, Point root, Side side) =
            (symbol.Locate(pin.At), symbol.Locate(pin.Root), pin.Side.Turned(symbol.Quarters));
        AddLine([end, root], PartInk);
        if (symbol.Symbol.ShowsPinNumbers)
        {
            Point middle = 0.5 * (end + root);
            Caption number = side.IsSideways()
                ? new(pin.Pin.Number, middle + new Point(0, -0.7), Anchor.Middle)
                : new(pin.Pin.Number, middle + new Point(-0.3, 0), Anchor.End);
            AddText(number with { Size = PinTextSize }, PartInk);
        }

        if (symbol.Symbol.ShowsPinNames)
        {
            Anchor anchor = side is Side.Left or Side.Bottom ? Anchor.Start : Anchor.End;
            AddText(
                new Caption(pin.Pin.Name, root - (0.5 * side.Step()), anchor, PinTextSize),
                Ink,
                readsUpwards: !side.IsSideways());
        }
    }

    private void AddLine(IEnumerable<Point> points, string ink, string? fill = null) =>
        _lines.Add(
            Element(
                "polyline",
                ("points", string.Join(' ', points.Select(point => $"{Pixels(point.X)},{Pixels(point.Y)}"))),
                ("stroke", ink),
                ("fill", fill)));

    private void AddText(Caption caption, string ink, bool readsUpwards = false)
    {
        XElement text = Element(
            "text",
            ("x", Pixels(caption.At.X)),
            ("y", Pixels(caption.At.Y + (caption.Size / 2))),
            ("font-size", Pixels(FontSizePerCapital * caption.Size)),
            ("fill", ink),
            ("text-anchor", caption.Anchor switch { Anchor.Middle => "middle", Anchor.End => "end", _ => null }),
            ("font-weight", caption.IsBold ? "bold" : null),
            ("transform", readsUpwards ? $"rotate(-90 {Pixels(caption.At.X)} {Pixels(caption.At.Y)})" : null));

        // A board's name may hold what XML cannot.
        text.Add(string.Concat(caption.Text.Where(letter => letter < '\uFFFE')));
        _texts.Add(text);
    }
}
