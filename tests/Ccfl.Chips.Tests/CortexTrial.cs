using System.Buffers.Binary;
using Ccfl.Chips.Cortex;
using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Tests;

/// <summary>
/// One random instruction of a form, with the few that set its scene, and the registers that it starts from.
/// Our decoder steers the inputs, so that addresses land in memory. It has no say in what is expected.
/// </summary>
internal sealed class CortexTrial
{
    public const int FlashBytes = 8 * 1024;
    public const int RamBytes = 12 * 1024;
    public const uint DeviceStart = 0x4000_0000;
    public const int DeviceBytes = RamBytes;

    private const uint Nop = 0xBF00;
    private const uint It = 0xBF00;
    private const uint AddToR7 = 0x3700;
    private const uint ClearExclusive = 0xF3BF_8F2F;

    private static readonly uint[] Edges =
        [0, 1, 2, 31, 32, 33, 0x7F, 0x80, 0xFF, 0x100, 0x7FFF, 0x8000, 0xFFFF, 0x7FFF_FFFF, 0x8000_0000, 0xFFFF_8000, 0xFFFF_FFFF];

    private readonly Random random;
    private readonly List<uint> program = [];

    public CortexTrial(Form form, Random random)
    {
        this.random = random;
        Start = CortexCore.FlashStart + (FlashBytes / 2) + (2 * (uint)random.Next(8));
        uint encoding = DrawEncoding(form);
        Instruction = Decoder.Decode(encoding, CortexCore.FlashStart);
        Registers = [.. Enumerable.Range(0, 15).Select(_ => DrawValue())];
        Registers[Register.Sp] &= ~3u;
        Flags = (uint)random.Next(32) << 27;
        Primask = random.Next(2) == 0;
        Faultmask = random.Next(2) == 0 && !Traps;
        Basepri = (byte)(random.Next(2) * random.Next(256));
        ProcessStackPointer = DrawValue() & ~3u;
        if (Instruction.Operation is >= Operation.LoadWord and <= Operation.TableBranch)
            AimAtMemory();
        Compose(encoding);
    }

    public Instruction Instruction { get; }

    public uint Start { get; }

    /// <summary>The encodings in their order. Each runs once.</summary>
    public IReadOnlyList<uint> Program => program;

    public uint[] Registers { get; }

    public uint Flags { get; }

    public bool Primask { get; }

    public bool Faultmask { get; }

    public byte Basepri { get; }

    public uint ProcessStackPointer { get; }

    /// <summary>Unicorn stops at these, and would carry an unfinished IT block over to the next trial.</summary>
    private bool Traps => Instruction.Operation is Operation.Breakpoint or Operation.Undefined or Operation.SupervisorCall;

    public byte[] Code()
    {
        uint[] halfwords = [.. program.SelectMany(encoding => encoding > 0xFFFF ? [encoding >> 16, encoding] : new[] { encoding })];
        byte[] code = new byte[2 * halfwords.Length];
        foreach ((int place, uint halfword) in halfwords.Index())
            BinaryPrimitives.WriteUInt16LittleEndian(code.AsSpan(2 * place), (ushort)halfword);
        return code;
    }

    public override string ToString() =>
        $"{string.Join(' ', program.Select(encoding => $"{encoding:X4}"))} at {Start:X8} with flags {Flags:X8} "
        + $"and registers {string.Join(' ', Registers.Select(value => $"{value:X8}"))}";

    private uint DrawBits() => (uint)random.NextInt64(1L << 32);

    private uint DrawValue() => random.Next(5) switch
    {
        0 or 1 => Edges[random.Next(Edges.Length)],
        2 => (uint)((int)DrawBits() >> random.Next(32)),
        _ => DrawBits(),
    };

    private uint DrawEncoding(Form form)
    {
        uint free = ~form.FixedMask & (form.Bytes == 2 ? ushort.MaxValue : uint.MaxValue);
        for (int attempt = 0; attempt < 10_000; attempt++)
        {
            // Fields of all zeros and all ones are the special cases, and even bits would seldom give them.
            uint bits = random.Next(4) switch
            {
                0 => DrawBits() & DrawBits(),
                1 => DrawBits() | DrawBits(),
                _ => DrawBits(),
            };
            uint encoding = form.FixedBits | (bits & free);
            if (Decoder.FormOf(encoding) == form && Decoder.Decode(encoding, CortexCore.FlashStart).Operation != Operation.Unknown)
                return encoding;
        }

        throw new InvalidOperationException($"No encoding decodes as {form.Name}.");
    }

    private void AimAtMemory()
    {
        bool isExclusive = Instruction.Operation is Operation.LoadExclusive or Operation.StoreExclusive;
        bool mayBeUnaligned = !isExclusive && Instruction.Operation is not (Operation.LoadPc or >= Operation.LoadPair);
        bool atDevice = !isExclusive && random.Next(4) == 0;
        uint middle = (atDevice ? DeviceStart : CortexCore.RamStart) + (RamBytes / 2);
        uint offsetMask = mayBeUnaligned && Instruction.N != Register.Sp ? 0xFFu : 0xFCu;
        if (Instruction.N < Register.Pc)
            Registers[Instruction.N] = middle + (DrawBits() & offsetMask);
        if (Instruction.M < Register.Pc)
            Registers[Instruction.M] = (uint)random.Next(-200, 200);
    }

    private void Compose(uint encoding)
    {
        if (Instruction.Operation == Operation.StoreExclusive)
            SetMonitor(encoding);

        if (Instruction.Operation == Operation.IfThen)
        {
            program.Add(encoding);
            AddMarkers(4);
        }
        else if (Instruction.IsAllowedInItBlock(isLast: true) && !Traps && random.Next(3) == 0)
        {
            AddInItBlock(encoding);
        }
        else
        {
            program.Add(encoding);
        }
    }

    /// <summary>A load of the same size and address comes first, and then perhaps CLREX.</summary>
    private void SetMonitor(uint store)
    {
        const uint LoadBit = 1 << 20;
        uint statusField = Instruction.Width == 32 ? 0x0F00u : 0x000Fu;
        uint load = ((store | LoadBit | statusField) & ~0xF000u) | ((uint)Instruction.A << 12);
        program.Add(load);
        if (random.Next(3) == 0)
            program.Add(ClearExclusive);
    }

    private void AddInItBlock(uint encoding)
    {
        int length = random.Next(1, 5);

        // Unicorn ends its run at most hints, and forgets the rest of an IT block after ISB.
        bool upsetsUnicorn = Instruction.Operation is Operation.Nothing or Operation.InstructionBarrier or >= Operation.WaitForInterrupt;
        int place = Instruction.MayBranch || upsetsUnicorn ? length - 1 : random.Next(length);
        uint mask = (((uint)random.Next(8) << 1 | 1) << (4 - length)) & 0xF;
        program.Add(It | ((uint)random.Next(14) << 4) | mask);
        program.AddRange(Enumerable.Repeat(Nop, place));
        program.Add(encoding);
        AddMarkers(length - place - 1);
    }

    /// <summary>R7 shows which of these ran.</summary>
    private void AddMarkers(int count) => program.AddRange(Enumerable.Range(0, count).Select(marker => AddToR7 | (1u << marker)));
}
