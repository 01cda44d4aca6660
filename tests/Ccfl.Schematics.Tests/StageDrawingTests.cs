using System.Xml.Linq;
using Ccfl.Boards;
using Ccfl.Emulator;

namespace Ccfl.Schematics.Tests;

public class StageDrawingTests : CommandTest
{
    [Theory]
    [InlineData("ucc3973-monitor")]
    [InlineData("ucc3975")]
    [InlineData("ucc3976")]
    [InlineData("ucc3977")]
    [InlineData("uba2074-hv")]
    public void A_stages_drawing_has_every_required_key_and_only_parts_and_nodes_that_are_there(string name)
    {
        var simulation = new Simulation(Board.Load(name));
        string svg = Ccfl("export", name, "--drawing").Output.ReplaceLineEndings("\n");
        XElement[] elements = [.. XDocument.Parse(svg).Descendants()];
        IEnumerable<BoardKey> required =
            Keys.All.OfType<QuantityKey>().Where(key => key.UseFor(simulation.Board.Part)?.IsRequired == true && key != Keys.ModeCapacitor);

        Assert.All(
            required,
            key =>
                Assert.Contains(
                    elements,
                    text => text.Name.LocalName == "text" && key.Name.EndsWith(text.Value.Split(' ')[0], StringComparison.Ordinal)));
        Assert.All(
            Named("data-part").Where(part => !part.StartsWith("lamp-", StringComparison.Ordinal)),
            part => Assert.Contains(part, simulation.Faults.PartNames));
        Assert.All(Named("data-signal"), signal => Assert.Contains(simulation.Inverter.Waveforms, wave => wave.Name == signal));
        Assert.Equal(
            svg, File.ReadAllText(Repository.PathOf($"docs/images/{simulation.Board[Keys.StageType]}.svg")).ReplaceLineEndings("\n"));

        IEnumerable<string> Named(string attribute) => elements.Attributes(attribute).Select(each => each.Value);
    }
}
