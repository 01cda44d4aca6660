using System.Text;

namespace Ccfl.Schematics.Stages;

/// <summary>A point of the drawing's grid.</summary>
internal readonly record struct At(double X, double Y)
{
    public static implicit operator At((double X, double Y) point) => new(point.X, point.Y);
}

internal enum Symbol
{
    Resistor,
    Capacitor,
    Coil,
    Mosfet,
    Transistor,
    Diode,
    Lamp,
}

/// <summary>
/// Wires, symbols and labels on a grid, as SVG. A part or a node carries its name, so that a page can act on a click.
/// </summary>
internal sealed class StageSheet
{
    private const int Pixels = 20;
    private const double LineUnits = 0.7, LetterUnits = 0.33, MarginUnits = 1;

    // Each is drawn from -20 to 20 along its wire, in the direction of the current.
    private static readonly Dictionary<Symbol, string> Shapes = new()
    {
        [Symbol.Resistor] = "M-20 0h4m0-6h32v12h-32zm32 6h4",
        [Symbol.Capacitor] = "M-20 0h16m0-11v22m8-22v22m0-11h16",
        [Symbol.Coil] = "M-20 0a5 6 0 0 1 10 0a5 6 0 0 1 10 0a5 6 0 0 1 10 0a5 6 0 0 1 10 0",
        [Symbol.Mosfet] = "M-20 0h11v10m-4 0h26m-4 0v-10h11M-9 15h18m0 0v9",
        [Symbol.Transistor] = "M-20 0h7l9 12m-8 0h24m-8 0l9-12h7m-7 0l-6 3l3 3zM0 12v11",
        [Symbol.Diode] = "M-20 0h13m0-8v16l14-8zm14 0v16m0-8h13",
        [Symbol.Lamp] = "M-20 0h8m0-4v8m24-8v8m0-4h8M-12-9h24a6 9 0 0 1 0 18h-24a6 9 0 0 1 0-18",
    };

    private readonly StringBuilder _body = new();
    private (double Left, double Top, double Right, double Bottom) _bounds;

    public void Wire(params At[] points)
    {
        Array.ForEach(points, Include);
        _body.Append($"<polyline points=\"{string.Join(' ', points.Select(Place))}\"/>\n");
    }

    public void Dots(params At[] points) =>
        Array.ForEach(points, point => _body.Append($"<circle fill=\"#222\" {Centre(point)} r=\"3\"/>\n"));

    public void Ground(At point)
    {
        Include((point.X, point.Y + 1));
        _body.Append($"<path d=\"M{Place(point)}v6m-10 0h20m-16 4h12m-8 4h4\"/>\n");
    }

    public void Rail(At point, params string[] lines)
    {
        _body.Append($"<path d=\"M{Place(point)}v-8m-8 0h16\"/>\n");
        Text((point.X, point.Y - (LineUnits * lines.Length)), "middle", lines);
    }

    /// <summary>A place to put a probe.</summary>
    public void Node(At point, string signal) =>
        _body.Append(
            $"<circle class=\"node\" fill=\"#fff\" stroke=\"#0072B2\" data-signal=\"{signal}\" {Centre(point)} "
            + $"r=\"5\"><title>{signal}</title></circle>\n");

    /// <summary>Its label stands above a part that lies, and beside one that stands.</summary>
    /// <param name="name">As a fault names it, if one can.</param>
    public void Part(Symbol symbol, At from, At to, string? name, string[] label, bool labelsLeft = false)
    {
        At middle = ((from.X + to.X) / 2, (from.Y + to.Y) / 2);
        double lead = Pixels * double.Hypot(to.X - from.X, to.Y - from.Y) / 2;
        double degrees = double.RadiansToDegrees(Math.Atan2(to.Y - from.Y, to.X - from.X));
        Array.ForEach([from, to], Include);
        _body.Append(name is null ? "<g>" : $"<g data-part=\"{name}\"><title>{name}</title>");
        _body.Append(
            $"<g transform=\"translate({Place(middle)}) rotate({degrees})\"><rect class=\"hit\" stroke=\"none\" "
            + "pointer-events=\"all\" x=\"-22\" y=\"-14\" width=\"44\" height=\"28\"/>");
        _body.Append($"<path d=\"M{-lead} 0H-20M20 0H{lead}{Shapes[symbol]}\"/></g>\n");
        if (from.Y == to.Y)
        {
            Text((middle.X, middle.Y - 0.2 - (LineUnits * label.Length)), "middle", label);
        }
        else
        {
            Text(
                (middle.X + (labelsLeft ? -0.9 : 0.9), middle.Y + 0.55 - (LineUnits * label.Length / 2)),
                labelsLeft ? "end" : "start",
                label);
        }

        _body.Append("</g>\n");
    }

    public void Text(At first, string anchor, params string[] lines)
    {
        foreach ((int index, string line) in lines.Index())
        {
            (double y, double width) = (first.Y + (index * LineUnits), line.Length * LetterUnits);
            double left = first.X - (anchor switch { "end" => width, "middle" => width / 2, _ => 0 });
            Array.ForEach<At>([(left, y - LineUnits), (left + width, y)], Include);
            _body.Append(
                $"<text fill=\"#222\" stroke=\"none\" x=\"{Pixels * first.X:0.#}\" y=\"{Pixels * y:0.#}\" "
                + $"text-anchor=\"{anchor}\">{System.Net.WebUtility.HtmlEncode(line)}</text>\n");
        }
    }

    public void Frame(At topLeft, At bottomRight, string title)
    {
        Array.ForEach([topLeft, bottomRight], Include);
        _body.Append(
            "<path stroke-dasharray=\"4 4\" stroke-width=\"1\" "
            + $"d=\"M{Place(topLeft)}H{Pixels * bottomRight.X}V{Pixels * bottomRight.Y}H{Pixels * topLeft.X}z\"/>\n");
        Text((topLeft.X + 0.3, bottomRight.Y - 0.3), "start", title);
    }

    public override string ToString()
    {
        double[] box =
        [
            _bounds.Left - MarginUnits, _bounds.Top - MarginUnits, _bounds.Right - _bounds.Left + (2 * MarginUnits),
            _bounds.Bottom - _bounds.Top + (2 * MarginUnits),
        ];
        box = [.. box.Select(units => Math.Round(Pixels * units))];
        return $$"""
            <svg xmlns="http://www.w3.org/2000/svg" class="stage" viewBox="{{string.Join(' ', box)}}" width="{{box[2]}}" height="{{box[3]}}">
            <rect x="{{box[0]}}" y="{{box[1]}}" width="{{box[2]}}" height="{{box[3]}}" fill="#fff"/>
            <g fill="none" stroke="#222" stroke-width="1.5" stroke-linejoin="round" font-family="sans-serif" font-size="12">
            {{_body}}</g>
            </svg>

            """;
    }

    private static string Place(At point) => $"{Pixels * point.X:0.#},{Pixels * point.Y:0.#}";

    private static string Centre(At point) => $"cx=\"{Pixels * point.X:0.#}\" cy=\"{Pixels * point.Y:0.#}\"";

    private void Include(At point) =>
        _bounds = (
            Math.Min(_bounds.Left, point.X),
            Math.Min(_bounds.Top, point.Y),
            Math.Max(_bounds.Right, point.X),
            Math.Max(_bounds.Bottom, point.Y));
}
