using System.Runtime.Loader;
using Mono.Cecil;

namespace Ccfl.Firmware.Tests;

public class InlinerTests
{
    [Fact]
    public void Inlined_code_computes_what_the_compilers_does_and_calls_only_the_loop()
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(
            typeof(InlinerSample).Assembly.Location, new ReaderParameters { AssemblyResolver = resolver, InMemory = true });
        MethodDefinition run =
            module.GetType(typeof(InlinerSample).FullName).Methods.Single(method => method.Name == nameof(InlinerSample.Run));

        Inliner.Inliner.Flatten(run);

        Assert.Equal(
            ["Triangle"],
            run.Body.Instructions.Select(instruction => instruction.Operand).OfType<MethodReference>().Select(method => method.Name));
        Func<int, int, int> compiled = new InlinerSample().Run, inlined = LoadRun(module);
        var random = new Random(1);
        for (int trial = 0; trial < 10_000; trial++)
        {
            (int first, int second) = (random.Next(-99, 100), random.Next(-99, 100));
            Assert.Equal(compiled(first, second), inlined(first, second));
        }
    }

    private static Func<int, int, int> LoadRun(ModuleDefinition module)
    {
        using var stream = new MemoryStream();
        module.Write(stream);
        stream.Position = 0;
        Type type = new AssemblyLoadContext("inlined").LoadFromStream(stream).GetType(typeof(InlinerSample).FullName!)!;
        return type.GetMethod(nameof(InlinerSample.Run))!.CreateDelegate<Func<int, int, int>>(Activator.CreateInstance(type));
    }
}
