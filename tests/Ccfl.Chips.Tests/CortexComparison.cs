using Ccfl.Chips.Cortex;
using Ccfl.Chips.Cortex.Decoding;
using static Ccfl.Chips.Cortex.CortexCore;
using static Ccfl.Chips.Tests.CortexTrial;

namespace Ccfl.Chips.Tests;

/// <summary>Runs trials on our core and on Unicorn, from the same memory, and holds the results against each other.</summary>
internal sealed class CortexComparison : IDisposable
{
    private readonly CortexUnicorn unicorn = new();
    private readonly Device theirDevice = new();
    private readonly byte[] emptyFlash = new byte[FlashBytes];
    private readonly byte[] ourRam = new byte[RamBytes];
    private readonly byte[] theirRam = new byte[RamBytes];

    public CortexComparison(Random random)
    {
        // Flash is all BKPT, which stops Unicorn wherever a trial ends. Their random numbers are what literals read.
        random.NextBytes(emptyFlash);
        for (int high = 1; high < FlashBytes; high += 2)
            emptyFlash[high] = 0xBE;
        random.NextBytes(theirRam);
        unicorn.MapFlash(FlashStart, FlashBytes);
        unicorn.MapRam(RamStart, RamBytes);
        unicorn.MapDevice(DeviceStart, DeviceBytes, theirDevice.Read, theirDevice.Write);
        unicorn.Write(RamStart, theirRam);
    }

    /// <summary>Gives false if the trial is no use: it misses memory, is unaligned where that faults, or branches into itself.</summary>
    public bool Compare(CortexTrial trial)
    {
        byte[] code = trial.Code();
        byte[] flash = [.. emptyFlash];
        code.CopyTo(flash, trial.Start - FlashStart);
        BitConverter.GetBytes(trial.Start | 1).CopyTo(flash, 4);
        theirRam.CopyTo(ourRam, 0);

        var ourDevice = new Device();
        var core = new CortexCore(flash, ourRam, ourDevice);
        if (!TryRunOurs(core, trial) || ourDevice.WasMissed || core.Faults.Cfsr.HasFlag(FaultCauses.Unaligned))
            return false;
        if (trial.Instruction.MayBranch && (core.Pc - trial.Start < code.Length || core.Pc - FlashStart < 8))
            return false;

        UnicornStop stop = RunTheirs(flash, trial);
        string ours = Describe(core.Registers, core.Pc, core.Xpsr, OurSpecials(core), ourDevice);
        (uint theirPc, uint theirXpsr) = (unicorn[UnicornRegister.Pc], unicorn[UnicornRegister.Xpsr]);
        string theirs = Describe(TheirRegisters(), theirPc, theirXpsr, TheirSpecials(), theirDevice);
        if (ours != theirs)
            Assert.Fail($"{trial}\nOurs:    {ours}\nUnicorn: {theirs} ({stop})");
        if (!ourRam.AsSpan().SequenceEqual(theirRam))
            Assert.Fail($"{trial}\nRAM differs at offset {ourRam.AsSpan().CommonPrefixLength(theirRam):X}.");
        return true;
    }

    public void Dispose() => unicorn.Dispose();

    private static bool TryRunOurs(CortexCore core, CortexTrial trial)
    {
        core.Reset();

        // Unicorn has all eight bits of a priority.
        core.Exceptions.PriorityMask = 0xFF;
        trial.Registers.CopyTo(core.Registers);
        core.Apsr = trial.Flags;
        core.Primask = trial.Primask;
        core.Faultmask = trial.Faultmask;
        core.Basepri = trial.Basepri;
        core.ProcessStackPointer = trial.ProcessStackPointer;
        try
        {
            for (int step = 0; step < trial.Program.Count && core.Faults.Cfsr == FaultCauses.None; step++)
                core.Run(core.Cycles + 1);
            return true;
        }
        catch (NotModelledException) when (IsRefusedByValueOrPlace(trial.Instruction))
        {
            return false;
        }
    }

    private static bool IsRefusedByValueOrPlace(Instruction instruction) =>
        instruction is { Operation: Operation.WriteSpecial, Immediate: (uint)SpecialRegister.Control }
        || instruction is { Operation: Operation.LoadPair, N: Register.Pc };

    private static uint[] OurSpecials(CortexCore core) =>
        [core.MainStackPointer, core.ProcessStackPointer, core.Control, core.Primask ? 1u : 0, core.Faultmask ? 1u : 0, core.Basepri];

    private static string Describe(ReadOnlySpan<uint> registers, uint pc, uint xpsr, uint[] specials, Device device) =>
        $"{Hex(registers.ToArray())}, PC {pc:X8}, xPSR {xpsr:X8}, special {Hex(specials)}, bus {string.Join(' ', device.Accesses)}";

    private static string Hex(uint[] values) => string.Join(' ', values.Select(value => $"{value:X8}"));

    private UnicornStop RunTheirs(byte[] flash, CortexTrial trial)
    {
        unicorn.Write(FlashStart, flash);
        unicorn.ForgetCode(FlashStart, FlashBytes);
        theirDevice.Accesses.Clear();
        unicorn[UnicornRegister.Control] = 0;
        unicorn[UnicornRegister.Psp] = trial.ProcessStackPointer;
        unicorn[UnicornRegister.Primask] = trial.Primask ? 1u : 0;
        unicorn[UnicornRegister.Faultmask] = trial.Faultmask ? 1u : 0;
        unicorn[UnicornRegister.Basepri] = trial.Basepri;
        unicorn[UnicornRegister.Flags] = trial.Flags;
        foreach ((int number, uint value) in trial.Registers.Index())
            unicorn[CortexUnicorn.Numbered(number)] = value;

        UnicornStop stop = unicorn.Run(trial.Start, mostInstructions: 100);
        unicorn.Read(RamStart, theirRam);
        return stop;
    }

    private uint[] TheirRegisters()
    {
        uint[] registers = [.. Enumerable.Range(0, 15).Select(number => unicorn[CortexUnicorn.Numbered(number)])];
        registers[Register.Sp] = AsStackPointer(registers[Register.Sp]);
        return registers;
    }

    private uint[] TheirSpecials() =>
    [
        AsStackPointer(unicorn[UnicornRegister.Msp]),
        AsStackPointer(unicorn[UnicornRegister.Psp]),
        unicorn[UnicornRegister.Control],
        unicorn[UnicornRegister.Primask],
        unicorn[UnicornRegister.Faultmask],
        unicorn[UnicornRegister.Basepri],
    ];

    /// <summary>Unicorn keeps two low bits, which the manual says are always zero.</summary>
    private static uint AsStackPointer(uint value) => value & ~3u;

    /// <summary>Notes each access, and reads as a scramble of the address.</summary>
    private sealed class Device : CortexBus
    {
        public List<string> Accesses { get; } = [];

        public bool WasMissed { get; private set; }

        public uint Read(uint address, int bytes)
        {
            Note(address, $"read{bytes}@{address:X8}");
            return address * 0x9E37_79B1;
        }

        public void Write(uint address, int bytes, uint value) => Note(address, $"write{bytes}@{address:X8}={value:X}");

        public override uint Read(CortexCore core, uint address, int bytes) => Read(address, bytes);

        public override void Write(CortexCore core, uint address, int bytes, uint value) => Write(address, bytes, value);

        private void Note(uint address, string access)
        {
            WasMissed |= address - DeviceStart >= DeviceBytes;
            Accesses.Add(access);
        }
    }
}
