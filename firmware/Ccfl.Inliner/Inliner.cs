using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ccfl.Inliner;

/// <summary>
/// Puts each method's body in place of the calls to it, as nanoCLR spends as long on a call as on a dozen
/// other instructions.
/// Virtual methods and those with a loop or a handler stay calls. The methods themselves stay too.
/// </summary>
internal sealed class Inliner
{
    private readonly Dictionary<MethodDefinition, Body> _originals;

    private Inliner(ModuleDefinition module) => _originals = module.GetTypes()
        .SelectMany(type => type.Methods)
        .Where(method => method is { HasBody: true, IsConstructor: false, Body.HasExceptionHandlers: false })
        .ToDictionary(method => method, Body.Read);

    /// <summary>Rewrites a method, and each one of its module that it then still calls.</summary>
    public static void Flatten(MethodDefinition entry)
    {
        var inliner = new Inliner(entry.Module);
        List<MethodDefinition> roots = [entry];
        for (int next = 0; next < roots.Count; next++)
        {
            Body flat = inliner.Expand(roots[next], []);
            Shortcuts.Take(flat);
            Locals.Share(flat, entry.Module.TypeSystem);
            flat.WriteTo(roots[next]);
            flat.Instructions.ForEach(instruction => OpenToModule(instruction.Operand));
            roots.AddRange(flat.Instructions.SelectMany(inliner.PossibleCallees).Except(roots).ToArray());
        }
    }

    // Code that has moved to another class must still reach its own class's members.
    private static void OpenToModule(object? operand)
    {
        if (operand is FieldDefinition field && (field.IsPrivate || field.IsFamilyAndAssembly))
            field.IsAssembly = true;
        if (operand is MethodDefinition { IsVirtual: false } method && (method.IsPrivate || method.IsFamilyAndAssembly))
            method.IsAssembly = true;
    }

    private IEnumerable<MethodDefinition> PossibleCallees(Instruction instruction)
    {
        if (instruction.Operand is not MethodDefinition called)
            return [];
        return _originals.Keys.Where(method => method == called || MayOverride(method));

        bool MayOverride(MethodDefinition method) => called.IsVirtual && method.IsVirtual && method.Name == called.Name;
    }

    private Body Expand(MethodDefinition method, MethodDefinition[] callers)
    {
        Body body = _originals[method].Copy();
        MethodDefinition[] chain = [.. callers, method];
        foreach (Instruction call in body.Instructions.Where(each => each.OpCode.Code is Code.Call or Code.Callvirt)
            .ToArray())
        {
            if (call.Operand is MethodDefinition callee && CanInline(callee) && !chain.Contains(callee))
                new CallSite(body, call, callee).Replace(Expand(callee, chain));
        }

        return body;
    }

    // IL allows no loop while the caller has operands waiting on the stack.
    private bool CanInline(MethodDefinition method) =>
        !method.IsVirtual && _originals.TryGetValue(method, out Body? body) && !body.HasLoop && !body.TakesAddresses;
}
