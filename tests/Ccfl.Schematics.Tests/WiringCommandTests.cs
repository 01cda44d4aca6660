using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ccfl.Adapters;
using Ccfl.Boards;
using Microsoft.VisualBasic.FileIO;

namespace Ccfl.Schematics.Tests;

/// <summary>The text, the JSON and the parts list of <c>ccfl wiring</c>, and its care for files.</summary>
public class WiringCommandTests : CommandTest
{
    public static TheoryData<string> AllBoards => [.. BuiltInBoards.Names];

    [Theory]
    [MemberData(nameof(AllBoards))]
    public void The_text_has_every_pin_wire_change_and_test_point(string board)
    {
        string text = Regex.Replace(Ccfl("wiring", board).Output, @"\s+", " ");
        Replacement replacement = Replacement.Of(Board.Load(board))[0];
        Schematic schematic = replacement.Schematic;
        Assert.All(schematic.McuPins, pin => Assert.Matches($@" {pin.Value} CN1[12] pin \d+ {pin.Key} ", text));
        Assert.All(schematic.Blocks, block => AssertHas(text, [.. block.Changes, .. block.TestPoints.Select(point => point.Reading)]));
        AssertHas(text, "superseded", "lethal", "never been built");

        // Each wire is on one way of a connector, and each pad is either wired or left open.
        ConnectorWay[] ways = [.. schematic.Components.SelectMany(schematic.WaysOf)];
        Assert.All(schematic.Terminals, terminal =>
        {
            ConnectorWay way = Assert.Single(ways, each => each.Terminals.Contains(terminal));
            AssertHas(text, $"{way.Connector.Ref} pin {way.Pin} {terminal.Net} ", replacement.PlaceOf(terminal));
        });
        string[] open = Regex.Match(text, "Leave open: (.*?) Test points").Groups[1].Value.Split(", ");
        IEnumerable<string> wired = schematic.Terminals.Where(terminal => terminal.Pad is not null).Select(replacement.PlaceOf).Distinct();
        Assert.Equal(replacement.Pads.Values.Order(), open.Concat(wired).Order());
    }

    [Fact]
    public void The_JSON_holds_the_netlist()
    {
        JsonArray components = Json("wiring", "ucc3974")["controllers"]![0]!["components"]!.AsArray();
        Schematic schematic = Replacement.Of(Board.Load("ucc3974"))[0].Schematic;
        Assert.Equal(schematic.Components.Count, components.Count);
        foreach ((Component component, JsonNode? node) in schematic.Components.Zip(components))
        {
            Assert.Equal((component.Ref, component.Part.Number), ((string)node!["ref"]!, (string)node["part"]!));
            Assert.Equal((component.Part.Value, component.Part.Footprint), ((string)node["value"]!, (string)node["footprint"]!));
            Assert.Equal(component.Nets, node["pins"]!.AsObject().ToDictionary(pin => pin.Key, pin => (string)pin.Value!));
        }

        Assert.Superset(
            new HashSet<string> { "mcu", "ic", "resistor", "connector" }, components.Select(node => (string)node!["kind"]!).ToHashSet());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_parts_list_has_one_line_for_each_part_number_of_all_controllers(int inverters)
    {
        JsonArray controllers =
            Json("wiring", "uba2074", "--set", $"inverters={inverters}", "--bom", Scratch["a.csv"])["controllers"]!.AsArray();
        IEnumerable<(string, int)> expected = controllers.SelectMany(controller => controller!["components"]!.AsArray())
            .CountBy(component => (string)component!["part"]!).Select(part => (part.Key, part.Value));

        using var csv = new TextFieldParser(Scratch["a.csv"]) { Delimiters = [","] };
        Assert.Equal(["Manufacturer Part Number", "Quantity"], csv.ReadFields()![..2]);
        List<string[]> lines = [];
        while (csv.ReadFields() is { } line)
            lines.Add(line);

        Assert.Equal(inverters, controllers.Count);
        Assert.Equal(expected.Order(), lines.Select(line => (line[0], int.Parse(line[1], null))).Order());
        Assert.All(lines, line => Assert.Equal((7, line[1]), (line.Length, $"{line[3].Split(' ').Distinct().Count()}")));
    }

    [Fact]
    public void A_project_can_be_written_again_until_it_is_edited()
    {
        string[] command = ["wiring", "ucc3973", "--kicad", Scratch["new/project"], "--bom", Scratch["new/project/parts.csv"]];
        Assert.Equal((0, 0), (Ccfl(command).ExitCode, Ccfl(command).ExitCode));

        string sheet = Scratch["new/project/adapter.kicad_sch"];
        string edited = File.ReadAllText(sheet).Replace("GND", "VSS", StringComparison.Ordinal);
        File.WriteAllText(sheet, edited);
        File.Delete(Scratch["new/project/sym-lib-table"]);
        Finished again = Ccfl(command);
        Assert.Equal((2, edited, false), (again.ExitCode, File.ReadAllText(sheet), File.Exists(Scratch["new/project/sym-lib-table"])));
        AssertHas(again.Error, "--kicad", "adapter.kicad_sch' is already there and differs");
    }

    [Theory]
    [InlineData("adapter.kicad_sch")]
    [InlineData("adapter.kicad_pro")]
    [InlineData("sym-lib-table")]
    public void No_other_output_replaces_a_projects_file(string name)
    {
        Ccfl("wiring", "ucc3973", "--kicad", Scratch["project"]);
        string path = Scratch[$"project/{name}"], text = File.ReadAllText(path);
        Finished finished = Ccfl("wiring", "ucc3973", "--svg", path);
        Assert.Equal((2, text), (finished.ExitCode, File.ReadAllText(path)));
        AssertHas(finished.Error, "a file of a KiCad project");
    }

    [Theory]
    [InlineData("-", "is no folder")]
    [InlineData("", "is no folder")]
    [InlineData("file", "file' is a file")]
    [InlineData("file/below", "file' is a file")]
    public void A_project_needs_a_folder(string name, string reason)
    {
        Scratch.Write("file", "mine");
        Finished finished = Ccfl("wiring", "ucc3973", "--kicad", name.Length > 1 ? Scratch[name] : name);
        Assert.Equal(2, finished.ExitCode);
        AssertHas(finished.Error, "--kicad", reason);
    }

    [Fact]
    public void A_refusal_leaves_no_new_folder()
    {
        Finished finished = Ccfl("wiring", "ucc3973", "--kicad", Scratch["new/project"], "--bom", Scratch["missing/a.csv"]);
        Assert.Equal((2, false), (finished.ExitCode, Directory.Exists(Scratch["new"])));
    }
}
