using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Hal;

namespace Ccfl.Emulator.Hosting;

/// <summary>The register bus of one boot of an emulated chip. Every call takes time, during which the plant runs on.</summary>
internal sealed class EmulatedBus(Chip chip, Scheduler scheduler) : RegisterBus
{
    // A managed call and the native one inside it, at the slow end of the interpreter's speed.
    private const double CallSeconds = 30e-6;
    private const double AccessSeconds = 50e-9;

    private readonly long _halfCall = scheduler.ToClocks(CallSeconds / 2);
    private readonly long _access = scheduler.ToClocks(AccessSeconds);
    private long _tickClocks;
    private bool _hasTicked;

    /// <summary>Raised with the number of ticks that passed unserved.</summary>
    public event Action<long>? TicksMissed;

    public override int DmaBufferAddress => chip.DmaBufferAddress;

    public long NextTick { get; private set; }

    /// <summary>Extra time between a tick's reads and its writes.</summary>
    public long LatenessClocks { get; set; }

    /// <summary>Set when the chip loses power. The program unwinds without touching it again.</summary>
    public bool IsCutOff { get; set; }

    public override int Read(int address)
    {
        int value = Pass(_halfCall) ? chip.Read(address) : 0;
        Pass(_halfCall);
        return value;
    }

    public override void Write(int address, int value)
    {
        if (Pass(_halfCall))
            chip.Write(address, value);
        Pass(_halfCall);
    }

    public override void Modify(int address, int mask, int value)
    {
        if (Pass(_halfCall))
            chip.Write(address, (chip.Read(address) & ~mask) | (value & mask));
        Pass(_halfCall);
    }

    public override void ReadList(int[] addresses, int[] masks, int[] values)
    {
        Pass(_halfCall);
        for (int index = 0; index < addresses.Length && Pass(_access); index++)
            values[index] = chip.Read(addresses[index]) & masks[index];
        Pass(_halfCall);
    }

    public override void WriteList(int[] addresses, int[] values)
    {
        Pass(_halfCall + LatenessClocks);
        for (int index = 0; index < addresses.Length && Pass(_access); index++)
            chip.Write(addresses[index], values[index]);
        Pass(_halfCall);
    }

    public override int StartTicks(int periodUs)
    {
        _tickClocks = scheduler.ToClocks(periodUs * 1e-6);
        NextTick = scheduler.Now + _tickClocks;
        return Microseconds();
    }

    public override int WaitForTick()
    {
        scheduler.RunUntil(NextTick);
        long missed = (scheduler.Now - NextTick) / _tickClocks;
        NextTick += (missed + 1) * _tickClocks;

        // Set-up may outlast a few ticks.
        if (missed > 0 && _hasTicked)
            TicksMissed?.Invoke(missed);
        _hasTicked = true;
        return Microseconds();
    }

    private int Microseconds() => unchecked((int)(scheduler.Now / (scheduler.ClockHz / 1_000_000)));

    private bool Pass(long clocks)
    {
        if (!IsCutOff)
            scheduler.RunUntil(scheduler.Now + clocks);
        return !IsCutOff;
    }
}
