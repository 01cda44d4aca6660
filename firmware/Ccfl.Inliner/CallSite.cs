using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ccfl.Inliner;

/// <summary>One call, and its replacement by the body of the method that it calls.</summary>
internal sealed class CallSite(Body caller, Instruction call, MethodDefinition callee)
{
    private readonly ParameterDefinition[] _parameters = callee.HasThis
        ? [callee.Body.ThisParameter, .. callee.Parameters]
        : [.. callee.Parameters];

    /// <param name="inlined">A copy of the callee's body, which is used up.</param>
    public void Replace(Body inlined)
    {
        Instruction?[] plainLoads = FindPlainLoads();
        List<Instruction> stores = [];
        foreach ((ParameterDefinition parameter, Instruction? load) in _parameters.Zip(plainLoads))
        {
            Instruction[] uses = [.. inlined.Instructions.Where(instruction => instruction.Operand == parameter)];
            if (load is not null && Array.TrueForAll(uses, use => use.OpCode == OpCodes.Ldarg))
                LoadAtEachUse(load, uses);
            else
                stores.Insert(0, KeepInLocal(parameter, uses));
        }

        var end = Instruction.Create(OpCodes.Nop);
        foreach (Instruction exit in inlined.Instructions.Where(instruction => instruction.OpCode == OpCodes.Ret))
            (exit.OpCode, exit.Operand) = (OpCodes.Br, end);
        foreach ((Instruction instruction, SequencePoint? line) in inlined.Lines)
            caller.Lines[instruction] = line;

        caller.Instructions.InsertRange(
            caller.Instructions.IndexOf(call) + 1, [.. stores, .. inlined.Instructions, end]);
        caller.Remove(call);
        if (inlined.Instructions[^1].Operand == end)
            caller.Remove(inlined.Instructions[^1]);
        caller.Remove(end);
    }

    private static Instruction KeepInLocal(ParameterDefinition parameter, Instruction[] uses)
    {
        var local = new VariableDefinition(parameter.ParameterType);
        foreach (Instruction use in uses)
            (use.OpCode, use.Operand) = (use.OpCode == OpCodes.Ldarg ? OpCodes.Ldloc : OpCodes.Stloc, local);
        return Instruction.Create(OpCodes.Stloc, local);
    }

    // How many values it takes from the stack, and how many it leaves. Null for one that this does not look past.
    private static (int Taken, int Left)? StackEffect(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Ldarg or Code.Ldloc or Code.Ldc_I4 => (0, 1),
        Code.Ldfld or Code.Neg => (1, 1),
        Code.Add or Code.Sub or Code.Mul or Code.Div or Code.And or Code.Or or Code.Shl or Code.Shr => (2, 1),
        Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Ldelem_I4 => (2, 1),
        _ => null,
    };

    private void LoadAtEachUse(Instruction load, Instruction[] uses)
    {
        foreach (Instruction use in uses)
            (use.OpCode, use.Operand) = (load.OpCode, load.Operand);
        caller.Remove(load);
    }

    // For each argument, the instruction that gives it, if that is just a constant or one of the caller's variables.
    // It goes back from the call for as long as the code is straight and stores nothing,
    // so such a value cannot have changed.
    private Instruction?[] FindPlainLoads()
    {
        var loads = new Instruction?[_parameters.Length];
        HashSet<Instruction> joins = caller.JumpTargets;
        int position = caller.Instructions.IndexOf(call);
        for (int argument = loads.Length - 1; argument >= 0 && !caller.TakesAddresses; argument--)
        {
            int end = position;
            for (int wanted = 1; wanted > 0; position--)
            {
                if (joins.Contains(caller.Instructions[position])
                    || StackEffect(caller.Instructions[position - 1]) is not { } effect)
                {
                    return loads;
                }

                wanted += effect.Taken - effect.Left;
            }

            if (end - position == 1)
                loads[argument] = caller.Instructions[position];
        }

        return loads;
    }
}
