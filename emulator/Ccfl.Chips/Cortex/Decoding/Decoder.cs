namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>
/// Turns Thumb-2 into <see cref="Instruction"/>s. A 32-bit encoding has its first halfword in the high bits.
/// </summary>
internal static class Decoder
{
    // The first form that matches is the one, so each list has its special cases before the general ones.
    private static readonly Form[] All =
    [
        .. NarrowDataForms.All(),
        .. WideDataForms.All(),
        .. WideBitForms.All(),
        .. SingleTransferForms.All(),
        .. MultipleTransferForms.All(),
        .. ControlForms.All(),
    ];

    public static IReadOnlyList<Form> Forms => All;

    public static int BytesOf(uint firstHalfword) => firstHalfword >= 0xE800 ? 4 : 2;

    public static Form? FormOf(uint encoding)
    {
        int bytes = encoding > ushort.MaxValue ? 4 : 2;
        foreach (Form form in All)
        {
            if ((encoding & form.FixedMask) == form.FixedBits && form.Bytes == bytes)
                return form;
        }

        return null;
    }

    /// <summary>
    /// Gives <see cref="Operation.Unknown"/> for an encoding that is not modelled, or is unpredictable.
    /// </summary>
    public static Instruction Decode(uint encoding, uint address)
    {
        if (FormOf(encoding) is not { } form)
            return default;

        Instruction instruction = form.Decode(encoding, address);
        ReadOnlySpan<byte> registers = [instruction.D, instruction.N, instruction.M, instruction.A];
        if (registers.Contains(Register.Forbidden))
            return default;

        return instruction with
        {
            Bytes = (byte)form.Bytes,
            Cycles = (byte)CycleTable.Of(instruction),
            FlashReads = (byte)(CycleTable.BeginsFlashLine(address, form.Bytes) ? 1 : 0),
        };
    }

    /// <summary>
    /// Gives an instruction the shift of a two-bit type and a five-bit distance, in which zero has special meanings.
    /// </summary>
    public static Instruction WithShift(
        this Instruction instruction, uint type, uint distance) => (type, distance) switch
        {
            (0, 0) => instruction,
            (3, 0) => instruction with { Shift = Shift.RotateThroughCarry, Distance = 1 },
            (_, 0) => instruction with { Shift = ShiftOf(type), Distance = 32 },
            _ => instruction with { Shift = ShiftOf(type), Distance = (byte)distance },
        };

    public static Shift ShiftOf(uint type) => Shift.Left + (byte)type;

    /// <summary>Refuses the instruction in a case that the manual calls unpredictable.</summary>
    public static Instruction Unless(this Instruction instruction, bool isUnpredictable) =>
        isUnpredictable ? default : instruction;
}
