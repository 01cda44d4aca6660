using Ccfl.Metering;
using Ccfl.Metering.Weaver;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

// Copies the firmware's DLLs with a call before each straight run of IL, which adds up what that run costs nanoCLR.
// Usage: OUTPUT-FOLDER DLL...   Each copy's name ends in ".Metered", and the copies refer to each other.
const string Suffix = ".Metered";
string[] paths = args[1..];
string[] names = [.. paths.Select(path => Path.GetFileNameWithoutExtension(path))];
var resolver = new DefaultAssemblyResolver();
Array.ForEach(paths, path => resolver.AddSearchDirectory(Path.GetDirectoryName(path)));
Directory.CreateDirectory(args[0]);

foreach (string path in paths)
{
    using var module = ModuleDefinition.ReadModule(
        path, new ReaderParameters { AssemblyResolver = resolver, InMemory = true, ReadSymbols = true });
    var origins = new Origins(module);
    var meter = new AssemblyNameReference(typeof(InterpreterCost).Assembly.GetName().Name, new Version(0, 0, 0, 0));
    module.AssemblyReferences.Add(meter);
    var add = new MethodReference(
        nameof(InterpreterCost.Add),
        module.TypeSystem.Void,
        new TypeReference(typeof(InterpreterCost).Namespace, nameof(InterpreterCost), module, meter))
    {
        Parameters =
            { new ParameterDefinition(module.TypeSystem.String), new ParameterDefinition(module.TypeSystem.Int32) },
    };
    foreach (MethodDefinition method in module.GetTypes()
        .SelectMany(type => type.Methods)
        .Where(method => method.HasBody))
    {
        Meter(method, add, origins.Of(method));
    }

    // Constants need their types resolved when written, so this goes first under the old names.
    using var metered = new MemoryStream();
    module.Write(metered);
    metered.Position = 0;
    using var renamed = ModuleDefinition.ReadModule(
        metered, new ReaderParameters { AssemblyResolver = new RenamedResolver(resolver, Suffix) });
    foreach (AssemblyNameReference name in renamed.AssemblyReferences.Append(renamed.Assembly.Name)
        .Where(name => names.Contains(name.Name)))
    {
        name.Name += Suffix;
    }

    renamed.Name = renamed.Assembly.Name.Name + ".dll";
    renamed.Write(Path.Combine(args[0], renamed.Name));
}

static void Meter(MethodDefinition method, MethodReference add, Dictionary<Instruction, string> origins)
{
    MethodBody body = method.Body;
    body.SimplifyMacros();
    Instruction[] original = [.. body.Instructions];
    HashSet<Instruction?> starts =
    [
        original[0],
        .. original.SelectMany(each =>
            each.Operand switch { Instruction target => [target], Instruction[] targets => targets, _ => [] }),
        .. original.Where(each => each.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta))
            .Select(each => each.Next),
        .. original.Skip(1).Where(each => origins[each] != origins[each.Previous]),
        .. body.ExceptionHandlers.SelectMany(handler => new[] { handler.TryStart, handler.HandlerStart }),
    ];

    // A run's first instruction is turned into the call's first, and copied after it,
    // so whatever pointed at it still does.
    ILProcessor editor = body.GetILProcessor();
    List<(Instruction Start, int Units)> runs = [];
    foreach ((int index, Instruction first) in original.Index().Where(each => starts.Contains(each.Item)))
    {
        IEnumerable<Instruction> rest = original.Skip(index + 1).TakeWhile(next => !starts.Contains(next));
        runs.Add((first, Cost(first) + rest.Sum(Cost)));
    }

    foreach ((Instruction start, int units) in runs)
    {
        Instruction copy = editor.Create(OpCodes.Nop);
        (copy.OpCode, copy.Operand) = (start.OpCode, start.Operand);
        (start.OpCode, start.Operand) = (OpCodes.Ldstr, origins[start]);
        editor.InsertAfter(start, copy);
        editor.InsertAfter(start, editor.Create(OpCodes.Call, add));
        editor.InsertAfter(
            start,
            editor.Create(
                OpCodes.Ldc_I4, units + (start == original[0] ? body.Variables.Count * InterpreterCost.Local : 0)));
    }

    body.OptimizeMacros();
}

static int Cost(Instruction instruction) => InterpreterCost.Opcode + instruction.Operand switch
{
    FieldReference => InterpreterCost.Field,
    MethodReference { DeclaringType.Scope.Name: "mscorlib" } => InterpreterCost.NativeCall,
    MethodReference called => called.Resolve() switch
    {
        { DeclaringType.IsInterface: true } => InterpreterCost.InterfaceCall,
        { IsGetter: true } => InterpreterCost.Getter,
        { IsVirtual: true } => InterpreterCost.VirtualCall,
        { IsStatic: true } => InterpreterCost.StaticCall,
        _ => InterpreterCost.InstanceCall,
    },
    _ => 0,
};

/// <summary>Finds a renamed assembly by its old name.</summary>
internal sealed class RenamedResolver(IAssemblyResolver original, string suffix) : BaseAssemblyResolver
{
    public override AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) =>
        original.Resolve(
            new AssemblyNameReference(name.Name.Replace(suffix, "", StringComparison.Ordinal), name.Version),
            parameters);
}
