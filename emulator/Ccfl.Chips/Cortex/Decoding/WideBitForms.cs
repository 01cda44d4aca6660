using static Ccfl.Chips.Cortex.Decoding.Operation;

namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>The 32-bit instructions that shift, cut and rearrange bits.</summary>
internal static class WideBitForms
{
    public static Form[] All() =>
    [
        new("LSL.W, LSR.W, ASR.W, ROR.W by Ra", "11111010 0 yy s mmmm 1111 dddd 0000 aaaa", ShiftByRegister),

        new("SSAT", "11110 0 1 100 y 0 mmmm 0 iii dddd ii 0 wwwww", f => Saturate(f, SaturateSigned, f['w'] + 1)),
        new("USAT", "11110 0 1 110 y 0 mmmm 0 iii dddd ii 0 wwwww", f => Saturate(f, SaturateUnsigned, f['w'])),
        new("SBFX", "11110 0 1 10100 mmmm 0 iii dddd ii 0 wwwww", f => Extract(f, ExtractSigned)),
        new("UBFX", "11110 0 1 11100 mmmm 0 iii dddd ii 0 wwwww", f => Extract(f, ExtractUnsigned)),
        new("BFC", "11110 0 1 10110 1111 0 iii dddd ii 0 hhhhh", f => Insert(f, Register.Zero)),
        new("BFI", "11110 0 1 10110 mmmm 0 iii dddd ii 0 hhhhh", f => Insert(f, f.Plain('m'))),

        .. Extends("SXTH", "SXTAH", "000", ExtendSigned, width: 16),
        .. Extends("UXTH", "UXTAH", "001", ExtendUnsigned, width: 16),
        .. Extends("SXTB", "SXTAB", "100", ExtendSigned, width: 8),
        .. Extends("UXTB", "UXTAB", "101", ExtendUnsigned, width: 8),

        new("REV.W", "11111010 1001 nnnn 1111 dddd 10 00 mmmm", f => SourceTwice(f, ReverseBytes)),
        new("REV16.W", "11111010 1001 nnnn 1111 dddd 10 01 mmmm", f => SourceTwice(f, ReverseBytesInHalves)),
        new("RBIT", "11111010 1001 nnnn 1111 dddd 10 10 mmmm", f => SourceTwice(f, ReverseBits)),
        new("REVSH.W", "11111010 1001 nnnn 1111 dddd 10 11 mmmm", f => SourceTwice(f, ReverseSignedHalf)),
        new("CLZ", "11111010 1011 nnnn 1111 dddd 10 00 mmmm", f => SourceTwice(f, CountLeadingZeros)),
    ];

    private static Form[] Extends(string name, string addingName, string code, Operation operation, byte width) =>
    [
        new($"{name}.W", $"11111010 0 {code} 1111 1111 dddd 10 rr mmmm", f => Extend(f, operation, width)),
        new(
            addingName,
            $"11111010 0 {code} nnnn 1111 dddd 10 rr mmmm",
            f => Extend(f, operation, width) with { N = f.Plain('n') }),
    ];

    private static Instruction Unary(Fields f, Operation operation) =>
        new(operation) { D = f.Plain('d'), M = f.Plain('m') };

    private static Instruction ShiftByRegister(Fields f) =>
        Unary(f, Move) with { A = f.Plain('a'), Shift = Decoder.ShiftOf(f['y']), SetsFlags = f.SetsFlags };

    /// <summary>A right shift by zero encodes the DSP instructions that saturate two halfwords.</summary>
    private static Instruction Saturate(Fields f, Operation operation, uint width) =>
        (Unary(f, operation) with { Width = (byte)width })
            .WithShift(2 * f['y'], f['i'])
            .Unless(f.Has('y') && !f.Has('i'));

    private static Instruction Extract(Fields f, Operation operation) =>
        (Unary(f, operation) with { Distance = (byte)f['i'], Width = (byte)(f['w'] + 1) }).Unless(f['i'] + f['w'] > 31);

    private static Instruction Insert(Fields f, byte source)
    {
        (uint lowest, uint highest) = (f['i'], f['h']);
        var insert = new Instruction(InsertField) { D = f.Plain('d'), N = f.Plain('d'), M = source };
        return (insert with { Distance = (byte)lowest, Width = (byte)(highest - lowest + 1) }).Unless(highest < lowest);
    }

    private static Instruction Extend(Fields f, Operation operation, byte width) =>
        Unary(f, operation) with { Shift = Shift.Rotate, Distance = (byte)(8 * f['r']), Width = width };

    /// <summary>These name their one source in two fields, which must agree.</summary>
    private static Instruction SourceTwice(Fields f, Operation operation) =>
        Unary(f, operation).Unless(f['n'] != f['m']);
}
