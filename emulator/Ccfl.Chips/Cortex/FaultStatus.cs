namespace Ccfl.Chips.Cortex;

/// <summary>
/// The registers that say why a fault came. The core sets their bits, and the host's system control block clears them.
/// </summary>
internal sealed class FaultStatus
{
    public FaultCauses Cfsr { get; set; }

    public HardFaultCauses Hfsr { get; set; }

    public uint Mmfar { get; set; }

    public uint Bfar { get; set; }

    /// <summary>
    /// Where the program was at the first fault since reset. The chip has no such register: it is for messages.
    /// </summary>
    public uint? FirstPc { get; set; }

    public void Reset()
    {
        Cfsr = FaultCauses.None;
        Hfsr = HardFaultCauses.None;
        Mmfar = 0;
        Bfar = 0;
        FirstPc = null;
    }
}

/// <summary>The bits of CFSR. The first byte is MemManage's, the second BusFault's and the rest UsageFault's.</summary>
[Flags]
internal enum FaultCauses : uint
{
    None = 0,
    InstructionAccessViolation = 1 << 0,
    DataAccessViolation = 1 << 1,
    MemManageOnUnstacking = 1 << 3,
    MemManageOnStacking = 1 << 4,
    MmfarValid = 1 << 7,
    PreciseBusError = 1 << 9,
    BusErrorOnUnstacking = 1 << 11,
    BusErrorOnStacking = 1 << 12,
    BfarValid = 1 << 15,
    UndefinedInstruction = 1 << 16,
    InvalidState = 1 << 17,
    InvalidReturn = 1 << 18,
    Unaligned = 1 << 24,
    DivideByZero = 1 << 25,
}

/// <summary>The bits of HFSR.</summary>
[Flags]
internal enum HardFaultCauses : uint
{
    None = 0,
    VectorTable = 1 << 1,
    Forced = 1 << 30,
    DebugEvent = 1u << 31,
}
