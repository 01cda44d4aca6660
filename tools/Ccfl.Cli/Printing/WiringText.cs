using Ccfl.Adapters;
using Ccfl.Reports;
using Ccfl.Schematics;

namespace Ccfl.Cli.Printing;

/// <summary>What a repairer needs at the bench, in the order of the work.</summary>
internal static class WiringText
{
    private const int Columns = 110;

    public static void Write(Terminal terminal, IReadOnlyList<Replacement> replacements, IEnumerable<string> hazards)
    {
        foreach (Replacement replacement in replacements)
        {
            terminal.Line(replacement.Title);
            terminal.Line(
                $"The adapter has {replacement.Schematic.Components.Count} parts. "
                + "--svg draws it, --bom lists them, and --kicad makes a project for layout.");
            WriteMcuPins(terminal, replacement.Schematic);
            WriteChanges(terminal, replacement.Schematic);
            WriteWires(terminal, replacement);
            WriteTestPoints(terminal, replacement.Schematic);
            terminal.Line();
        }

        terminal.Line("The wiring that earlier releases of ccfl printed is superseded. Do not build from it.");
        terminal.Line(Replacement.Warning);
        foreach (string line in hazards.SelectMany(hazard => Words.Wrap($"DANGER: {hazard}", Columns)))
            terminal.Verdict(line, passed: false);
    }

    private static void WriteMcuPins(Terminal terminal, Schematic schematic)
    {
        terminal.Heading("The microcontroller's pins");
        Words.Wrap(schematic.BlockOf(schematic.Mcu).Purpose, Columns).ForEach(terminal.Line);
        IEnumerable<string[]> signals = schematic.Blocks
            .SelectMany(block =>
                schematic.McuPinsOf(block)
                    .Select(use => new[] { use.Pin, use.Place, $"{use.Role}", use.Net, block.Name }));
        IEnumerable<string[]> supplies = schematic.McuSupplyPins()
            .Select(pin => new[] { pin.Pin, pin.Place, "Power", pin.Net, schematic.BlockOf(schematic.Mcu).Name });
        terminal.Table("lllll", signals.Concat(supplies), "Pin", "On its board", "Role", "Net", "Block");
    }

    private static void WriteChanges(Terminal terminal, Schematic schematic)
    {
        terminal.Heading("Changes to the inverter");
        string[] steps =
        [
            "Disconnect the supply, let the capacitors discharge, and take the chip off.",
            .. schematic.Blocks.SelectMany(block => block.Changes).Distinct(),
        ];
        foreach ((int index, string step) in steps.Index())
        {
            foreach ((int line, string text) in Words.Wrap(step, Columns).Index())
                terminal.Line($"{(line == 0 ? $"{index + 1}." : ""),4} {text}");
        }
    }

    private static void WriteWires(Terminal terminal, Replacement replacement)
    {
        terminal.Heading("Wires to the inverter");
        IEnumerable<ConnectorWay> ways = replacement.Schematic.Components.SelectMany(replacement.Schematic.WaysOf);
        terminal.Table(
            "lll",
            ways.Select(way => new[] { $"{way.Connector.Ref} pin {way.Pin}", way.Net, replacement.Describe(way) }),
            "From", "Net", "To");
        terminal.Line();
        terminal.Line($"Leave open: {string.Join(", ", replacement.OpenPads)}");
    }

    private static void WriteTestPoints(Terminal terminal, Schematic schematic)
    {
        terminal.Heading("Test points, measured against GND");
        IEnumerable<string[]> rows = schematic.Blocks
            .SelectMany(block =>
                block.TestPoints.Select(point =>
                    new[] { point.Net, schematic.ProbePlaceOf(point.Net, block), point.Reading }));
        terminal.Table("lll", rows, "Net", "Probe at", "Expect");
    }
}
