using System.Buffers.Binary;
using LibObjectFile.Elf;

namespace Ccfl.Image.Linker;

/// <summary>Fills addresses in, as Arm's ELF supplement defines it. Each place already holds a number to add.</summary>
internal static class Relocations
{
    /// <param name="bytes">From the place on.</param>
    /// <param name="target">Odd for a function, as Thumb has it.</param>
    public static void Apply(ElfRelocationType type, Span<byte> bytes, int place, int target)
    {
        int word = BinaryPrimitives.ReadInt32LittleEndian(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes, (Kind)type.Value switch
        {
            Kind.Absolute => word + target,
            Kind.Relative => word + target - place,
            Kind.Branch => WithBranch(word, BranchOf(word) + target - place),
            Kind.MoveLowHalf => WithImmediate(word, ImmediateOf(word) + target - place),
            Kind.MoveHighHalf => WithImmediate(word, (ImmediateOf(word) + target - place) >> 16),
            _ => throw new InvalidDataException($"The linker does not know the relocation {type}."),
        });
    }

    // MOVW and MOVT scatter their 16 bits as imm4, i, imm3 and imm8.
    // The instruction's first halfword is the word's low half.
    private static int ImmediateOf(int word) =>
        (short)((Bits(word, 0, 4) << 12) | (Bits(word, 10, 1) << 11) | (Bits(word, 28, 3) << 8) | Bits(word, 16, 8));

    private static int WithImmediate(int word, int value) =>
        (word & ~0x70FF040F) | Bits(value, 12, 4) | (Bits(value, 11, 1) << 10) | (Bits(value, 8, 3) << 28)
        | (Bits(value, 0, 8) << 16);

    // B.W has S, imm10 and imm11. Within 4 MB, which is more than the flash, J1 and J2 are both set.
    private static int BranchOf(int word) =>
        (-Bits(word, 10, 1) << 22) | (Bits(word, 0, 10) << 12) | (Bits(word, 16, 11) << 1);

    private static int WithBranch(int word, int distance) =>
        (word & ~0x07FF07FF) | 0x28000000 | Bits(distance, 12, 11) | (Bits(distance, 1, 11) << 16);

    private static int Bits(int value, int lowest, int count) => (value >> lowest) & ((1 << count) - 1);

    private enum Kind : uint
    {
        Absolute = 2, // R_ARM_ABS32
        Relative = 3, // R_ARM_REL32
        Branch = 30, // R_ARM_THM_JUMP24
        MoveLowHalf = 49, // R_ARM_THM_MOVW_PREL_NC
        MoveHighHalf = 50, // R_ARM_THM_MOVT_PREL
    }
}
