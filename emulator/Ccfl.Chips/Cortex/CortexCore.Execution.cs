using System.Runtime.CompilerServices;
using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Cortex;

// The inner loop, and what each operation comes to.
// The common ones are inlined into it, and the rest are kept out of its way.
internal sealed partial class CortexCore
{
    private byte itStateAtStart;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExecuteStretch()
    {
        CodeWindow window = default;
        do
        {
            // An instruction reads the PC as its own address plus four.
            uint address = Pc;
            registers[Register.Pc] = address + 4;
            itStateAtStart = itState;
            if (address - window.Start >= window.Bytes)
            {
                window = OpenCodeWindow(address);
                if (window.Bytes == 0)
                    return;
            }

            ref Instruction instruction = ref decoded[(address - window.Start + window.FlashOffset) / 2];
            if (instruction.Operation == Operation.Unknown)
                instruction = DecodeAt(address);

            Pc = address + instruction.Bytes;
            Cycles += instruction.Cycles + (instruction.FlashReads * FlashWaitStates);
            Instructions++;
            bool setsFlags = instruction.SetsFlags != SetsFlags.Never;
            if (itState != 0)
            {
                setsFlags = instruction.SetsFlags == SetsFlags.Always;
                if (!AdvanceItBlock(instruction))
                    continue;
            }

            Execute(instruction, setsFlags);

            // The stack pointer has no low bits.
            registers[Register.Sp] &= ~3u;
        }
        while (Cycles < stretchEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Execute(in Instruction instruction, bool setsFlags)
    {
        uint first = registers[instruction.N];
        uint operand = registers[instruction.M] + instruction.Immediate;
        if (instruction.Shift != Shift.None)
            operand = Shifted(instruction, operand, setsFlags && IsLogical(instruction.Operation));

        ref uint result = ref registers[instruction.D];
        switch (instruction.Operation)
        {
            case Operation.Move:
                result = Logical(operand, setsFlags);
                break;
            case Operation.And:
                result = Logical(first & operand, setsFlags);
                break;
            case Operation.AndNot:
                result = Logical(first & ~operand, setsFlags);
                break;
            case Operation.Or:
                result = Logical(first | operand, setsFlags);
                break;
            case Operation.OrNot:
                result = Logical(first | ~operand, setsFlags);
                break;
            case Operation.ExclusiveOr:
                result = Logical(first ^ operand, setsFlags);
                break;
            case Operation.Add:
                result = Sum(first, operand, carryIn: false, setsFlags);
                break;
            case Operation.AddWithCarry:
                result = Sum(first, operand, carry, setsFlags);
                break;
            case Operation.Subtract:
                result = Sum(first, ~operand, carryIn: true, setsFlags);
                break;
            case Operation.SubtractWithCarry:
                result = Sum(first, ~operand, carry, setsFlags);
                break;
            case Operation.ReverseSubtract:
                result = Sum(~first, operand, carryIn: true, setsFlags);
                break;
            case Operation.MoveTop:
                result = (operand << 16) | (first & 0xFFFF);
                break;
            case Operation.MultiplyAdd:
                result = Logical(registers[instruction.A] + (first * operand), setsFlags);
                break;
            case Operation.LoadWord:
                Load(instruction, first, operand, bytes: 4, isSigned: false);
                break;
            case Operation.LoadByte:
                Load(instruction, first, operand, bytes: 1, isSigned: false);
                break;
            case Operation.StoreWord:
                Store(instruction, first, operand, bytes: 4);
                break;
            case Operation.Branch:
                result = Pc | 1;
                Branch(first + operand);
                break;
            case Operation.BranchIf:
                if (Holds(instruction.Condition))
                    Branch(first + operand);
                break;
            case Operation.BranchIfZero or Operation.BranchIfNotZero:
                if ((registers[instruction.A] == 0) == (instruction.Operation == Operation.BranchIfZero))
                    Branch(first + operand);
                break;
            case Operation.IfThen:
                itState = (byte)operand;
                break;
            case <= Operation.DivideUnsigned:
                Calculate(instruction, first, operand);
                break;
            case <= Operation.TableBranch:
                Transfer(instruction, first, operand);
                break;
            default:
                Steer(instruction, first, operand);
                break;
        }
    }
}
