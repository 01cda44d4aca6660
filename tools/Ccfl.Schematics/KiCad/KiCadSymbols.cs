using System.Text;
using Ccfl.Adapters.Catalogue;
using Ccfl.Schematics.Drawing;
using static Ccfl.Schematics.KiCad.KiCadText;

namespace Ccfl.Schematics.KiCad;

/// <summary>The symbols of a sheet, as a library holds them and as the schematic repeats them.</summary>
internal static class KiCadSymbols
{
    private const double PinTextSize = 0.85;

    public static string WriteLibrary(Sketch sheet) =>
        $"(kicad_symbol_lib (version 20211014) (generator ccfl)\n{Write(sheet, "")})\n";

    /// <param name="namePrefix">A schematic puts the library's name first.</param>
    public static string Write(Sketch sheet, string namePrefix)
    {
        var text = new StringBuilder();
        foreach (SymbolMark use in sheet.Marks.OfType<SymbolMark>().DistinctBy(use => use.Symbol.Name))
            text.AppendJoin('\n', LinesOf(use, namePrefix)).Append('\n');
        return text.ToString();
    }

    private static IEnumerable<string> LinesOf(SymbolMark use, string namePrefix)
    {
        LibrarySymbol symbol = use.Symbol;
        bool isPower = use.Component is null;
        string numbers = symbol.ShowsPinNumbers ? "" : "(pin_numbers hide) ";
        string pinText = $"{numbers}(pin_names (offset {Millimetres(0.5)}){(symbol.ShowsPinNames ? "" : " hide")})";
        double top = symbol.Units.Min(unit => unit.Bounds.Top);
        yield return $"  (symbol {Quote(namePrefix + symbol.Name)} {(isPower ? "(power) " : "")}{pinText} (in_bom yes) "
            + "(on_board yes)";
        yield return $"    (property \"Reference\" {Quote(PrefixOf(use))} (id 0) (at {Position(new Point(0, top - 3))} "
            + $"0) {Effects(isHidden: isPower)})";
        yield return $"    (property \"Value\" {Quote(symbol.Name)} (id 1) (at {Position(new Point(0, top - 1))} 0) "
            + $"{Effects()})";

        // Without this KiCad would take the supply's unit for one more gate.
        if (symbol.Units.Count > 1)
            yield return $"    (property \"ki_locked\" \"\" (id 4) (at 0 0 0) {Effects()})";
        foreach ((int index, Shape shape) in symbol.Units.Index())
        {
            yield return $"    (symbol {Quote($"{symbol.Name}_{index + 1}_1")}";
            foreach (Stroke stroke in shape.Strokes)
                yield return $"      {Polyline(stroke)}";

            // It is a hidden power pin that gives a rail's symbol its net.
            foreach (ShapePin pin in shape.Pins)
                yield return $"      {Pin(pin, isHidden: isPower && pin.Pin.Type == PinType.PowerIn)}";
            foreach ((int order, PartPin pin) in index == symbol.Units.Count - 1 ? symbol.HiddenPins.Index() : [])
            {
                var unused = new ShapePin(pin with { Type = PinType.NotConnected }, new Point(order, 0), Side.Left, 0);
                yield return $"      {Pin(unused, isHidden: true)}";
            }

            yield return "    )";
        }

        yield return "  )";
    }

    // In a library, Y grows upwards.
    private static string Position(Point point) => Millimetres(point with { Y = -point.Y });

    private static string Polyline(Stroke stroke)
    {
        string fill = stroke.Fill switch { Fill.Body => "background", Fill.Solid => "outline", _ => "none" };
        return $"(polyline (pts {string.Join(' ', stroke.Points.Select(point => $"(xy {Position(point)})"))}) "
            + $"{DefaultStroke} (fill (type {fill})))";
    }

    private static string Pin(ShapePin pin, bool isHidden)
    {
        string type = pin.Pin.Type switch
        {
            PinType.Input => "input",
            PinType.Output => "output",
            PinType.OpenDrain => "open_collector",
            PinType.Bidirectional => "bidirectional",
            PinType.PowerIn => "power_in",
            PinType.PowerOut => "power_out",

            // One that is drawn has a cross on it, which KiCad would call dangling on a pin of this type.
            PinType.NotConnected when isHidden => "no_connect",
            _ => "passive",
        };
        string place = $"(at {Position(pin.At)} {90 * (int)pin.Side.Opposite()}) (length {Millimetres(pin.Length)})";
        string name = $"(name {Quote(pin.Pin.Name)} {Effects(PinTextSize)})";
        string number = $"(number {Quote(pin.Pin.Number)} {Effects(PinTextSize)})";
        return $"(pin {type} line {place}{(isHidden ? " hide" : "")} {name} {number})";
    }
}
