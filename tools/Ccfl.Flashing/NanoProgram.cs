using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ccfl.Flashing;

/// <summary>A nanoFramework program on its way from the DLLs beside this one to the files that nanoCLR loads.</summary>
internal sealed class NanoProgram
{
    private const string CoreLibrary = "mscorlib";

    private static readonly string CoreFolder = Path.Combine(AppContext.BaseDirectory, "nano");

    private readonly string _folder;

    /// <param name="entry">The assembly with the entry point.</param>
    /// <param name="folder">Where the files are made.</param>
    public NanoProgram(string entry, string folder)
    {
        _folder = folder;
        List<string> names = [];
        Follow(entry);
        Assemblies = names;

        void Follow(string name)
        {
            if (name == CoreLibrary || names.Contains(name))
                return;
            using var module = ModuleDefinition.ReadModule(Built(name));
            foreach (AssemblyNameReference reference in module.AssemblyReferences)
                Follow(reference.Name);
            names.Add(name);
        }
    }

    /// <summary>Each after those that it needs, without the core library.</summary>
    public IReadOnlyList<string> Assemblies { get; }

    public IEnumerable<string> PeFiles =>
        Assemblies.Select(name => Made(name, "pe")).Prepend(Path.Combine(CoreFolder, $"{CoreLibrary}.pe"));

    /// <summary>
    /// Copies the DLLs, with <paramref name="text"/> in place of the entry assembly's one string
    /// <paramref name="placeholder"/>.
    /// </summary>
    public void Prepare(string placeholder, string text)
    {
        foreach (string name in Assemblies.SkipLast(1))
            File.Copy(Built(name), Made(name, "dll"), overwrite: true);

        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(CoreFolder);
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module =
            ModuleDefinition.ReadModule(Built(Assemblies[^1]), new ReaderParameters { AssemblyResolver = resolver });
        Instruction load = module.GetTypes()
            .SelectMany(type => type.Methods)
            .Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Single(instruction => instruction.OpCode == OpCodes.Ldstr && placeholder.Equals(instruction.Operand));
        load.Operand = text;
        module.Write(Made(Assemblies[^1], "dll"));
    }

    /// <summary>The metadata processor's arguments for one assembly. It needs them in this order.</summary>
    public string[] CompileArguments(string name) =>
    [
        "-loadhints", CoreLibrary, Path.Combine(CoreFolder, $"{CoreLibrary}.dll"),
        .. Assemblies.TakeWhile(other => other != name)
            .SelectMany(other => new[] { "-loadhints", other, Made(other, "dll") }),
        "-parse", Made(name, "dll"), "-compile", Made(name, "pe"), "false",
    ];

    public void Compile(TextWriter messages, CancellationToken cancellation)
    {
        foreach (string name in Assemblies)
        {
            // It can fail and still exit with 0, and what it prints matters only if it fails.
            using var printed = new StringWriter();
            try
            {
                OutsideTool.MetadataProcessor.Run(CompileArguments(name), printed, cancellation);
                if (!File.Exists(Made(name, "pe"))
                    || !File.ReadAllBytes(Made(name, "pe")).AsSpan().StartsWith("NFMRK1"u8))
                {
                    throw new OutsideException(
                        $"the metadata processor made no version 1 PE file of {name}. "
                        + "It must be one for nanoFramework.CoreLibrary 1.x.");
                }
            }
            catch (OutsideException)
            {
                messages.Write(printed);
                throw;
            }
        }
    }

    /// <summary>What a device's deployment area holds: the PE files, each on a word boundary.</summary>
    public byte[] Link() =>
        [.. PeFiles.Select(File.ReadAllBytes).SelectMany(bytes => bytes.Concat(new byte[-bytes.Length & 3]))];

    private static string Built(string name) => Path.Combine(AppContext.BaseDirectory, $"{name}.dll");

    private string Made(string name, string extension) => Path.Combine(_folder, $"{name}.{extension}");
}
