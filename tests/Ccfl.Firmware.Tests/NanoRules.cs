using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ccfl.Firmware.Tests;

/// <summary>Finds IL that compiles against nanoFramework's core library, but crashes nanoCLR or gives another answer there.</summary>
internal static class NanoRules
{
    private static readonly Code[] FloatCodes = [Code.Ldc_R4, Code.Ldc_R8, Code.Conv_R4, Code.Conv_R8, Code.Conv_R_Un];
    private static readonly Code[] UnsignedCodes = [Code.Conv_U4, Code.Conv_U8, Code.Ldelem_U4, Code.Ldind_U4, Code.Div_Un, Code.Rem_Un];

    /// <summary>Each finding is "rule: where".</summary>
    public static IEnumerable<string> Check(TypeDefinition type)
    {
        IEnumerable<string> own = RulesBrokenBy(type).Select(rule => $"{rule}: {type.FullName}");
        IEnumerable<string> inMethods =
            type.Methods.SelectMany(method => RulesBrokenBy(method).Select(rule => $"{rule}: {method.FullName}"));
        return own.Concat(inMethods).Concat(type.NestedTypes.SelectMany(Check)).Distinct();
    }

    /// <summary>Follows every call from <paramref name="root"/>, into all overrides among <paramref name="types"/>.</summary>
    public static (IReadOnlySet<string> Reached, IReadOnlyList<string> Allocations) FollowTick(
        MethodDefinition root, IReadOnlyList<TypeDefinition> types)
    {
        HashSet<string> reached = [];
        List<string> allocations = [];
        Visit(root);
        return (reached, allocations);

        void Visit(MethodDefinition method)
        {
            if (!reached.Add(method.FullName) || !method.HasBody)
                return;

            // The interpreter keeps every struct on its heap.
            if (method.Body.Variables.Select(local => local.VariableType).Concat(Signature(method)).Any(IsStruct))
                allocations.Add($"struct copy: {method.FullName}");

            foreach (Instruction instruction in method.Body.Instructions)
            {
                if (instruction.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr)
                    allocations.Add($"{instruction.OpCode.Name}: {method.FullName}");
                else if (instruction.Operand is MethodReference called && types.All(type => type.FullName != called.DeclaringType.FullName))
                    allocations.Add($"call to {called.DeclaringType.Name}.{called.Name}, which may allocate: {method.FullName}");
                else if (instruction.Operand is MethodReference target)
                    types.SelectMany(type => type.Methods).Where(other => IsTargetOf(target, other)).ToList().ForEach(Visit);
            }
        }
    }

    private static bool IsTargetOf(MethodReference call, MethodDefinition method) => method.FullName == call.FullName
        || (method.IsVirtual && HasSameSignature(call, method) && Ancestors(method.DeclaringType)
            .Concat(method.DeclaringType.Interfaces.Select(implemented => implemented.InterfaceType))
            .Any(type => type.FullName == call.DeclaringType.FullName));

    private static IEnumerable<string> RulesBrokenBy(TypeDefinition type)
    {
        if (type.HasGenericParameters)
            yield return "generics";
        if (type.Fields.Any(field => field.IsStatic && !field.IsLiteral && !field.IsInitOnly))
            yield return "mutable static field";

        IEnumerable<TypeReference?> used =
            [type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType), .. type.Fields.Select(field => field.FieldType)];
        foreach (string rule in used.OfType<TypeReference>().SelectMany(RulesBrokenByUseOf))
            yield return rule;
    }

    private static IEnumerable<string> RulesBrokenBy(MethodDefinition method)
    {
        if (method.HasGenericParameters)
            yield return "generics";
        if (method.IsConstructor && method.IsStatic)
            yield return "static constructor";
        if (method.DeclaringType.IsInterface && method.HasBody)
            yield return "default interface method";
        if (Hides(method))
            yield return "hidden method";

        IEnumerable<TypeReference> used =
            Signature(method).Concat(method.HasBody ? method.Body.Variables.Select(local => local.VariableType) : []);
        foreach (string rule in used.SelectMany(RulesBrokenByUseOf)
            .Concat(method.HasBody ? method.Body.Instructions.SelectMany(RulesBrokenBy) : []))
        {
            yield return rule;
        }
    }

    private static IEnumerable<string> RulesBrokenBy(Instruction instruction)
    {
        Code code = instruction.OpCode.Code;
        if (code == Code.Localloc)
            yield return "stackalloc";
        if (instruction.OpCode.Name.Contains("ovf", StringComparison.Ordinal))
            yield return "checked arithmetic";
        if (FloatCodes.Contains(code))
            yield return "floating point";
        if (UnsignedCodes.Contains(code))
            yield return "unsigned integer";
        if (instruction.Operand is GenericInstanceMethod)
            yield return "generics";
        if (code is Code.Ldflda or Code.Ldsflda && IsStruct(((FieldReference)instruction.Operand).FieldType))
            yield return "ref to a struct field";
        if (code is Code.Box or Code.Constrained && instruction.Operand is TypeReference boxed && Resolve(boxed) is { IsEnum: true })
            yield return "enum as text";

        IEnumerable<TypeReference> used = instruction.Operand switch
        {
            TypeReference type => [type],
            MethodReference called => [called.DeclaringType, .. Signature(called)],
            FieldReference field => [field.DeclaringType, field.FieldType],
            _ => [],
        };
        foreach (string rule in used.SelectMany(RulesBrokenByUseOf))
            yield return rule;
    }

    private static IEnumerable<string> RulesBrokenByUseOf(TypeReference type) => type switch
    {
        GenericInstanceType or GenericParameter => ["generics"],
        ArrayType { Rank: > 1 } => ["multi-dimensional array"],
        TypeSpecification wrapper => RulesBrokenByUseOf(wrapper.ElementType),
        { MetadataType: MetadataType.UInt32 or MetadataType.UInt64 } => ["unsigned integer"],
        { MetadataType: MetadataType.Single or MetadataType.Double } => ["floating point"],
        _ => [],
    };

    private static bool Hides(MethodDefinition method) => !method.IsConstructor && (!method.IsVirtual || method.IsNewSlot)
        && Ancestors(method.DeclaringType)
            .SelectMany(type => type.Methods)
            .Any(other => !other.IsPrivate && HasSameSignature(method, other));

    private static bool HasSameSignature(MethodReference first, MethodReference second) =>
        first.Name == second.Name
        && first.Parameters.Select(each => each.ParameterType.FullName)
            .SequenceEqual(second.Parameters.Select(each => each.ParameterType.FullName));

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
        [method.ReturnType, .. method.Parameters.Select(each => each.ParameterType)];

    private static IEnumerable<TypeDefinition> Ancestors(TypeDefinition type) =>
        type.BaseType is { } parent && Resolve(parent) is { } known ? [known, .. Ancestors(known)] : [];

    private static bool IsStruct(TypeReference type) => type.IsValueType && !type.IsPrimitive && Resolve(type) is not { IsEnum: true };

    // nanoFramework's own mscorlib is not beside the tests, and has nothing that the rules need.
    private static TypeDefinition? Resolve(TypeReference type) => type.Scope.Name == "mscorlib" ? null : type.Resolve();
}
