using System.Security.Cryptography;
using System.Text;
using Ccfl.Adapters;
using Ccfl.Schematics.Drawing;
using static Ccfl.Schematics.KiCad.KiCadText;

namespace Ccfl.Schematics.KiCad;

/// <summary>Writes a sheet as a .kicad_sch file of KiCad 6. The same sheet gives the same bytes.</summary>
internal sealed class KiCadSchematic
{
    // Room for KiCad's border, and for its title block at the bottom.
    private const double Margin = 14, TitleBlockHeight = 26;

    private readonly List<string> _lines = [], _instances = [];
    private int _powerSymbols;

    public static string Write(Sketch drawing, string title)
    {
        Sketch sheet = drawing.Moved(new Point(Margin, Margin));
        var file = new KiCadSchematic();
        foreach (Point junction in sheet.Junctions)
        {
            file._lines.Add(
                $"  (junction (at {Millimetres(junction)}) (diameter 0) (color 0 0 0 0) {file.NextUuid()})");
        }

        foreach (Mark mark in sheet.Marks)
            file.Add(mark);

        var paper = new Point(sheet.Bounds.Right + Margin, sheet.Bounds.Bottom + Margin + TitleBlockHeight);
        string[] lines =
        [
            "(kicad_sch (version 20211123) (generator ccfl)",
            $"  (uuid {UuidOf(title)})",
            $"  (paper \"User\" {Millimetres(paper)})",
            $"  (title_block (title {Quote(title)}))",
            $"  (lib_symbols\n{KiCadSymbols.Write(sheet, $"{Library}:")}  )",
            .. file._lines,
            "  (sheet_instances (path \"/\" (page \"1\")))",
            "  (symbol_instances", .. file._instances, "  )",
            ")\n",
        ];
        return string.Join('\n', lines);
    }

    private static Guid UuidOf(string name) => new(SHA256.HashData(Encoding.UTF8.GetBytes(name)).AsSpan(0, 16));

    private static string Justify(Anchor anchor, bool isReversed = false) =>
        anchor == Anchor.Middle ? "" : anchor == Anchor.Start != isReversed ? "left" : "right";

    private string NextUuid() => $"(uuid {UuidOf($"line {_lines.Count}")})";

    private void Add(Mark mark)
    {
        switch (mark)
        {
            case WireMark wire:
                AddLine("wire", wire.From, wire.To);
                break;
            case SymbolMark symbol:
                AddSymbol(symbol);
                break;
            case LabelMark label:
                AddLabel(label);
                break;
            case OpenPinMark open:
                _lines.Add($"  (no_connect (at {Millimetres(open.At)}) {NextUuid()})");
                break;
            case NoteMark { Caption: var note }:
                AddNote(note);
                break;
            case FrameMark { Bounds: var box }:
                AddLine(
                    "polyline", new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom),
                    new(box.Left, box.Bottom), new(box.Left, box.Top));
                break;
        }
    }

    private void AddLine(string kind, params Point[] corners)
    {
        string stroke = kind == "wire" ? DefaultStroke : "(stroke (width 0) (type solid) (color 0 0 0 0))";
        foreach ((Point from, Point to) in corners.Zip(corners.Skip(1)))
            _lines.Add($"  ({kind} (pts (xy {Millimetres(from)}) (xy {Millimetres(to)})) {stroke} {NextUuid()})");
    }

    private void AddLabel(LabelMark label)
    {
        string place = $"(at {Millimetres(label.At)} {90 * (int)label.Towards})";
        string justify = Justify(label.Caption.Anchor);
        _lines.Add(label.IsFlag
            ? $"  (global_label {Quote(label.Net)} (shape passive) {place} {Effects(justify: justify)} {NextUuid()})"
            : $"  (label {Quote(label.Net)} {place} {Effects(justify: $"{justify} bottom")} {NextUuid()})");
    }

    // KiCad sets a note a little above its point, and turns it by half to make it end there.
    private void AddNote(Caption note)
    {
        string place =
            $"(at {Millimetres(note.At + new Point(0, 0.8 * note.Size))} {(note.Anchor == Anchor.End ? 180 : 0)})";
        _lines.Add(
            $"  (text {Quote(note.Text)} {place} {Effects(note.Size, $"{Justify(note.Anchor)} bottom", note.IsBold)} "
            + $"{NextUuid()})");
    }

    private void AddSymbol(SymbolMark symbol)
    {
        Component? component = symbol.Component;
        string reference = component?.Ref ?? $"{PrefixOf(symbol)}{++_powerSymbols:000}";
        string value = component?.Part.Value ?? symbol.Symbol.Name;
        string footprint = component?.Part.Footprint ?? "";
        List<(string Name, string Text, Caption? Shown)> fields =
        [
            ("Reference", reference, symbol.Reference), ("Value", value, symbol.Value), ("Footprint", footprint, null),
            ("Datasheet", "", null),
        ];
        if (component is not null)
        {
            fields.AddRange([
                ("Manufacturer", component.Part.Maker, null),
                ("MPN", component.Part.Number, null),
                ("Description", component.Part.Description, null),
            ]);
        }

        Guid uuid = UuidOf($"{reference} unit {symbol.Unit}");
        string unit = $"(unit {symbol.Unit + 1})";
        _instances.Add(
            $"    (path \"/{uuid}\" (reference {Quote(reference)}) {unit} (value {Quote(value)}) (footprint "
            + $"{Quote(footprint)}))");
        _lines.Add(
            $"  (symbol (lib_id {Quote($"{Library}:{symbol.Symbol.Name}")}) (at {Millimetres(symbol.At)} "
            + $"{90 * symbol.Quarters}) {unit} (in_bom yes) (on_board yes) (uuid {uuid})");
        foreach ((int id, (string name, string text, Caption? shown)) in fields.Index())
        {
            // A field turns with its symbol.
            // These undo that, so that it reads level and runs the way that it was laid out.
            int degrees = 90 * (symbol.Quarters % 2);
            string justify = Justify(shown?.Anchor ?? Anchor.Middle, isReversed: symbol.Quarters is 1 or 2);
            _lines.Add(
                $"    (property {Quote(name)} {Quote(text)} (id {id}) (at {Millimetres(shown?.At ?? symbol.At)} "
                + $"{degrees}) {Effects(justify: justify, isHidden: shown is null)})");
        }

        _lines.Add("  )");
    }
}
