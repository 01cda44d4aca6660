using Ccfl.Chips.Stm32.Native;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Hosting;
using Ccfl.Firmware;
using Ccfl.Firmware.Link;
using Ccfl.Image.Layout;

namespace Ccfl.Emulator.Tests;

/// <summary>The whole image on Unicorn, from its reset vector, against a recording of what it did on our core.</summary>
public class NativeReplayTests
{
    private const uint Peripherals = 0x4000_0000, SystemRegisters = 0xE000_0000;
    private const int RegionBytes = 0x10_0000;

    // Several times what the start-up takes, which is the longest that the image stays awake.
    private const int MostInstructionsAwake = 1_000_000;

    [Theory]
    [InlineData("ucc3973")]
    [InlineData("ucc3974")]
    [InlineData("ucc3977")]
    [InlineData("uba2074")]
    public void Unicorn_makes_the_same_accesses_and_ends_with_the_same_RAM(string board)
    {
        Recording recording = Record(board);
        (int played, byte[] ram) = Play(recording);
        Assert.Equal(recording.Accesses.Count, played);
        Assert.True(recording.RamAtEnd.AsSpan().SequenceEqual(ram), "The RAM differs.");
        TestContext.Current.TestOutputHelper!.WriteLine($"{board}: {played} accesses");
    }

    [Fact]
    public void The_comparison_notices_other_settings()
    {
        Recording recording = Record("ucc3973");
        Simulation other = Bench.Native("ucc3973", "controller.burst-frequency=300Hz");
        byte[] flash = NativeImage.BuiltInFor(other.Board).WithSettings(other.Mcu.SettingsText);
        Assert.Throws<InvalidDataException>(() => Play(recording with { Flash = flash }));
    }

    // A start, a request on the serial link, and a cut-off.
    private static Recording Record(string board)
    {
        Simulation simulation = Bench.Native(board);
        NativeMicrocontroller mcu = simulation.Native();
        (List<BusAccess> accesses, byte[] ramAtReset) = ([], []);
        mcu.Booted += processor =>
        {
            ramAtReset = [.. mcu.Chip.Ram];
            processor.Accessed += accesses.Add;
        };

        Assert.Equal(ControllerState.Running, simulation.To(0.15).State);
        ModbusMaster.Read(simulation, ModbusServer.ReadInput, 0, RegisterMap.InputCount);
        simulation.Faults.Inject(new InjectedFault(FaultKind.AdcStuck));
        Assert.Equal(ControllerState.Fault, simulation.To(simulation.NowSeconds + 0.02).State);
        while (!mcu.Processor!.Core.IsAsleep)
            simulation.Advance(10e-6);
        return new Recording(NativeImage.BuiltInFor(simulation.Board).WithSettings(mcu.SettingsText), ramAtReset, accesses, mcu.Chip.Ram);
    }

    private static (int Played, byte[] Ram) Play(Recording recording)
    {
        int played = 0;
        using var unicorn = new CortexUnicorn();
        unicorn.MapFlash(MemoryMap.Flash, RegionBytes);
        unicorn.Write(MemoryMap.Flash, recording.Flash);
        unicorn.MapRam(MemoryMap.Ram, recording.RamAtReset.Length);
        unicorn.Write(MemoryMap.Ram, recording.RamAtReset);
        unicorn.MapDevice(MemoryMap.DmaPage, MemoryMap.DmaPageBytes, Read, Write);
        unicorn.MapDevice(Peripherals, RegionBytes, Read, Write);
        unicorn.MapDevice(SystemRegisters, RegionBytes, Read, Write);

        // As a reset leaves them.
        unicorn[UnicornRegister.Lr] = uint.MaxValue;
        unicorn[UnicornRegister.Sp] = BitConverter.ToUInt32(recording.Flash, 0);
        uint next = BitConverter.ToUInt32(recording.Flash, 4);

        // Each run ends where the image goes to sleep.
        for (int before = -1; played < recording.Accesses.Count && played > before; next = unicorn[UnicornRegister.Pc])
        {
            before = played;
            Assert.Equal(UnicornStop.Finished, unicorn.Run(next, MostInstructionsAwake));
        }

        byte[] ram = new byte[recording.RamAtEnd.Length];
        unicorn.Read(MemoryMap.Ram, ram);
        return (played, ram);

        uint Read(uint address, int bytes) => Expect(new BusAccess(IsWrite: false, address, bytes, recording.Accesses[played].Value));

        void Write(uint address, int bytes, uint value) => Expect(new BusAccess(IsWrite: true, address, bytes, value));

        uint Expect(BusAccess made) => made == recording.Accesses[played]
            ? recording.Accesses[played++].Value
            : throw new InvalidDataException($"Access {played} is {made} on Unicorn, and was {recording.Accesses[played]}.");
    }

    private sealed record Recording(byte[] Flash, byte[] RamAtReset, List<BusAccess> Accesses, byte[] RamAtEnd);
}
