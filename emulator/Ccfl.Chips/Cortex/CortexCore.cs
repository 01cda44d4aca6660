using System.Runtime.CompilerServices;
using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Cortex;

/// <summary>
/// A Cortex-M7 that runs privileged integer code from flash, as the ARMv7-M Architecture Reference Manual describes it.
/// It has no floating point, DSP instructions or caches. Its time comes from the <see cref="CycleTable"/>.
/// This file is what the host sees. Call <see cref="Reset"/>, then <see cref="Run"/>.
/// </summary>
/// <param name="flash">
/// The contents of flash, which must not change. Reads past its end, and all writes to it, go to the bus.
/// </param>
/// <param name="ram">The contents of RAM, as long as the host likes. Accesses past its end go to the bus.</param>
internal sealed partial class CortexCore(byte[] flash, byte[] ram, CortexBus bus)
{
    public const uint FlashStart = 0x0800_0000;

    /// <summary>Where the same flash appears on the ITCM bus.</summary>
    public const uint FlashAliasStart = 0x0020_0000;

    public const uint RamStart = 0x2000_0000;

    private RegisterFile registers;
    private Sleep sleep;
    private StopReason? stop;

    // Instructions follow one another with no other check until this cycle.
    private long stretchEnd;

    private enum Sleep
    {
        Awake,
        UntilInterrupt,
        UntilEvent,
    }

    public ExceptionState Exceptions { get; } = new();

    public FaultStatus Faults { get; } = new();

    public Guards Guards { get; } = new(ram.Length);

    /// <summary>
    /// Cycles since the core was made, asleep or not. During an access it includes that of the instruction.
    /// </summary>
    public long Cycles { get; private set; }

    /// <summary>Instructions begun since the core was made, with those that an IT block skipped.</summary>
    public long Instructions { get; private set; }

    /// <summary>The address of the next instruction, which is even.</summary>
    public uint Pc { get; private set; }

    /// <summary>The address of the instruction that is running, or that ran last.</summary>
    public uint InstructionAddress => registers[Register.Pc] - 4;

    /// <summary>VTOR.</summary>
    public uint VectorTable { get; set; }

    /// <summary>Cycles added to each read of flash, for code or data.</summary>
    public int FlashWaitStates
    {
        get;
        set => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>CCR.DIV_0_TRP. Without it, the quotient is zero.</summary>
    public bool TrapsDivideByZero { get; set; }

    /// <summary>
    /// Whether BKPT stops the run, as under a debugger. If not, it is a HardFault, as on a board by itself.
    /// </summary>
    public bool HaltsAtBreakpoint { get; set; } = true;

    /// <summary>
    /// Told the address and the cycles of each instruction. An exception's entry counts with its first instruction.
    /// </summary>
    public Action<uint, long>? Executed { get; set; }

    public bool IsAsleep => sleep != Sleep.Awake;

    public bool IsLockedUp { get; private set; }

    /// <summary>R0 to R12, SP (13) and LR (14).</summary>
    public Span<uint> Registers => registers[..Register.Pc];

    /// <summary>
    /// Starts again from a vector table. RAM, the counts and the wait states stay; the guards go.
    /// Call it between runs: a bus that wants a reset calls <see cref="RequestStop"/>.
    /// </summary>
    public void Reset(uint vectorTable = FlashAliasStart)
    {
        Exceptions.Reset();
        Faults.Reset();
        Guards.Clear();
        Guards.ApplyInHardFault = false;
        ResetSpecialRegisters();
        VectorTable = vectorTable;
        TrapsDivideByZero = false;
        IsLockedUp = false;
        sleep = Sleep.Awake;
        stop = null;
        hasExclusiveAccess = false;
        Registers.Clear();
        registers[Register.Lr] = uint.MaxValue;
        if (TryReadVector(0, out uint stackTop) && TryReadVector(1, out uint entry))
        {
            registers[Register.Sp] = stackTop & ~3u;
            JumpToVector(entry);
        }
        else
        {
            Faults.Hfsr |= HardFaultCauses.VectorTable;
            IsLockedUp = true;
        }
    }

    /// <summary>
    /// Runs whole instructions until <see cref="Cycles"/> reaches <paramref name="until"/>, or something stops it.
    /// It returns at once when the core falls asleep or locks up. Called in such a state, it lets the time pass.
    /// </summary>
    /// <exception cref="NotModelledException">
    /// The program left flash, or came to an instruction that the core lacks.
    /// </exception>
    public StopReason Run(long until)
    {
        if (IsLockedUp || StaysAsleep())
        {
            Cycles = Math.Max(Cycles, until);
            return IsLockedUp ? StopReason.LockedUp : StopReason.Asleep;
        }

        while (stop is null && Cycles < until)
        {
            RunStretch(until);
            if (IsLockedUp)
                return StopReason.LockedUp;
            if (StaysAsleep())
                return StopReason.Asleep;
        }

        StopReason reason = stop ?? StopReason.BudgetUsed;
        stop = null;
        return reason;
    }

    /// <summary>Ends the run after the current instruction.</summary>
    public void RequestStop()
    {
        stop = StopReason.Requested;
        EndStretch();
    }

    /// <summary>Lets cycles pass with no instruction, as a slow peripheral does.</summary>
    public void Stall(long cycles)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cycles);
        Cycles += cycles;
    }

    /// <summary>For the bus: the access that it is serving faults, and its instruction is abandoned.</summary>
    public void FailAccess(AccessFault fault) => accessFault = fault;

    private void RunStretch(long until)
    {
        long start = Cycles;
        TakePendingException();
        if (IsLockedUp)
            return;

        // A listener makes every stretch one instruction long, so the inner loop need not know of it.
        uint address = Pc;
        Action<uint, long>? listener = Executed;
        stretchEnd = listener is null && stop is null ? until : long.MinValue;
        ExecuteStretch();
        listener?.Invoke(address, Cycles - start);
    }

    /// <summary>Has exceptions, guards and stops looked at again before the next instruction.</summary>
    private void EndStretch() => stretchEnd = long.MinValue;

    private bool StaysAsleep()
    {
        if (sleep == Sleep.UntilEvent && (Exceptions.HasEvent || CanPreempt(ExecutionPriority)))
        {
            Exceptions.HasEvent = false;
            sleep = Sleep.Awake;
        }
        else if (sleep == Sleep.UntilInterrupt && CanPreempt(PriorityWithoutPrimask))
        {
            sleep = Sleep.Awake;
        }

        return IsAsleep;
    }

    [InlineArray(Register.Count)]
    private struct RegisterFile
    {
        private uint first;
    }
}
