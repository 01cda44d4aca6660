using Ccfl.Chips.Cortex.Decoding;
using static Ccfl.Chips.Cortex.ExceptionNumber;

namespace Ccfl.Chips.Cortex;

// Faults, and the entry to and return from handlers: section B1.5 of the manual.
internal sealed partial class CortexCore
{
    // The values of EXC_RETURN without floating point.
    private const uint ReturnToHandler = 0xFFFF_FFF1;
    private const uint ReturnToMainStack = 0xFFFF_FFF9;
    private const uint ReturnToProcessStack = 0xFFFF_FFFD;
    private const uint BasicFrameBit = 0x10;

    private const int FrameWords = 8;
    private const uint FrameBytes = 4 * FrameWords;

    // Set in the stacked xPSR if a word was skipped to put the frame on a multiple of eight.
    private const int PaddedBit = 9;

    private int ExecutionPriority => Math.Min(PriorityWithoutPrimask, Primask ? 0 : ExceptionState.ThreadPriority);

    private int PriorityWithoutPrimask
    {
        get
        {
            int priority = Exceptions.ActivePriority;
            if (Basepri != 0)
                priority = Math.Min(priority, Exceptions.GroupOf(Basepri));
            return Faultmask ? Math.Min(priority, -1) : priority;
        }
    }

    private bool CanPreempt(int priority) =>
        Exceptions.MostUrgentPending is not None and int number && Exceptions.GroupPriorityOf(number) < priority;

    /// <summary>Abandons the current instruction, so that the handler would return to it.</summary>
    private void FaultInstruction(FaultCauses cause)
    {
        RewindInstruction();
        RaiseFault(cause);
    }

    private void RewindInstruction()
    {
        Pc = InstructionAddress;
        itState = itStateAtStart;
    }

    private void RaiseFault(FaultCauses cause)
    {
        Faults.Cfsr |= cause;
        Faults.FirstPc ??= Pc;
        Raise((uint)cause switch
        {
            <= 0xFF => MemManage,
            <= 0xFFFF => BusFault,
            _ => UsageFault,
        });
    }

    /// <summary>Pends an exception that cannot wait. If it could not be taken now, it escalates.</summary>
    private void Raise(int number)
    {
        if (Exceptions.IsEnabled(number) && Exceptions.GroupPriorityOf(number) < ExecutionPriority)
            Exceptions.SetPending(number, true);
        else
            RaiseHardFault(HardFaultCauses.Forced);
        EndStretch();
    }

    private void RaiseHardFault(HardFaultCauses cause)
    {
        Faults.FirstPc ??= Pc;
        if (ExecutionPriority < 0)
        {
            IsLockedUp = true;
        }
        else
        {
            Faults.Hfsr |= cause;
            Exceptions.SetPending(HardFault, true);
        }

        EndStretch();
    }

    private void TakePendingException()
    {
        if (Exceptions.MostUrgentPending == None || !CanPreempt(ExecutionPriority))
            return;

        PushFrame();
        if (CurrentException != None)
            EnterHandler(ReturnToHandler);
        else
            EnterHandler(usesProcessStack ? ReturnToProcessStack : ReturnToMainStack);
    }

    /// <summary>
    /// A fault here does not stop the entry: the stack pointer moves, and the fault competes for the same frame.
    /// </summary>
    private void PushFrame()
    {
        ref uint stackPointer = ref registers[Register.Sp];
        uint status = Xpsr | BitAt(PaddedBit, IsSet(stackPointer, 2));
        stackPointer = (stackPointer - FrameBytes) & ~7u;
        ReadOnlySpan<uint> frame =
            [registers[0], registers[1], registers[2], registers[3], registers[12], registers[Register.Lr], Pc, status];
        for (int word = 0; word < FrameWords; word++)
        {
            if (WriteMemory(stackPointer + (4 * (uint)word), 4, frame[word]) is { } fault)
            {
                RaiseFault(fault == AccessFault.Bus ? FaultCauses.BusErrorOnStacking : FaultCauses.MemManageOnStacking);
                return;
            }
        }
    }

    /// <summary>Starts the most urgent pending exception on a frame that is already stacked.</summary>
    private void EnterHandler(uint exceptionReturn)
    {
        Cycles += CycleTable.ExceptionEntry + FlashWaitStates;
        while (!IsLockedUp)
        {
            int number = Exceptions.MostUrgentPending;
            if (TryReadVector(number, out uint handler))
            {
                Exceptions.SetPending(number, false);
                Exceptions.SetActive(number, true);
                Exceptions.HasEvent = true;
                CurrentException = number;
                SelectStack(process: false);
                registers[Register.Lr] = exceptionReturn;
                hasExclusiveAccess = false;
                itState = 0;
                JumpToVector(handler);
                return;
            }

            RaiseHardFault(HardFaultCauses.VectorTable);
            IsLockedUp |= number is HardFault or Nmi;
        }
    }

    /// <summary>The guards never apply to the vector table.</summary>
    private bool TryReadVector(int number, out uint vector) =>
        ReadUnguarded(VectorTable + (4 * (uint)number), 4, out vector) is null;

    private void JumpToVector(uint vector)
    {
        Pc = vector & ~1u;
        isThumb = IsSet(vector, 0);
    }

    private void ReturnFromException(uint exceptionReturn)
    {
        if ((exceptionReturn ^ BasicFrameBit) is ReturnToHandler or ReturnToMainStack or ReturnToProcessStack)
            throw Refusal("returns to a floating-point frame, which is not modelled");

        Cycles += CycleTable.ExceptionReturn;
        EndStretch();
        RewindInstruction();
        bool wasActive = CurrentException < Count && Exceptions.IsActive(CurrentException);
        if (wasActive)
            Exceptions.SetActive(CurrentException, false);
        if (CurrentException != Nmi)
            Faultmask = false;

        bool isNested = Exceptions.ActiveCount > 0;
        bool isValid = isNested
            ? exceptionReturn == ReturnToHandler
            : exceptionReturn is ReturnToMainStack or ReturnToProcessStack;
        FaultCauses cause = wasActive && isValid ? PopFrame(exceptionReturn) : FaultCauses.InvalidReturn;
        if (cause != FaultCauses.None)
        {
            // The frame is still on the stack, and serves the fault's handler.
            RaiseFault(cause);
            EnterHandler(exceptionReturn);
        }
    }

    /// <summary>Changes no register unless the whole frame is good.</summary>
    private FaultCauses PopFrame(uint exceptionReturn)
    {
        bool process = exceptionReturn == ReturnToProcessStack;
        uint start = process ? ProcessStackPointer : MainStackPointer;
        Span<uint> frame = stackalloc uint[FrameWords];
        for (int word = 0; word < FrameWords; word++)
        {
            if (ReadMemory(start + (4 * (uint)word), 4, out frame[word]) is { } fault)
                return fault == AccessFault.Bus ? FaultCauses.BusErrorOnUnstacking : FaultCauses.MemManageOnUnstacking;
        }

        uint status = frame[7];
        bool wasInHandler = (status & ExceptionBits) != None;
        if (wasInHandler != (exceptionReturn == ReturnToHandler))
            return FaultCauses.InvalidReturn;

        SelectStack(process);
        frame[..4].CopyTo(Registers);
        registers[12] = frame[4];
        registers[Register.Lr] = frame[5];
        registers[Register.Sp] = (start + FrameBytes) | BitAt(2, IsSet(status, PaddedBit));
        Pc = frame[6] & ~1u;
        Xpsr = status;
        hasExclusiveAccess = false;
        Exceptions.HasEvent = true;
        return FaultCauses.None;
    }
}
