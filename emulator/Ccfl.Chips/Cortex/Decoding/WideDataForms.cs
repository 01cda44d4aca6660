using static Ccfl.Chips.Cortex.Decoding.Operation;
using static Ccfl.Chips.Cortex.Decoding.Register;

namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>The 32-bit instructions for arithmetic and logic.</summary>
internal static class WideDataForms
{
    public static Form[] All() =>
    [
        new("MOV.W Rd, Rm", "1110101 0010 0 1111 0 000 dddd 00 00 mmmm", MoveWithoutFlags),
        .. WithEitherOperand(
            "TST", "0000 1 nnnn", "1111", f => new(And) { N = f.Plain('n'), SetsFlags = SetsFlags.Always }),
        .. WithEitherOperand(
            "TEQ", "0100 1 nnnn", "1111", f => new(ExclusiveOr) { N = f.Plain('n'), SetsFlags = SetsFlags.Always }),
        .. WithEitherOperand(
            "CMN", "1000 1 nnnn", "1111", f => new(Add) { N = f.NotPc('n'), SetsFlags = SetsFlags.Always }),
        .. WithEitherOperand(
            "CMP", "1101 1 nnnn", "1111", f => new(Subtract) { N = f.NotPc('n'), SetsFlags = SetsFlags.Always }),
        .. WithEitherOperand(
            "MOV", "0010 s 1111", "dddd", f => new(Move) { D = f.Plain('d'), SetsFlags = f.SetsFlags }),
        .. WithEitherOperand(
            "MVN", "0011 s 1111", "dddd", f => new(OrNot) { D = f.Plain('d'), SetsFlags = f.SetsFlags }),
        .. WithEitherOperand("ADD SP", "1000 s 1101", "dddd", f => FromSp(f, Add)),
        .. WithEitherOperand("SUB SP", "1101 s 1101", "dddd", f => FromSp(f, Subtract)),
        .. WithEitherOperand("AND", "0000 s nnnn", "dddd", f => Binary(f, And)),
        .. WithEitherOperand("BIC", "0001 s nnnn", "dddd", f => Binary(f, AndNot)),
        .. WithEitherOperand("ORR", "0010 s nnnn", "dddd", f => Binary(f, Or)),
        .. WithEitherOperand("ORN", "0011 s nnnn", "dddd", f => Binary(f, OrNot)),
        .. WithEitherOperand("EOR", "0100 s nnnn", "dddd", f => Binary(f, ExclusiveOr)),
        .. WithEitherOperand("ADD", "1000 s nnnn", "dddd", f => Binary(f, Add)),
        .. WithEitherOperand("ADC", "1010 s nnnn", "dddd", f => Binary(f, AddWithCarry)),
        .. WithEitherOperand("SBC", "1011 s nnnn", "dddd", f => Binary(f, SubtractWithCarry)),
        .. WithEitherOperand("SUB", "1101 s nnnn", "dddd", f => Binary(f, Subtract)),
        .. WithEitherOperand("RSB", "1110 s nnnn", "dddd", f => Binary(f, ReverseSubtract)),

        new("ADR.W forwards", "11110 i 1 00000 1111 0 iii dddd iiiiiiii", f => Address(f, f['i'])),
        new("ADR.W backwards", "11110 i 1 01010 1111 0 iii dddd iiiiiiii", f => Address(f, 0 - f['i'])),
        new("ADDW SP", "11110 i 1 00000 1101 0 iii dddd iiiiiiii", f => FromSp(f, Add) with { Immediate = f['i'] }),
        new(
            "SUBW SP",
            "11110 i 1 01010 1101 0 iii dddd iiiiiiii",
            f => FromSp(f, Subtract) with { Immediate = f['i'] }),
        new("ADDW", "11110 i 1 00000 nnnn 0 iii dddd iiiiiiii", f => Binary(f, Add) with { Immediate = f['i'] }),
        new("SUBW", "11110 i 1 01010 nnnn 0 iii dddd iiiiiiii", f => Binary(f, Subtract) with { Immediate = f['i'] }),
        new("MOVW", "11110 i 1 00100 hhhh 0 iii dddd iiiiiiii", f => Halfword(f, Move)),
        new("MOVT", "11110 i 1 01100 hhhh 0 iii dddd iiiiiiii", f => Halfword(f, MoveTop) with { N = f.Any('d') }),

        new("MUL", "111110110 000 nnnn 1111 dddd 0000 mmmm", f => OfRegisters(f, MultiplyAdd)),
        new(
            "MLA",
            "111110110 000 nnnn aaaa dddd 0000 mmmm",
            f => OfRegisters(f, MultiplyAdd) with { A = f.Plain('a') }),
        new(
            "MLS",
            "111110110 000 nnnn aaaa dddd 0001 mmmm",
            f => OfRegisters(f, MultiplySubtract) with { A = f.Plain('a') }),
        new("SMULL", "111110111 000 nnnn dddd aaaa 0000 mmmm", f => LongResult(f, MultiplyLongSigned)),
        new("UMULL", "111110111 010 nnnn dddd aaaa 0000 mmmm", f => LongResult(f, MultiplyLongUnsigned)),
        new("SMLAL", "111110111 100 nnnn dddd aaaa 0000 mmmm", f => LongResult(f, MultiplyAddLongSigned)),
        new("UMLAL", "111110111 110 nnnn dddd aaaa 0000 mmmm", f => LongResult(f, MultiplyAddLongUnsigned)),
        new("SDIV", "111110111 001 nnnn 1111 dddd 1111 mmmm", f => OfRegisters(f, DivideSigned)),
        new("UDIV", "111110111 011 nnnn 1111 dddd 1111 mmmm", f => OfRegisters(f, DivideUnsigned)),
    ];

    /// <summary>The same instruction with a constant, and with a shifted register.</summary>
    private static Form[] WithEitherOperand(
        string name, string head, string destination, Func<Fields, Instruction> decode) =>
    [
        new(
            $"{name}.W #",
            $"11110 k 0 {head} 0 kkk {destination} iiiiiiii",
            f => WithConstant(decode(f), f['k'], f['i'])),
        new(
            $"{name}.W shifted",
            $"1110101 {head} 0 iii {destination} ii yy mmmm",
            f => WithShiftedRegister(decode(f), f)),
    ];

    /// <summary>The manual's ThumbExpandImm: a byte that is repeated, or else rotated.</summary>
    private static Instruction WithConstant(Instruction instruction, uint kind, uint value)
    {
        ReadOnlySpan<uint> repeats = [0x0000_0001, 0x0001_0001, 0x0100_0100, 0x0101_0101];
        if (kind < repeats.Length)
            return (instruction with { Immediate = value * repeats[(int)kind] }).Unless(kind != 0 && value == 0);

        // The rotation is left to the shifter, since it gives the carry flag.
        return instruction with
        {
            Immediate = value | 0x80,
            Shift = Shift.Rotate,
            Distance = (byte)((kind << 1) | (value >> 7)),
        };
    }

    private static Instruction WithShiftedRegister(Instruction instruction, Fields f)
    {
        bool isSmallLeftShift = f['y'] == 0 && f['i'] <= 3;
        return (instruction with { M = f.Plain('m') })
            .WithShift(f['y'], f['i'])
            .Unless(instruction.D == Sp && !isSmallLeftShift);
    }

    private static Instruction MoveWithoutFlags(Fields f) =>
        new Instruction(Move) { D = f.NotPc('d'), M = f.NotPc('m') }.Unless(f['d'] == Sp && f['m'] == Sp);

    private static Instruction Binary(Fields f, Operation operation) =>
        new(operation) { D = f.Plain('d'), N = f.Plain('n'), SetsFlags = f.SetsFlags };

    private static Instruction FromSp(Fields f, Operation operation) =>
        new(operation) { D = f.NotPc('d'), N = Sp, SetsFlags = f.SetsFlags };

    private static Instruction Address(Fields f, uint offset) =>
        new(Add) { D = f.Plain('d'), N = Pc, Immediate = f.FromAlignedPc(offset) };

    private static Instruction Halfword(Fields f, Operation operation) =>
        new(operation) { D = f.Plain('d'), Immediate = (f['h'] << 12) | f['i'] };

    private static Instruction OfRegisters(Fields f, Operation operation) =>
        Binary(f, operation) with { M = f.Plain('m') };

    private static Instruction LongResult(Fields f, Operation operation) =>
        (OfRegisters(f, operation) with { A = f.Plain('a') }).Unless(f['d'] == f['a']);
}
