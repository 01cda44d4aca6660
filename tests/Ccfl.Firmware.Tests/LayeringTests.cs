using System.Xml.Linq;

namespace Ccfl.Firmware.Tests;

public class LayeringTests
{
    private static readonly string[] Layers = ["hardware-abstraction", "firmware", "boards", "emulator", "tools"];

    private static readonly Dictionary<string, string> Projects = Layers
        .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.csproj", SearchOption.AllDirectories))
        .ToDictionary(NameOf);

    [Fact]
    public void References_point_one_way()
    {
        foreach ((int layer, string folder) in Layers.Index())
        {
            string[] projects = Directory.GetFiles(Repository.PathOf(folder), "*.csproj", SearchOption.AllDirectories);
            Assert.NotEmpty(projects);
            Assert.All(projects.SelectMany(References), target =>
                Assert.InRange(
                    Array.IndexOf(Layers, Path.GetRelativePath(Repository.Root, target).Split(Path.DirectorySeparatorChar)[0]), 0, layer));
        }
    }

    [Theory]
    [InlineData("Ccfl.Firmware", "Hal Inliner")]
    [InlineData("Ccfl.Boards", "")]
    [InlineData("Ccfl.Circuits", "")]
    [InlineData("Ccfl.Plant", "Circuits")]
    [InlineData("Ccfl.Chips", "Circuits Hal.Esp32S3 Hal.Stm32F767")]
    [InlineData("Ccfl.Adapters", "Boards Chips")]
    [InlineData("Ccfl.Scenarios", "Emulator")]
    [InlineData("Ccfl.Captures", "Emulator")]
    [InlineData("Ccfl.Schematics", "Emulator")]
    [InlineData("Ccfl.Flashing", "Device Emulator")]
    [InlineData("Ccfl.Bench", "Scenarios")]
    [InlineData("Ccfl.Designing", "Scenarios")]
    [InlineData("Ccfl.Schemas", "Bench")]
    [InlineData("Ccfl.Outputs", "Scenarios Schematics")]
    [InlineData("Ccfl.Reports", "Captures Designing Outputs")]
    [InlineData("Ccfl.Lab", "Reports")]
    [InlineData("Ccfl.Cli", "Bench Flashing Lab Reports Schemas")]
    public void A_project_refers_only_to_what_it_must(string project, string references) =>
        Assert.Equal(references, ShortNames(References(Projects[project]).Select(NameOf)));

    [Theory]
    [InlineData("Ccfl.Circuits", "")]
    [InlineData("Ccfl.Plant", "Designing Emulator Lab")]
    [InlineData("Ccfl.Chips", "Emulator ccfl")]
    [InlineData("Ccfl.Adapters", "Designing Emulator Reports Scenarios Schematics ccfl")]
    [InlineData("Ccfl.Boards", "Bench Captures Designing Emulator Flashing Lab Outputs Reports Scenarios Schemas Schematics ccfl")]
    [InlineData("Ccfl.Emulator", "Bench Captures Designing Flashing Lab Reports Scenarios Schemas Schematics ccfl")]
    [InlineData("Ccfl.Scenarios", "Bench Designing Lab Outputs Reports Schemas ccfl")]
    [InlineData("Ccfl.Captures", "Lab Reports ccfl")]
    [InlineData("Ccfl.Schematics", "Lab Outputs Reports ccfl")]
    [InlineData("Ccfl.Flashing", "ccfl")]
    [InlineData("Ccfl.Bench", "Schemas ccfl")]
    [InlineData("Ccfl.Designing", "Reports ccfl")]
    [InlineData("Ccfl.Schemas", "ccfl")]
    [InlineData("Ccfl.Outputs", "Reports ccfl")]
    [InlineData("Ccfl.Reports", "Lab ccfl")]
    [InlineData("Ccfl.Lab", "ccfl")]
    [InlineData("Ccfl.Cli", "")]
    public void Besides_tests_only_these_see_a_projects_internals(string project, string friends)
    {
        IEnumerable<string> opened = Items(Projects[project], "InternalsVisibleTo");
        Assert.Equal(friends, ShortNames(opened.Where(name => !name.EndsWith(".Tests", StringComparison.Ordinal))));
    }

    [Fact]
    public void The_shared_build_files_open_a_project_to_its_own_tests_alone() => Assert.Equal(
        ["$(MSBuildProjectName).Tests"],
        Directory.GetFiles(Repository.Root, "Directory.Build.*").SelectMany(file => Items(file, "InternalsVisibleTo")));

    [Fact]
    public void Only_the_command_parses_arguments_and_prints_and_it_does_nothing_else()
    {
        string[] terminalPackages = ["Spectre.Console", "System.CommandLine"];
        Assert.Equal(terminalPackages, Items(Projects["Ccfl.Cli"], "PackageReference"));
        Assert.All(
            Projects.Where(project => project.Key != "Ccfl.Cli"),
            project => Assert.Empty(Items(project.Value, "PackageReference").Intersect(terminalPackages)));
    }

    // Ccfl.Testing is only a package of the others.
    [Fact]
    public void Each_tool_has_its_own_tests() => Assert.All(
        Directory.GetDirectories(Repository.PathOf("tools")).Select(Path.GetFileName).Where(name => name != "Ccfl.Testing"),
        name => Assert.NotEmpty(Directory.GetFiles(Repository.PathOf($"tests/{name}.Tests"), "*Tests.cs")));

    [Fact]
    public void The_firmware_has_no_conditional_code() => Assert.All(
        Layers.Take(2).SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)),
        path => Assert.DoesNotContain("#if", File.ReadAllText(path), StringComparison.Ordinal));

    private static string NameOf(string project) => Path.GetFileNameWithoutExtension(project);

    private static string ShortNames(IEnumerable<string> names) =>
        string.Join(' ', names.Select(name => name.Replace("Ccfl.", "", StringComparison.Ordinal)).Order(StringComparer.Ordinal));

    private static IEnumerable<string> Items(string project, string kind) =>
        XDocument.Load(project).Descendants(kind).SelectMany(item => item.Attribute("Include")!.Value.Split(';'));

    private static IEnumerable<string> References(string project) =>
        Items(project, "ProjectReference").Select(path => Path.GetFullPath(path, Path.GetDirectoryName(project)!));
}
