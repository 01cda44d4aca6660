namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>
/// What an <see cref="Instruction"/> does, in terms of its registers D, N and A and its operand.
/// The <see cref="CycleTable"/> prices these by group, so a new one goes inside its group.
/// </summary>
internal enum Operation : byte
{
    /// <summary>Not decoded yet, or refused.</summary>
    Unknown,

    // D = N with the operand.
    Move,
    And,
    AndNot,
    Or,
    OrNot,
    ExclusiveOr,
    Add,
    AddWithCarry,
    Subtract,
    SubtractWithCarry,
    ReverseSubtract,
    MoveTop,

    // Bit fields, and rearrangements of the operand. An extend also adds N.
    InsertField,
    ExtractSigned,
    ExtractUnsigned,
    ExtendSigned,
    ExtendUnsigned,
    ReverseBytes,
    ReverseBytesInHalves,
    ReverseSignedHalf,
    ReverseBits,
    CountLeadingZeros,

    // D = the operand, limited to Width bits.
    SaturateSigned,
    SaturateUnsigned,

    // N times the operand, with A. A long result has its low word in D and its high word in A.
    MultiplyAdd,
    MultiplySubtract,
    MultiplyLongSigned,
    MultiplyLongUnsigned,
    MultiplyAddLongSigned,
    MultiplyAddLongUnsigned,

    // D = N over the operand.
    DivideSigned,
    DivideUnsigned,

    // D from the address N + operand.
    LoadWord,
    LoadByte,
    LoadSignedByte,
    LoadHalf,
    LoadSignedHalf,
    LoadPc,
    LoadExclusive,

    // D to the address N + operand. An exclusive store reports to A.
    StoreWord,
    StoreByte,
    StoreHalf,
    StoreExclusive,

    // D and A, or the registers listed in Immediate, from N upwards or just below it.
    LoadPair,
    StorePair,
    LoadMultiple,
    LoadMultipleBelow,
    StoreMultiple,
    StoreMultipleBelow,

    // A branch goes to N + operand, and an exchange takes the Thumb bit from its target. Both leave the way back in D.
    TableBranch,
    Branch,
    BranchExchange,
    BranchIf,
    BranchIfZero,
    BranchIfNotZero,

    IfThen,
    Nothing,

    DataBarrier,
    InstructionBarrier,
    ClearExclusive,
    ReadSpecial,
    WriteSpecial,
    DisableInterrupts,
    EnableInterrupts,
    WaitForInterrupt,
    WaitForEvent,
    SendEvent,
    SupervisorCall,
    Breakpoint,
    Undefined,
}
