using System.Xml.Linq;
using Ccfl.Adapters;
using Ccfl.Boards;
using Ccfl.Schematics.Drawing;

namespace Ccfl.Schematics.Tests;

/// <summary>The drawn schematic, as a KiCad project and as a picture.</summary>
public class SchematicDrawingTests : CommandTest
{
    public static MatrixTheoryData<string, string> BoardsOnBothChips => new(BuiltInBoards.Names, ["stm32f767", "esp32s3"]);

    [Theory]
    [MemberData(nameof(BoardsOnBothChips))]
    public void The_KiCad_schematic_connects_what_the_netlist_does(string board, string mcu)
    {
        Assert.Equal(0, Ccfl("wiring", board, "--set", $"mcu={mcu}", "--kicad", Scratch["project"]).ExitCode);
        AssertMatches(Replacement.Of(Board.Load(board, $"mcu={mcu}"))[0].Schematic, Scratch["project"]);
    }

    [Fact]
    public void Each_controller_gets_a_project_of_its_own()
    {
        Assert.Equal(
            0, Ccfl("wiring", "uba2074", "--set", "inverters=2", "--set", "stage.lamps=4", "--kicad", Scratch["project"]).ExitCode);
        IReadOnlyList<Replacement> replacements = Replacement.Of(Board.Load("uba2074", "inverters=2", "stage.lamps=4"));
        AssertMatches(replacements[0].Schematic, Scratch["project/inverter-1"]);
        AssertMatches(replacements[1].Schematic, Scratch["project/inverter-2"]);
    }

    [Theory]
    [MemberData(nameof(BoardsOnBothChips))]
    public void No_text_symbol_or_wire_lies_on_another(string board, string mcu)
    {
        Sketch sheet = Replacement.Of(Board.Load(board, $"mcu={mcu}"))[0].ToSheet([]).Draw(marksSources: true);
        (string Name, Box Box)[] areas = [.. sheet.Marks.SelectMany(AreasOf)];
        IEnumerable<string> overlaps = areas.SelectMany((first, index) => areas.Skip(index + 1)
            .Where(second => Overlap(first.Box, second.Box)).Select(second => $"{first.Name} and {second.Name} at {first.Box}"));
        Assert.Empty(overlaps);
    }

    [Fact]
    public void The_picture_names_every_block_part_value_and_net()
    {
        Ccfl("wiring", "ucc3974", "--svg", Scratch["a.svg"]);
        HashSet<string> texts = [.. XDocument.Load(Scratch["a.svg"]).Root!.Elements().Select(element => element.Value)];
        Schematic schematic = Replacement.Of(Board.Load("ucc3974"))[0].Schematic;
        Assert.All(schematic.Blocks, block => Assert.Contains(block.Name, texts));
        Assert.All(schematic.Components, component =>
        {
            Assert.True(texts.Contains(component.Ref) || texts.Contains($"{component.Ref}A"), component.Ref);
            Assert.Subset(texts, component.Nets.Values.Append(component.Part.Value).ToHashSet());
        });
    }

    [Fact]
    public void The_DevKits_footprint_has_two_rows_of_22_pads()
    {
        Ccfl("wiring", "ucc3973", "--set", "mcu=esp32s3", "--kicad", Scratch["project"]);
        Assert.Equal("${KIPRJMOD}/ccfl.pretty", KiCadFile.Read(Scratch["project/fp-lib-table"])["lib"]["uri"].Words[1]);
        Dictionary<string, (decimal, decimal)> pads = KiCadFile.Read(Scratch["project/ccfl.pretty/ESP32-S3-DevKitC-1.kicad_mod"]).All("pad")
            .ToDictionary(pad => pad.Words[1], pad => (pad["at"].Number(1), pad["at"].Number(2)));
        Assert.Equal(44, pads.Count);
        Assert.Equal([(0, 0), (0, 53.34m), (22.86m, 0), (22.86m, 53.34m)], [pads["1"], pads["22"], pads["23"], pads["44"]]);
    }

    private static void AssertMatches(Schematic schematic, string folder)
    {
        var sheet = KiCadFile.Read(Path.Combine(folder, "adapter.kicad_sch"));
        IEnumerable<string> connections =
            schematic.Components.SelectMany(component => component.Nets.Select(pin => $"{component.Ref}.{pin.Key} {pin.Value}"));
        Assert.Equal(connections.Order(), new KiCadNetlist(sheet).Connections.Order());

        IEnumerable<(string, string, string, string)> fields = sheet.All("symbol").Where(symbol => symbol.Property("Reference")[0] != '#')
            .Select(symbol =>
                (symbol.Property("Reference"), symbol.Property("Value"), symbol.Property("Footprint"), symbol.Property("MPN")));
        Assert.Equal(
            schematic.Components.Select(each => (each.Ref, each.Part.Value, each.Part.Footprint, each.Part.Number)).Order(),
            fields.Distinct().Order());

        IEnumerable<string> library =
            KiCadFile.Read(Path.Combine(folder, "ccfl.kicad_sym")).All("symbol").Select(symbol => $"ccfl:{symbol.Words[1]}");
        Assert.Equal(sheet.All("symbol").Select(symbol => symbol["lib_id"].Words[1]).Distinct().Order(), library.Order());
    }

    // A symbol counts without its pins, as its own text may stand beside them.
    private static IEnumerable<(string Name, Box Box)> AreasOf(Mark mark) => mark switch
    {
        SymbolMark symbol => symbol.Captions.Select(caption => (caption.Text, caption.Bounds))
            .Append((symbol.Symbol.Name, Box.Around(symbol.Shape.Strokes.SelectMany(stroke => stroke.Points).Select(symbol.Locate)))),
        FrameMark { Bounds: var box } => [("frame", box with { Left = box.Right }), ("frame", box with { Top = box.Bottom })],
        _ => [(mark.GetType().Name, mark.Bounds)],
    };

    // Edges may touch. Two wires overlap by this only where they cross.
    private static bool Overlap(Box first, Box second) =>
        first.Left < second.Right && second.Left < first.Right && first.Top < second.Bottom && second.Top < first.Bottom;
}
