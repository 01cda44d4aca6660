using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ccfl.Inliner;

/// <summary>
/// Lets locals that are never needed at the same time share a slot, as nanoCLR sets up every slot at every call.
/// </summary>
internal static class Locals
{
    public static void Share(Body body, TypeSystem types)
    {
        if (body.TakesAddresses)
            return;

        DropPassingValues(body);
        Dictionary<VariableDefinition, HashSet<VariableDefinition>> rivals = FindRivals(body);
        Dictionary<VariableDefinition, VariableDefinition> slotOf = [];
        foreach ((VariableDefinition local, HashSet<VariableDefinition> others) in rivals)
        {
            TypeReference type = SlotType(local.VariableType, types);
            IEnumerable<VariableDefinition> freeSlots =
                slotOf.Values.Except(others.Where(slotOf.ContainsKey).Select(other => slotOf[other]));
            slotOf[local] = freeSlots.FirstOrDefault(slot => slot.VariableType.FullName == type.FullName)
                ?? new VariableDefinition(type);
        }

        foreach (Instruction instruction in body.Instructions)
        {
            if (instruction.Operand is VariableDefinition local)
                instruction.Operand = slotOf[local];
        }
    }

    // No runtime checks a local's class, so every object can use the same slots.
    private static TypeReference SlotType(TypeReference type, TypeSystem types)
    {
        if (IsHeldAsInt(type))
            return types.Int32;

        bool isReference = type.MetadataType == MetadataType.Class && !type.IsValueType;
        return isReference ? types.Object : type;
    }

    private static bool IsHeldAsInt(TypeReference type) => type.MetadataType == MetadataType.Boolean
        || (type is TypeDefinition { IsEnum: true } named
            && named.Fields[0].FieldType.MetadataType == MetadataType.Int32);

    // A value that is stored, loaded at once and never needed again can stay on the stack.
    private static void DropPassingValues(Body body)
    {
        HashSet<VariableDefinition>[] neededAfter = FindNeeded(body);
        HashSet<Instruction> joins = body.JumpTargets;
        Instruction[] code = [.. body.Instructions];
        for (int index = 1; index < code.Length; index++)
        {
            (Instruction store, Instruction load) = (code[index - 1], code[index]);
            bool isPair =
                store.OpCode == OpCodes.Stloc && load.OpCode == OpCodes.Ldloc && store.Operand == load.Operand;
            if (isPair && !joins.Contains(load) && !neededAfter[index].Contains((VariableDefinition)load.Operand))
            {
                body.Remove(store);
                body.Remove(load);
            }
        }
    }

    // Two locals are rivals if one is stored while the other is still needed.
    private static Dictionary<VariableDefinition, HashSet<VariableDefinition>> FindRivals(Body body)
    {
        var rivals = body.Instructions
            .Select(instruction => instruction.Operand)
            .OfType<VariableDefinition>()
            .Distinct()
            .ToDictionary(local => local, _ => new HashSet<VariableDefinition>());
        foreach ((Instruction store, HashSet<VariableDefinition> needed) in body.Instructions.Zip(FindNeeded(body)))
        {
            if (store.OpCode != OpCodes.Stloc)
                continue;

            var stored = (VariableDefinition)store.Operand;
            foreach (VariableDefinition other in needed.Where(other => other != stored))
            {
                rivals[stored].Add(other);
                rivals[other].Add(stored);
            }
        }

        return rivals;
    }

    // For each instruction, the locals that may be loaded after it before they are next stored.
    private static HashSet<VariableDefinition>[] FindNeeded(Body body)
    {
        List<Instruction> code = body.Instructions;
        var places = code.Index().ToDictionary(each => each.Item, each => each.Index);
        Dictionary<Instruction, Instruction[]> followers = body.FindFollowers();
        HashSet<VariableDefinition>[] neededAfter = [.. code.Select(_ => new HashSet<VariableDefinition>())];
        for (bool hasGrown = true; hasGrown;)
        {
            hasGrown = false;
            for (int index = code.Count - 1; index >= 0; index--)
            {
                foreach (VariableDefinition local in followers[code[index]]
                    .SelectMany(next => NeededBefore(places[next]))
                    .ToArray())
                {
                    hasGrown |= neededAfter[index].Add(local);
                }
            }
        }

        return neededAfter;

        IEnumerable<VariableDefinition> NeededBefore(int index) => code[index] switch
        {
            { OpCode.Code: Code.Ldloc, Operand: VariableDefinition loaded } => neededAfter[index].Append(loaded),
            { OpCode.Code: Code.Stloc, Operand: VariableDefinition stored } =>
                neededAfter[index].Where(local => local != stored),
            _ => neededAfter[index],
        };
    }
}
