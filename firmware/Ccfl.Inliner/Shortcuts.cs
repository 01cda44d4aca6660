using Mono.Cecil.Cil;

namespace Ccfl.Inliner;

/// <summary>
/// Takes out the detours that inlining leaves, such as a constant that is returned only to be tested at once.
/// </summary>
internal sealed class Shortcuts
{
    // A comparison, and the jumps that are taken if it holds and if it does not.
    private static readonly Dictionary<Code, (OpCode IfTrue, OpCode IfFalse)> Comparisons = new()
    {
        [Code.Ceq] = (OpCodes.Beq, OpCodes.Bne_Un),
        [Code.Clt] = (OpCodes.Blt, OpCodes.Bge),
        [Code.Cgt] = (OpCodes.Bgt, OpCodes.Ble),
    };

    private readonly Body _body;
    private HashSet<Instruction> _joins = [];

    private Shortcuts(Body body) => _body = body;

    private List<Instruction> Instructions => _body.Instructions;

    public static void Take(Body body)
    {
        var shortcuts = new Shortcuts(body);
        while (shortcuts.TakeOne())
            shortcuts.DropUnreached();
    }

    private static bool IsTest(Instruction instruction) => instruction.OpCode.Code is Code.Brtrue or Code.Brfalse;

    private static Instruction PastJumps(Instruction instruction) =>
        instruction.OpCode == OpCodes.Br ? PastJumps((Instruction)instruction.Operand) : instruction;

    private bool TakeOne()
    {
        _joins = _body.JumpTargets;
        return Enumerable.Range(0, Instructions.Count - 1)
            .Any(index =>
                ShortenJump(index)
                || DecideTest(index)
                || AddConstants(index)
                || InvertTest(index)
                || JoinComparison(index));
    }

    // So many instructions from here on, if nothing jumps in between them.
    private Instruction[] Run(int index, int count) =>
        Instructions.Skip(index).Take(count).TakeWhile((each, place) => place == 0 || !_joins.Contains(each)).ToArray();

    private bool ShortenJump(int index)
    {
        Instruction jump = Instructions[index];
        if (jump.Operand is not Instruction target)
            return false;

        if (jump.OpCode == OpCodes.Br && target == Instructions[index + 1])
        {
            _body.Remove(jump);
            return true;
        }

        jump.Operand = PastJumps(target);
        return jump.Operand != target;
    }

    private bool DecideTest(int index)
    {
        Instruction constant = Instructions[index];
        if (constant.OpCode != OpCodes.Ldc_I4 || PastJumps(Instructions[index + 1]) is not { } test || !IsTest(test))
            return false;

        bool isTaken = (int)constant.Operand != 0 == (test.OpCode == OpCodes.Brtrue);
        (constant.OpCode, constant.Operand) =
            (OpCodes.Br, isTaken ? test.Operand : Instructions[Instructions.IndexOf(test) + 1]);
        return true;
    }

    private bool AddConstants(int index)
    {
        if (Run(index, 3) is not [{ OpCode.Code: Code.Ldc_I4 } first, { OpCode.Code: Code.Ldc_I4 } second,
            {
                OpCode.Code: Code.Add,
            } add])
        {
            return false;
        }

        first.Operand = (int)first.Operand + (int)second.Operand;
        _body.Remove(second);
        _body.Remove(add);
        return true;
    }

    private bool InvertTest(int index)
    {
        if (Run(index, 3) is not [
            {
                OpCode.Code: Code.Ldc_I4,
                Operand: 0,
            } zero, { OpCode.Code: Code.Ceq } equals, var test] || !IsTest(test))
        {
            return false;
        }

        test.OpCode = test.OpCode == OpCodes.Brtrue ? OpCodes.Brfalse : OpCodes.Brtrue;
        _body.Remove(zero);
        _body.Remove(equals);
        return true;
    }

    // The firmware has no floating point, where "not less" would differ from "greater or equal".
    private bool JoinComparison(int index)
    {
        if (Run(index, 2) is not [var comparison, var test]
            || !IsTest(test)
            || !Comparisons.TryGetValue(comparison.OpCode.Code, out (OpCode IfTrue, OpCode IfFalse) jumps))
        {
            return false;
        }

        test.OpCode = test.OpCode == OpCodes.Brtrue ? jumps.IfTrue : jumps.IfFalse;
        _body.Remove(comparison);
        return true;
    }

    private void DropUnreached()
    {
        Dictionary<Instruction, Instruction[]> followers = _body.FindFollowers();
        HashSet<Instruction> reached = [];
        for (var waiting = new Stack<Instruction>([Instructions[0]]); waiting.TryPop(out Instruction? next);)
        {
            if (reached.Add(next))
                Array.ForEach(followers[next], waiting.Push);
        }

        Instructions.RemoveAll(instruction => !reached.Contains(instruction));
    }
}
