using Mono.Cecil;

namespace Ccfl.Firmware.Tests;

public class NanoFrameworkTests
{
    private static readonly ModuleDefinition[] Firmware =
    [
        .. new[] { "Ccfl.Device.dll", "Ccfl.Firmware.dll", "Ccfl.Hal*.dll" }
            .SelectMany(name => Directory.GetFiles(AppContext.BaseDirectory, name))
            .Select(Load),
    ];

    private static readonly TypeDefinition Samples = Load(typeof(BadSamples).Assembly.Location).GetType(typeof(BadSamples).FullName);

    [Fact]
    public void The_firmware_references_nanoFrameworks_core_library_and_nothing_else()
    {
        Assert.Contains(Firmware, module => module.Name == "Ccfl.Hal.Esp32S3.dll");
        IEnumerable<AssemblyNameReference> outside = Firmware.SelectMany(module => module.AssemblyReferences)
            .Where(reference => Firmware.All(module => module.Assembly.Name.Name != reference.Name));
        Assert.Equal(["mscorlib 1.17.11.0"], outside.Select(reference => $"{reference.Name} {reference.Version}").Distinct());
    }

    [Fact]
    public void The_firmware_avoids_all_that_nanoCLR_gets_wrong() =>
        Assert.Empty(Firmware.SelectMany(module => module.Types).SelectMany(NanoRules.Check));

    [Fact]
    public void The_tick_allocates_nothing()
    {
        TypeDefinition[] types = [.. Firmware.SelectMany(module => module.GetTypes())];
        MethodDefinition tick =
            types.Single(type => type.Name == nameof(MainLoop)).Methods.Single(method => method.Name == nameof(MainLoop.Run));
        (IReadOnlySet<string> reached, IReadOnlyList<string> allocations) = NanoRules.FollowTick(tick, types);

        Assert.Contains(reached, name => name.Contains("BuckController::Operate", StringComparison.Ordinal));
        Assert.Contains(reached, name => name.Contains("Esp32Converter::SetOutput", StringComparison.Ordinal));
        Assert.Contains(reached, name => name.Contains("NativeBus::ReadList", StringComparison.Ordinal));
        Assert.Empty(allocations);
    }

    [Theory]
    [InlineData(nameof(BadSamples.GenericMethod), "generics")]
    [InlineData(nameof(BadSamples.UsesFunc), "generics")]
    [InlineData(nameof(BadSamples.Grid), "multi-dimensional array")]
    [InlineData(nameof(BadSamples.Stack), "stackalloc")]
    [InlineData(nameof(BadSamples.IDefaultMethod), "default interface method")]
    [InlineData(nameof(BadSamples.UnsignedCast), "unsigned integer")]
    [InlineData(nameof(BadSamples.Checked), "checked arithmetic")]
    [InlineData(nameof(BadSamples.Floats), "floating point")]
    [InlineData(nameof(BadSamples.EagerStatic), "static constructor")]
    [InlineData(nameof(BadSamples.SharedCounter), "mutable static field")]
    [InlineData(nameof(BadSamples.Hider), "hidden method")]
    [InlineData(nameof(BadSamples.StructRef), "ref to a struct field")]
    [InlineData(nameof(BadSamples.EnumText), "enum as text")]
    public void A_bad_sample_is_rejected(string sample, string rule) =>
        Assert.Contains(NanoRules.Check(Sample(sample)), finding => finding.StartsWith(rule, StringComparison.Ordinal));

    [Theory]
    [InlineData(nameof(BadSamples.Ticks.ThroughOverride), "newarr")]
    [InlineData(nameof(BadSamples.Ticks.Boxing), "box")]
    [InlineData(nameof(BadSamples.Ticks.CopyingAStruct), "struct copy")]
    [InlineData(nameof(BadSamples.Ticks.Joining), "call to String.Concat")]
    [InlineData(nameof(BadSamples.Ticks.Creating), "newobj")]
    public void A_tick_that_allocates_is_rejected(string tick, string cause)
    {
        MethodDefinition root = Sample(nameof(BadSamples.Ticks)).Methods.Single(method => method.Name == tick);
        Assert.Contains(
            NanoRules.FollowTick(root, [.. Samples.NestedTypes]).Allocations,
            finding => finding.StartsWith(cause, StringComparison.Ordinal));
    }

    private static TypeDefinition Sample(string name) => Samples.NestedTypes.Single(type => type.Name == name);

    private static ModuleDefinition Load(string path)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        return ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver, InMemory = true });
    }
}
