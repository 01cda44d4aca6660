namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>
/// A decoded instruction. Its operand is always register M plus <see cref="Immediate"/>, passed through the shifter.
/// </summary>
internal readonly record struct Instruction(Operation Operation)
{
    public uint Immediate { get; init; }

    /// <summary>The register that gets the result, or that a store takes its value from.</summary>
    public byte D { get; init; } = Register.Discard;

    /// <summary>The first operand, or the base of an address.</summary>
    public byte N { get; init; } = Register.Zero;

    public byte M { get; init; } = Register.Zero;

    /// <summary>Another register: an addend, the second of a pair, a shift's distance, or what CBZ tests.</summary>
    public byte A { get; init; } = Register.Zero;

    public Shift Shift { get; init; }

    /// <summary>How far to shift, or the lowest bit of a bit field.</summary>
    public byte Distance { get; init; }

    /// <summary>In bits, of a field, an extend, a saturation, an exclusive access or a table's entry.</summary>
    public byte Width { get; init; }

    public byte Condition { get; init; }

    public SetsFlags SetsFlags { get; init; }

    public Indexing Indexing { get; init; }

    /// <summary>2 or 4.</summary>
    public byte Bytes { get; init; }

    public byte Cycles { get; init; }

    /// <summary>1 if running into it takes a read of flash, and otherwise 0.</summary>
    public byte FlashReads { get; init; }

    public bool MayBranch => Operation switch
    {
        Operation.LoadPc or (>= Operation.TableBranch and <= Operation.BranchIfNotZero) => true,
        Operation.LoadMultiple or Operation.LoadMultipleBelow => (Immediate >> Register.Pc) != 0,
        _ => false,
    };

    /// <summary>Whether the manual says what it does at such a place in an IT block.</summary>
    public bool IsAllowedInItBlock(bool isLast) => Operation switch
    {
        Operation.IfThen or Operation.BranchIf or Operation.BranchIfZero or Operation.BranchIfNotZero => false,
        Operation.DisableInterrupts or Operation.EnableInterrupts => false,
        Operation.Move when Bytes == 2 && SetsFlags == SetsFlags.Always => false,
        _ => isLast || !MayBranch,
    };
}

internal enum Shift : byte
{
    None,
    Left,
    Right,
    ArithmeticRight,
    Rotate,
    RotateThroughCarry,
}

internal enum SetsFlags : byte
{
    Never,
    OutsideItBlock,
    Always,
}

internal enum Indexing : byte
{
    /// <summary>The base register stays as it is.</summary>
    Offset,

    /// <summary>The base register moves, and the access is at its new value.</summary>
    Before,

    /// <summary>The base register moves after the access.</summary>
    After,
}
