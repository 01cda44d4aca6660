using System.Buffers.Binary;
using Ccfl.Chips.Cortex;
using static Ccfl.Chips.Cortex.CortexCore;

namespace Ccfl.Chips.Tests;

/// <summary>A core just out of reset, with a short program. The rest of its flash is BKPT, so a run ends where the code does.</summary>
internal sealed class CortexRig : CortexBus
{
    public const int FlashBytes = 0x1000;
    public const int RamBytes = 0x1000;
    public const uint Start = FlashStart + 0x400;
    public const uint StackTop = RamStart + 0x800;
    public const uint Peripheral = 0x4000_0000;

    // The words of an exception's frame.
    public const int StackedPc = 6;
    public const int StackedXpsr = 7;

    private const int HandlerBytes = 16;

    /// <param name="program">Encodings of 16 or 32 bits: see <see cref="Thumb"/>.</param>
    public CortexRig(params ReadOnlySpan<uint> program)
    {
        Place(FlashStart, [.. Enumerable.Repeat(Thumb.Breakpoint, FlashBytes / 2)]);
        SetVector(0, StackTop);
        SetVector(1, Start | 1);
        for (int number = ExceptionNumber.Nmi; number < ExceptionNumber.Count; number++)
            SetVector(number, HandlerOf(number) | 1);
        Place(Start, program);
        Core = new CortexCore(Flash, Ram, this);
        Core.Reset();
    }

    public byte[] Flash { get; } = new byte[FlashBytes];

    public byte[] Ram { get; } = new byte[RamBytes];

    public CortexCore Core { get; }

    /// <summary>What the bus does at any access. It reads as zero.</summary>
    public Action OnAccess { get; set; } = () => { };

    public List<uint> BusAddresses { get; } = [];

    public uint Sp => Core.Registers[13];

    public uint Lr => Core.Registers[14];

    public static uint HandlerOf(int number) => FlashStart + 0x800 + (HandlerBytes * (uint)number);

    public void SetVector(int number, uint value) => BinaryPrimitives.WriteUInt32LittleEndian(Flash.AsSpan(4 * number), value);

    public void SetHandler(int number, params ReadOnlySpan<uint> code) => Place(HandlerOf(number), code);

    public void Place(uint address, ReadOnlySpan<uint> code)
    {
        Span<byte> rest = Flash.AsSpan((int)(address - FlashStart));
        foreach (uint encoding in code)
        {
            ReadOnlySpan<uint> halfwords = encoding > ushort.MaxValue ? [encoding >> 16, encoding] : [encoding];
            foreach (uint halfword in halfwords)
            {
                BinaryPrimitives.WriteUInt16LittleEndian(rest, (ushort)halfword);
                rest = rest[2..];
            }
        }
    }

    public void Enable(int number, int priority = 0)
    {
        Core.Exceptions.SetEnabled(number, true);
        Core.Exceptions.SetPriority(number, priority);
    }

    public void Pend(int number, int priority = 0)
    {
        Enable(number, priority);
        Core.Exceptions.SetPending(number, true);
    }

    public StopReason Run() => Core.Run(Core.Cycles + 10_000);

    public void Step() => Core.Run(Core.Cycles + 1);

    /// <summary>Runs to a BKPT, which must be at this address.</summary>
    public void RunTo(uint address) => Assert.Equal((StopReason.Breakpoint, $"{address:X8}"), (Run(), $"{Core.Pc:X8}"));

    public void RunToHandler(int number)
    {
        RunTo(HandlerOf(number));
        Assert.Equal(number, Core.CurrentException);
    }

    public uint Stacked(int word) => BinaryPrimitives.ReadUInt32LittleEndian(Ram.AsSpan((int)(Sp - RamStart) + (4 * word)));

    public override uint Read(CortexCore core, uint address, int bytes)
    {
        BusAddresses.Add(address);
        OnAccess();
        return 0;
    }

    public override void Write(CortexCore core, uint address, int bytes, uint value) => Read(core, address, bytes);
}

/// <summary>Encodings for the tests' programs.</summary>
internal static class Thumb
{
    public const uint Breakpoint = 0xBE00;              // bkpt #0
    public const uint Nop = 0xBF00;                     // nop
    public const uint Undefined = 0xDE00;               // udf #0
    public const uint SupervisorCall = 0xDF00;          // svc #0
    public const uint Wfi = 0xBF30;                     // wfi
    public const uint Wfe = 0xBF20;                     // wfe
    public const uint Sev = 0xBF40;                     // sev
    public const uint MaskInterrupts = 0xB672;          // cpsid i
    public const uint UnmaskInterrupts = 0xB662;        // cpsie i
    public const uint MaskFaults = 0xB671;              // cpsid f
    public const uint Spin = 0xE7FE;                    // b .
    public const uint BackOne = 0xE7FD;                 // b .-2
    public const uint Return = 0x4770;                  // bx lr
    public const uint JumpToR0 = 0x4700;                // bx r0
    public const uint CallR0 = 0x4780;                  // blx r0
    public const uint PushLr = 0xB510;                  // push {r4, lr}
    public const uint PopPc = 0xBD10;                   // pop {r4, pc}
    public const uint IfEqualElse = 0xBF0C;             // ite eq
    public const uint ClearR0 = 0x2000;                 // movs r0, #0
    public const uint CountInR4 = 0x3401;               // adds r4, #1
    public const uint CountInR5 = 0x3501;               // adds r5, #1
    public const uint LoadR1 = 0x6801;                  // ldr r1, [r0]
    public const uint StoreR1 = 0x6001;                 // str r1, [r0]
    public const uint LoadByteR1 = 0x7801;              // ldrb r1, [r0]
    public const uint LoadR1Moving = 0xF850_1B04;       // ldr r1, [r0], #4
    public const uint StoreR1Moving = 0xF840_1B04;      // str r1, [r0], #4
    public const uint LoadThree = 0xC807;               // ldm r0, {r0, r1, r2}
    public const uint StoreTwo = 0xC006;                // stm r0!, {r1, r2}
    public const uint LoadPair = 0xE9D0_0100;           // ldrd r0, r1, [r0]
    public const uint StorePair = 0xE9C0_1200;          // strd r1, r2, [r0]
    public const uint LoadExclusive = 0xE850_1F00;      // ldrex r1, [r0]
    public const uint StoreExclusive = 0xE840_1200;     // strex r2, r1, [r0]
    public const uint Divide = 0xFB91_F1F0;             // sdiv r1, r1, r0
    public const uint SpFromR0 = 0x4685;                // mov sp, r0
    public const uint ControlFromR0 = 0xF380_8814;      // msr control, r0
    public const uint IpsrToR4 = 0xF3EF_8405;           // mrs r4, ipsr
}
