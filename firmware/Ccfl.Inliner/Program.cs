using Ccfl.Inliner;
using Mono.Cecil;

// Rewrites a DLL so that an interpreter makes as few calls as it can from one method on.
// Usage: DLL TYPE METHOD REFERENCE-FOLDER...
using var resolver = new DefaultAssemblyResolver();
Array.ForEach(args[3..], resolver.AddSearchDirectory);
var reading = new ReaderParameters
{
    AssemblyResolver = resolver,
    ReadSymbols = true,
    ReadWrite = true,
    ReadingMode = ReadingMode.Immediate,
};
using var module = ModuleDefinition.ReadModule(args[0], reading);

Inliner.Flatten(module.GetType(args[1]).Methods.Single(method => method.Name == args[2]));
module.Write(new WriterParameters { WriteSymbols = true });
