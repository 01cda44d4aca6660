using System.Numerics;
using static Ccfl.Chips.Cortex.Decoding.Operation;
using static Ccfl.Chips.Cortex.Decoding.Register;

namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>Branches, IT, and the instructions that act on the core itself.</summary>
internal static class ControlForms
{
    private const uint Always = 0b1110;

    public static Form[] All() =>
    [
        .. Hint("NOP", "0000", Nothing),
        .. Hint("YIELD", "0001", Nothing),
        .. Hint("WFE", "0010", WaitForEvent),
        .. Hint("WFI", "0011", WaitForInterrupt),
        .. Hint("SEV", "0100", SendEvent),
        new("IT", "10111111 cccc mmmm", ItBlock),
        new(
            "CPSIE",
            "10110110 011 0 00 ii",
            f => new Instruction(EnableInterrupts) { Immediate = f['i'] }.Unless(!f.Has('i'))),
        new(
            "CPSID",
            "10110110 011 1 00 ii",
            f => new Instruction(DisableInterrupts) { Immediate = f['i'] }.Unless(!f.Has('i'))),
        new("BKPT", "10111110 iiiiiiii", _ => new(Breakpoint)),
        new("UDF", "11011110 iiiiiiii", _ => new(Undefined)),
        new("UDF.W", "11110111 1111 iiii 1010 iiiiiiiiiiii", _ => new(Undefined)),
        new("SVC", "11011111 iiiiiiii", _ => new(SupervisorCall)),
        new("CLREX", "11110011 1011 1111 1000 1111 0010 1111", _ => new(ClearExclusive)),
        new("DSB", "11110011 1011 1111 1000 1111 0100 iiii", _ => new(DataBarrier)),
        new("DMB", "11110011 1011 1111 1000 1111 0101 iiii", _ => new(DataBarrier)),
        new("ISB", "11110011 1011 1111 1000 1111 0110 iiii", _ => new(InstructionBarrier)),
        new("MRS", "11110011 1110 1111 1000 dddd 000 iiiii", f => Special(f, ReadSpecial) with { D = f.Plain('d') }),
        new("MSR", "11110011 1000 nnnn 1000 1000 000 iiiii", f => Special(f, WriteSpecial) with { N = f.Plain('n') }),

        new("BX", "01000111 0 mmmm 000", f => new(BranchExchange) { M = f.Any('m') }),
        new("BLX", "01000111 1 mmmm 000", f => new(BranchExchange) { D = Lr, M = f.NotPc('m') }),
        new("CBZ", "1011 0 0 i 1 iiiii aaa", f => new(BranchIfZero) { N = Pc, A = f.Any('a'), Immediate = 2 * f['i'] }),
        new(
            "CBNZ",
            "1011 1 0 i 1 iiiii aaa",
            f => new(BranchIfNotZero) { N = Pc, A = f.Any('a'), Immediate = 2 * f['i'] }),
        new("Bcc", "1101 cccc iiiiiiii", f => Conditional(f, f['i'], bits: 8)),
        new("B", "11100 iiiiiiiiiii", f => Relative(Branch, f['i'], bits: 11)),
        new("Bcc.W", "11110 s cccc iiiiii 10 j 0 k iiiiiiiiiii", WideConditional),
        new("B.W", "11110 s iiiiiiiiii 10 j 1 k iiiiiiiiiii", Far),
        new("BL", "11110 s iiiiiiiiii 11 j 1 k iiiiiiiiiii", f => Far(f) with { D = Lr }),
        new("TBB", "11101000 1101 nnnn 1111 0000 0000 mmmm", f => Table(f, width: 8)),
        new("TBH", "11101000 1101 nnnn 1111 0000 0001 mmmm", f => Table(f, width: 16).WithShift(type: 0, distance: 1)),
    ];

    private static Form[] Hint(string name, string code, Operation operation) =>
    [
        new(name, $"10111111 {code} 0000", _ => new(operation)),
        new($"{name}.W", $"11110011 1010 1111 1000 0000 0000 {code}", _ => new(operation)),
    ];

    /// <summary>"Always" has no opposite, so its block can have no "else".</summary>
    private static Instruction ItBlock(Fields f) => new Instruction(IfThen) { Immediate = (f['c'] << 4) | f['m'] }
        .Unless(!f.Has('m') || f['c'] > Always)
        .Unless(f['c'] == Always && !BitOperations.IsPow2(f['m']));

    private static Instruction Special(Fields f, Operation operation)
    {
        var register = (SpecialRegister)f['i'];
        bool exists = register is <= SpecialRegister.Xpsr
            or (>= SpecialRegister.Ipsr and <= SpecialRegister.Psp)
            or (>= SpecialRegister.Primask and <= SpecialRegister.Control);
        return new Instruction(operation) { Immediate = f['i'] }.Unless(!exists);
    }

    private static Instruction Relative(Operation operation, uint halfwords, int bits) =>
        new(operation) { N = Pc, Immediate = 2 * Fields.SignExtend(halfwords, bits) };

    private static Instruction Conditional(Fields f, uint halfwords, int bits) =>
        (Relative(BranchIf, halfwords, bits) with { Condition = (byte)f['c'] }).Unless(f['c'] >= Always);

    private static Instruction WideConditional(Fields f) =>
        Conditional(f, (f['s'] << 19) | (f['k'] << 18) | (f['j'] << 17) | f['i'], bits: 20);

    /// <summary>The two bits below the sign are 1 where their fields equal the sign.</summary>
    private static Instruction Far(Fields f)
    {
        uint sign = f['s'];
        uint high = (sign << 2) | ((f['j'] ^ sign ^ 1) << 1) | (f['k'] ^ sign ^ 1);
        return Relative(Branch, (high << 21) | f['i'], bits: 24);
    }

    private static Instruction Table(Fields f, byte width) =>
        new(TableBranch) { N = f.NotSp('n'), M = f.Plain('m'), Width = width };
}
