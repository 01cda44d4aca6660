using static Ccfl.Chips.Cortex.Decoding.Operation;
using static Ccfl.Chips.Cortex.Decoding.Register;

namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>The 16-bit instructions that compute.</summary>
internal static class NarrowDataForms
{
    public static Form[] All() =>
    [
        new(
            "MOVS Rd, Rm",
            "000 00 00000 mmm ddd",
            f => new(Move) { D = f.Any('d'), M = f.Any('m'), SetsFlags = SetsFlags.Always }),
        new("LSLS Rd, Rm, #", "000 00 iiiii mmm ddd", f => ShiftByConstant(f, type: 0)),
        new("LSRS Rd, Rm, #", "000 01 iiiii mmm ddd", f => ShiftByConstant(f, type: 1)),
        new("ASRS Rd, Rm, #", "000 10 iiiii mmm ddd", f => ShiftByConstant(f, type: 2)),
        new("ADDS Rd, Rn, Rm", "00011 00 mmm nnn ddd", f => Flagged(f, Add) with { N = f.Any('n'), M = f.Any('m') }),
        new(
            "SUBS Rd, Rn, Rm",
            "00011 01 mmm nnn ddd",
            f => Flagged(f, Subtract) with { N = f.Any('n'), M = f.Any('m') }),
        new("ADDS Rd, Rn, #", "00011 10 iii nnn ddd", f => Flagged(f, Add) with { N = f.Any('n'), Immediate = f['i'] }),
        new(
            "SUBS Rd, Rn, #",
            "00011 11 iii nnn ddd",
            f => Flagged(f, Subtract) with { N = f.Any('n'), Immediate = f['i'] }),
        new("MOVS Rd, #", "001 00 ddd iiiiiiii", f => Flagged(f, Move) with { Immediate = f['i'] }),
        new("CMP Rn, #", "001 01 nnn iiiiiiii", f => Comparison(f, Subtract) with { Immediate = f['i'] }),
        new("ADDS Rd, #", "001 10 ddd iiiiiiii", f => Flagged(f, Add) with { N = f.Any('d'), Immediate = f['i'] }),
        new("SUBS Rd, #", "001 11 ddd iiiiiiii", f => Flagged(f, Subtract) with { N = f.Any('d'), Immediate = f['i'] }),

        new("ANDS Rd, Rm", "010000 0000 mmm ddd", f => InPlace(f, And)),
        new("EORS Rd, Rm", "010000 0001 mmm ddd", f => InPlace(f, ExclusiveOr)),
        new("LSLS Rd, Ra", "010000 0010 aaa ddd", f => ShiftByRegister(f, Shift.Left)),
        new("LSRS Rd, Ra", "010000 0011 aaa ddd", f => ShiftByRegister(f, Shift.Right)),
        new("ASRS Rd, Ra", "010000 0100 aaa ddd", f => ShiftByRegister(f, Shift.ArithmeticRight)),
        new("ADCS Rd, Rm", "010000 0101 mmm ddd", f => InPlace(f, AddWithCarry)),
        new("SBCS Rd, Rm", "010000 0110 mmm ddd", f => InPlace(f, SubtractWithCarry)),
        new("RORS Rd, Ra", "010000 0111 aaa ddd", f => ShiftByRegister(f, Shift.Rotate)),
        new("TST Rn, Rm", "010000 1000 mmm nnn", f => Comparison(f, And) with { M = f.Any('m') }),
        new("NEGS Rd, Rm", "010000 1001 mmm ddd", f => Flagged(f, Subtract) with { M = f.Any('m') }),
        new("CMP Rn, Rm", "010000 1010 mmm nnn", f => Comparison(f, Subtract) with { M = f.Any('m') }),
        new("CMN Rn, Rm", "010000 1011 mmm nnn", f => Comparison(f, Add) with { M = f.Any('m') }),
        new("ORRS Rd, Rm", "010000 1100 mmm ddd", f => InPlace(f, Or)),
        new("MULS Rd, Rm", "010000 1101 mmm ddd", f => InPlace(f, MultiplyAdd)),
        new("BICS Rd, Rm", "010000 1110 mmm ddd", f => InPlace(f, AndNot)),
        new("MVNS Rd, Rm", "010000 1111 mmm ddd", f => Flagged(f, OrNot) with { M = f.Any('m') }),

        new("ADD PC, Rm", "010001 00 1 mmmm 111", f => new(Branch) { N = Pc, M = f.NotPc('m') }),
        new("ADD Rd, Rm", "010001 00 d mmmm ddd", f => new(Add) { D = f.Any('d'), N = f.Any('d'), M = f.Any('m') }),
        new("CMP Rn, Rm, high", "010001 01 n mmmm nnn", CompareHigh),
        new("MOV PC, Rm", "010001 10 1 mmmm 111", f => new(Branch) { M = f.Any('m') }),
        new("MOV Rd, Rm", "010001 10 d mmmm ddd", f => Unary(f, Move)),

        new(
            "ADR Rd, #",
            "1010 0 ddd iiiiiiii",
            f => new(Add) { D = f.Any('d'), N = Pc, Immediate = f.FromAlignedPc(4 * f['i']) }),
        new("ADD Rd, SP, #", "1010 1 ddd iiiiiiii", f => new(Add) { D = f.Any('d'), N = Sp, Immediate = 4 * f['i'] }),
        new("ADD SP, #", "1011 0000 0 iiiiiii", f => new(Add) { D = Sp, N = Sp, Immediate = 4 * f['i'] }),
        new("SUB SP, #", "1011 0000 1 iiiiiii", f => new(Subtract) { D = Sp, N = Sp, Immediate = 4 * f['i'] }),

        new("SXTH", "1011 0010 00 mmm ddd", f => Unary(f, ExtendSigned) with { Width = 16 }),
        new("SXTB", "1011 0010 01 mmm ddd", f => Unary(f, ExtendSigned) with { Width = 8 }),
        new("UXTH", "1011 0010 10 mmm ddd", f => Unary(f, ExtendUnsigned) with { Width = 16 }),
        new("UXTB", "1011 0010 11 mmm ddd", f => Unary(f, ExtendUnsigned) with { Width = 8 }),
        new("REV", "1011 1010 00 mmm ddd", f => Unary(f, ReverseBytes)),
        new("REV16", "1011 1010 01 mmm ddd", f => Unary(f, ReverseBytesInHalves)),
        new("REVSH", "1011 1010 11 mmm ddd", f => Unary(f, ReverseSignedHalf)),
    ];

    private static Instruction Unary(Fields f, Operation operation) =>
        new(operation) { D = f.Any('d'), M = f.Any('m') };

    private static Instruction Flagged(Fields f, Operation operation) =>
        new(operation) { D = f.Any('d'), SetsFlags = SetsFlags.OutsideItBlock };

    private static Instruction InPlace(Fields f, Operation operation) =>
        Flagged(f, operation) with { N = f.Any('d'), M = f.Any('m') };

    private static Instruction Comparison(Fields f, Operation operation) =>
        new(operation) { N = f.NotPc('n'), SetsFlags = SetsFlags.Always };

    private static Instruction CompareHigh(Fields f) =>
        (Comparison(f, Subtract) with { M = f.NotPc('m') }).Unless(f['n'] < 8 && f['m'] < 8);

    private static Instruction ShiftByConstant(Fields f, uint type) =>
        (Flagged(f, Move) with { M = f.Any('m') }).WithShift(type, f['i']);

    private static Instruction ShiftByRegister(Fields f, Shift shift) =>
        Flagged(f, Move) with { M = f.Any('d'), A = f.Any('a'), Shift = shift };
}
