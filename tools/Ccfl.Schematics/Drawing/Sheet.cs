using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;

namespace Ccfl.Schematics.Drawing;

/// <summary>An adapter's whole schematic, as both the SVG and KiCad get it.</summary>
/// <param name="Warnings">They go under the title.</param>
/// <param name="Describe">Says where a connector's wire goes.</param>
internal sealed record Sheet(
    Schematic Schematic, string Title, IReadOnlyList<string> Warnings, Func<ConnectorWay, string> Describe)
{
    private const double TitleSize = 2.4, WarningSize = 1.3;

    private const string Legend = "Wires with the same name are joined. "
        + "A name in a box is also in another block, or on the microcontroller or a connector. "
        + "Readings are against GND. A cross marks a pin to leave open.";

    /// <summary>Its top left corner is the origin.</summary>
    /// <param name="marksSources">Adds a last block, which only KiCad's electrical check needs.</param>
    public Sketch Draw(bool marksSources = false)
    {
        var library = new SymbolLibrary(Schematic);
        var nets = new SheetNets(Schematic, Describe);
        List<Sketch> panels =
        [
            .. Schematic.Blocks.Select(block =>
                Panel.Draw(
                    block.Name,
                    block.Purpose,
                    BlockCircuits.Draw([.. block.Symbols.Select(library.Draw)], nets),
                    NotesOn(block))),
        ];
        double width = PanelGrid.ChooseWidth(panels);
        if (marksSources)
            panels.Add(DrawSources(nets));

        var sheet = new Sketch();
        double level = sheet.AddParagraph(Title, 0, width, TitleSize, isBold: true);
        foreach (string warning in Warnings)
            level = sheet.AddParagraph(warning, level, width, WarningSize, isBold: true);
        level = sheet.AddParagraph(Legend, level, width);
        sheet.Add(PanelGrid.Arrange(panels, width), new Point(0, Math.Ceiling(level) + 2));
        return sheet;
    }

    // Its tolerance. Zero for any other part.
    private static double ResistorPercent(Component component) =>
        component.Part.Figures is ResistorFigures { Ohms: var ohms }
            ? Math.Round(100 * ((ohms.Most / ohms.Typical) - 1), 3)
            : 0;

    private IEnumerable<string> NotesOn(Block block)
    {
        string[] pins = [.. Schematic.McuPinsOf(block).Select(use => $"{use.Pin} on {use.Net}")];
        if (pins.Length > 0)
            yield return $"Microcontroller: {string.Join(", ", pins)}.";
        foreach (IGrouping<double, Component> grade in block.Symbols
            .Select(symbol => symbol.Component)
            .GroupBy(ResistorPercent)
            .Where(grade => grade.Key is > 0 and < 1))
        {
            yield return $"{grade.Key} % resistors: {string.Join(", ", grade.Select(component => component.Ref))}.";
        }

        foreach (Component module in block.Symbols.Select(symbol => symbol.Component)
            .Where(component => component.Part.Kind == ComponentKind.Module))
        {
            yield return $"{module.Ref}: {module.Part.Description}.";
        }

        foreach (string change in block.Changes)
            yield return $"To fit it: {change}";
        foreach (TestPoint point in block.TestPoints)
            yield return $"Test {point.Net}: {point.Reading}.";
    }

    private Sketch DrawSources(SheetNets nets)
    {
        static IEnumerable<PartPin> WiredPins(Component component) =>
            component.Part.Pins.Where(pin => component.Nets.ContainsKey(pin.Number));
        ILookup<string, PinType> types = Schematic.Components
            .SelectMany(WiredPins, (component, pin) => (Net: component.Nets[pin.Number], pin.Type))
            .ToLookup(pin => pin.Net, pin => pin.Type);
        IEnumerable<string> unsourced = types
            .Where(net => PowerSymbols.Has(net.Key) || net.Contains(PinType.PowerIn))
            .Where(net => !net.Contains(PinType.PowerOut))
            .Select(net => net.Key);
        return Panel.Draw(
            "Sources",
            "These nets get their power through a wire or a passive part. "
            + "The flags tell the electrical check so, and are no parts.",
            [.. unsourced.Select(Flag)],
            []);

        Sketch Flag(string net)
        {
            var end = new Point(3, 0);
            Mark name = PowerSymbols.Has(net)
                ? PowerSymbols.Draw(net, Side.Right).Moved(end)
                : new LabelMark(net, end, Side.Right, nets.HasFlags(net));
            return new Sketch(new SymbolMark(PowerSymbols.Source, 0, default, 0), new WireMark(default, end), name);
        }
    }
}
