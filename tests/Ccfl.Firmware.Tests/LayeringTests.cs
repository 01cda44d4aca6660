using System.Xml.Linq;

namespace Ccfl.Firmware.Tests;

public class LayeringTests
{
    private static readonly string[] Layers = ["hardware-abstraction", "firmware", "boards", "emulator", "tools"];

    [Fact]
    public void References_point_one_way()
    {
        foreach ((int layer, string folder) in Layers.Index())
        {
            string[] projects = Directory.GetFiles(Repository.PathOf(folder), "*.csproj", SearchOption.AllDirectories);
            Assert.NotEmpty(projects);
            Assert.All(projects.SelectMany(References), target =>
                Assert.InRange(Array.IndexOf(Layers, Path.GetRelativePath(Repository.Root, target).Split(Path.DirectorySeparatorChar)[0]), 0, layer));
        }
    }

    [Theory]
    [InlineData("emulator/Ccfl.Circuits/Ccfl.Circuits.csproj", "")]
    [InlineData("emulator/Ccfl.Plant/Ccfl.Plant.csproj", "Ccfl.Circuits")]
    [InlineData("firmware/Ccfl.Firmware/Ccfl.Firmware.csproj", "Ccfl.Hal Ccfl.Inliner")]
    public void The_solver_the_plant_and_the_control_logic_know_only_what_they_must(string project, string references) =>
        Assert.Equal(references, string.Join(' ', References(Repository.PathOf(project)).Select(Path.GetFileNameWithoutExtension)));

    [Fact]
    public void The_firmware_has_no_conditional_code() => Assert.All(
        Layers.Take(2).SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)),
        path => Assert.DoesNotContain("#if", File.ReadAllText(path), StringComparison.Ordinal));

    private static IEnumerable<string> References(string project) => XDocument.Load(project).Descendants("ProjectReference")
        .Select(reference => Path.GetFullPath(reference.Attribute("Include")!.Value, Path.GetDirectoryName(project)!));
}
