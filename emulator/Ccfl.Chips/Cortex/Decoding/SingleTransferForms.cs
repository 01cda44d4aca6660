using static Ccfl.Chips.Cortex.Decoding.Operation;
using static Ccfl.Chips.Cortex.Decoding.Register;

namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>Loads and stores of one register.</summary>
internal static class SingleTransferForms
{
    public static Form[] All() =>
    [
        new(
            "LDR literal",
            "01001 ttt iiiiiiii",
            f => Transfer(f, LoadWord) with { N = Pc, Immediate = f.FromAlignedPc(4 * f['i']) }),
        new("STR [Rn, Rm]", "0101 000 mmm nnn ttt", f => Indexed(f, StoreWord)),
        new("STRH [Rn, Rm]", "0101 001 mmm nnn ttt", f => Indexed(f, StoreHalf)),
        new("STRB [Rn, Rm]", "0101 010 mmm nnn ttt", f => Indexed(f, StoreByte)),
        new("LDRSB [Rn, Rm]", "0101 011 mmm nnn ttt", f => Indexed(f, LoadSignedByte)),
        new("LDR [Rn, Rm]", "0101 100 mmm nnn ttt", f => Indexed(f, LoadWord)),
        new("LDRH [Rn, Rm]", "0101 101 mmm nnn ttt", f => Indexed(f, LoadHalf)),
        new("LDRB [Rn, Rm]", "0101 110 mmm nnn ttt", f => Indexed(f, LoadByte)),
        new("LDRSH [Rn, Rm]", "0101 111 mmm nnn ttt", f => Indexed(f, LoadSignedHalf)),
        new("STR [Rn, #]", "0110 0 iiiii nnn ttt", f => Offset(f, StoreWord, 4 * f['i'])),
        new("LDR [Rn, #]", "0110 1 iiiii nnn ttt", f => Offset(f, LoadWord, 4 * f['i'])),
        new("STRB [Rn, #]", "0111 0 iiiii nnn ttt", f => Offset(f, StoreByte, f['i'])),
        new("LDRB [Rn, #]", "0111 1 iiiii nnn ttt", f => Offset(f, LoadByte, f['i'])),
        new("STRH [Rn, #]", "1000 0 iiiii nnn ttt", f => Offset(f, StoreHalf, 2 * f['i'])),
        new("LDRH [Rn, #]", "1000 1 iiiii nnn ttt", f => Offset(f, LoadHalf, 2 * f['i'])),
        new("STR [SP, #]", "1001 0 ttt iiiiiiii", f => Transfer(f, StoreWord) with { N = Sp, Immediate = 4 * f['i'] }),
        new("LDR [SP, #]", "1001 1 ttt iiiiiiii", f => Transfer(f, LoadWord) with { N = Sp, Immediate = 4 * f['i'] }),

        .. WideLoads("LDR.W PC", sign: 0, "10 1", "1111", LoadPc),
        .. WideLoads("LDR.W", sign: 0, "10 1", "tttt", LoadWord),
        .. WideLoads("LDRH.W", sign: 0, "01 1", "tttt", LoadHalf),
        .. WideLoads("LDRB.W", sign: 0, "00 1", "tttt", LoadByte),
        .. WideLoads("LDRSH.W", sign: 1, "01 1", "tttt", LoadSignedHalf),
        .. WideLoads("LDRSB.W", sign: 1, "00 1", "tttt", LoadSignedByte),
        .. Wide("STR.W", sign: 0, "10 0", "tttt", StoreWord),
        .. Wide("STRH.W", sign: 0, "01 0", "tttt", StoreHalf),
        .. Wide("STRB.W", sign: 0, "00 0", "tttt", StoreByte),

        new("LDREX", "11101000 0101 nnnn tttt 1111 iiiiiiii", f => Exclusive(f, LoadExclusive, width: 32)),
        new("LDREXB", "11101000 1101 nnnn tttt 1111 0100 1111", f => Exclusive(f, LoadExclusive, width: 8)),
        new("LDREXH", "11101000 1101 nnnn tttt 1111 0101 1111", f => Exclusive(f, LoadExclusive, width: 16)),
        new("STREX", "11101000 0100 nnnn tttt aaaa iiiiiiii", f => ExclusiveStore(f, width: 32)),
        new("STREXB", "11101000 1100 nnnn tttt 1111 0100 aaaa", f => ExclusiveStore(f, width: 8)),
        new("STREXH", "11101000 1100 nnnn tttt 1111 0101 aaaa", f => ExclusiveStore(f, width: 16)),
    ];

    private static Form[] WideLoads(string name, int sign, string kind, string target, Operation operation) =>
    [
        new($"{name} literal", $"1111100 {sign} u {kind} 1111 {target} iiiiiiiiiiii", f => Literal(f, operation)),
        .. Wide(name, sign, kind, target, operation),
    ];

    /// <param name="kind">Two bits for the size, and one that is set in a load.</param>
    private static Form[] Wide(string name, int sign, string kind, string target, Operation operation) =>
    [
        new(
            $"{name} [Rn, #]",
            $"1111100 {sign} 1 {kind} nnnn {target} iiiiiiiiiiii",
            f => Offset(f, operation, f['i'])),
        new(
            $"{name} [Rn, #-]",
            $"1111100 {sign} 0 {kind} nnnn {target} 1 100 iiiiiiii",
            f => Offset(f, operation, 0 - f['i'])),
        new($"{name} moving Rn", $"1111100 {sign} 0 {kind} nnnn {target} 1 pu1 iiiiiiii", f => Moving(f, operation)),
        new(
            $"{name} [Rn, Rm]",
            $"1111100 {sign} 0 {kind} nnnn {target} 000000 ii mmmm",
            f => Indexed(f, operation).WithShift(0, f['i'])),
    ];

    private static Instruction Transfer(Fields f, Operation operation) => new(operation)
    {
        D = operation switch
        {
            LoadPc => Pc,
            LoadWord or StoreWord => f.NotPc('t'),
            _ => f.Plain('t'),
        },
    };

    private static Instruction Offset(Fields f, Operation operation, uint offset) =>
        Transfer(f, operation) with { N = f.NotPc('n'), Immediate = offset };

    private static Instruction Indexed(Fields f, Operation operation) =>
        Offset(f, operation, 0) with { M = f.Plain('m') };

    private static Instruction Literal(Fields f, Operation operation) =>
        Transfer(f, operation) with { N = Pc, Immediate = f.FromAlignedPc(f.UpOrDown(f['i'])) };

    private static Instruction Moving(Fields f, Operation operation)
    {
        Instruction transfer = Offset(f, operation, f.UpOrDown(f['i']));
        return (transfer with { Indexing = f.Has('p') ? Indexing.Before : Indexing.After })
            .Unless(transfer.N == transfer.D);
    }

    private static Instruction Exclusive(Fields f, Operation operation, byte width) =>
        Offset(f, operation, 4 * f['i']) with { Width = width };

    private static Instruction ExclusiveStore(Fields f, byte width) =>
        (Exclusive(f, StoreExclusive, width) with { A = f.Plain('a') }).Unless(f['a'] == f['n'] || f['a'] == f['t']);
}
