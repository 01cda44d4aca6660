using System.Runtime.CompilerServices;
using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Cortex;

// Conditions, branches, and the instructions that act on the core itself.
internal sealed partial class CortexCore
{
    // In a handler, a branch to an address from here up is a return.
    private const uint LowestExceptionReturn = 0xF000_0000;

    /// <summary>Conditions come in pairs, and the odd one is the opposite of the even one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(int condition)
    {
        bool even = (condition >> 1) switch
        {
            0 => zero,                              // EQ, NE
            1 => carry,                             // CS, CC
            2 => negative,                          // MI, PL
            3 => overflow,                          // VS, VC
            4 => carry & !zero,                     // HI, LS
            5 => negative == overflow,              // GE, LT
            6 => (negative == overflow) & !zero,    // GT, LE
            _ => true,                              // AL
        };
        return even != ((condition & 1) != 0);
    }

    /// <summary>Uses up one place of the IT block, and says whether the instruction there is to run.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AdvanceItBlock(in Instruction instruction)
    {
        bool isLast = (itState & 0b111) == 0;
        if (!instruction.IsAllowedInItBlock(isLast))
            throw Refusal("is unpredictable at this place in an IT block");

        // BKPT ignores its condition.
        bool runs = Holds(itState >> 4) || instruction.Operation == Operation.Breakpoint;
        itState = isLast ? (byte)0 : (byte)((itState & 0b1110_0000) | ((itState << 1) & 0b1_1111));
        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Branch(uint target)
    {
        Pc = target & ~1u;
        Cycles += CycleTable.Refill + FlashWaitStates;
    }

    /// <summary>
    /// An even target asks for ARM code, which this core lacks. The branch succeeds, and the next fetch faults.
    /// </summary>
    private void BranchExchange(uint target)
    {
        Branch(target);
        isThumb = IsSet(target, 0);
        if (!isThumb)
            EndStretch();
    }

    private void BranchOrReturn(uint target)
    {
        BranchExchange(target);
        if (target >= LowestExceptionReturn && CurrentException != ExceptionNumber.None)
            ReturnFromException(target);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Steer(in Instruction instruction, uint first, uint operand)
    {
        switch (instruction.Operation)
        {
            case Operation.BranchExchange when instruction.D == Register.Lr:
                registers[Register.Lr] = Pc | 1;
                BranchExchange(operand);
                break;
            case Operation.BranchExchange:
                BranchOrReturn(operand);
                break;
            case Operation.Nothing or Operation.DataBarrier:
                break;
            case Operation.InstructionBarrier:
                Branch(Pc);
                break;
            case Operation.ClearExclusive:
                hasExclusiveAccess = false;
                break;
            case Operation.ReadSpecial:
                registers[instruction.D] = ReadSpecial((SpecialRegister)operand);
                break;
            case Operation.WriteSpecial:
                WriteSpecial((SpecialRegister)operand, first);
                break;
            case Operation.DisableInterrupts or Operation.EnableInterrupts:
                ChangeMasks(operand, instruction.Operation == Operation.DisableInterrupts);
                break;
            case Operation.WaitForInterrupt or Operation.WaitForEvent:
                sleep = instruction.Operation == Operation.WaitForEvent ? Sleep.UntilEvent : Sleep.UntilInterrupt;
                EndStretch();
                break;
            case Operation.SendEvent:
                Exceptions.HasEvent = true;
                break;
            case Operation.SupervisorCall:
                Raise(ExceptionNumber.SvCall);
                break;
            case Operation.Breakpoint:
                Break();
                break;
            case Operation.Undefined:
                FaultInstruction(FaultCauses.UndefinedInstruction);
                break;
            default:
                throw Refusal("is not modelled");
        }
    }

    private void Break()
    {
        RewindInstruction();
        if (HaltsAtBreakpoint)
            stop = StopReason.Breakpoint;
        else
            RaiseHardFault(HardFaultCauses.DebugEvent);
        EndStretch();
    }
}
