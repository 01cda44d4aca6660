using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Hal;

namespace Ccfl.Emulator.Hosting;

/// <summary>
/// The register bus of one boot of an emulated chip. The program has a clock of its own, which runs ahead of the plant's:
/// a write lands when the plant gets to its time, and a read waits for the plant to get there.
/// </summary>
internal sealed class EmulatedBus : RegisterBus
{
    // A managed call and the native one inside it, at the slow end of the interpreter's speed.
    private const double CallSeconds = 30e-6;
    private const double AccessSeconds = 50e-9;

    private readonly Chip _chip;
    private readonly Scheduler _scheduler;
    private readonly Queue<(long Time, int Address, int Mask, int Value)> _writes = new();
    private readonly Alarm _nextWrite;
    private readonly long _call, _access;
    private long _tickClocks, _ticksStartedAt;
    private bool _hasTicked, _isCutOff;

    public EmulatedBus(Chip chip, Scheduler scheduler)
    {
        _chip = chip;
        _scheduler = scheduler;
        _nextWrite = new Alarm(scheduler, LandWrite);
        _call = scheduler.ToClocks(CallSeconds);
        _access = scheduler.ToClocks(AccessSeconds);
    }

    /// <summary>Raised with the number of ticks that passed unserved.</summary>
    public event Action<long>? TicksMissed;

    public override int DmaBufferAddress => _chip.DmaBufferAddress;

    /// <summary>How far the program has got.</summary>
    public long ProgramTime { get; private set; }

    public long NextTick { get; private set; }

    /// <summary>Extra time between a tick's reads and its writes.</summary>
    public long LatenessClocks { get; set; }

    /// <summary>The chip has lost power. The program unwinds without touching it again.</summary>
    public void CutOff()
    {
        _isCutOff = true;
        _nextWrite.Cancel();
    }

    public override int Read(int address) => Reach(_call) ? _chip.Read(address) : 0;

    public override void Write(int address, int value) => Post(_call, address, -1, value);

    public override void Modify(int address, int mask, int value) => Post(_call, address, mask, value);

    public override void ReadList(int[] addresses, int[] masks, int[] values)
    {
        for (int index = 0; index < addresses.Length && Reach(index == 0 ? _call : _access); index++)
            values[index] = _chip.Read(addresses[index]) & masks[index];
    }

    public override void WriteList(int[] addresses, int[] values)
    {
        for (int index = 0; index < addresses.Length; index++)
            Post(index == 0 ? _call + LatenessClocks : _access, addresses[index], -1, values[index]);
    }

    public override void StartTicks(int periodUs)
    {
        _tickClocks = _scheduler.ToClocks(periodUs * 1e-6);
        _ticksStartedAt = Spend(0);
        NextTick = _ticksStartedAt + _tickClocks;
    }

    public override int WaitForTick()
    {
        ProgramTime = Math.Max(Spend(0), NextTick);
        long missed = (ProgramTime - NextTick) / _tickClocks;
        NextTick += (missed + 1) * _tickClocks;

        // Set-up may outlast a few ticks.
        if (missed > 0 && _hasTicked)
            TicksMissed?.Invoke(missed);
        _hasTicked = true;
        return unchecked((int)((ProgramTime - _ticksStartedAt) / (_scheduler.ClockHz / 1_000_000)));
    }

    private long Spend(long clocks) => ProgramTime = Math.Max(ProgramTime, _scheduler.Now) + clocks;

    private bool Reach(long clocks)
    {
        _scheduler.RunUntil(Spend(clocks));
        return !_isCutOff;
    }

    private void Post(long clocks, int address, int mask, int value)
    {
        _writes.Enqueue((Spend(clocks), address, mask, value));
        if (_writes.Count == 1 && !_isCutOff)
            _nextWrite.SetAt(ProgramTime);
    }

    private void LandWrite()
    {
        (_, int address, int mask, int value) = _writes.Dequeue();
        if (_writes.TryPeek(out (long Time, int, int, int) next))
            _nextWrite.SetAt(next.Time);
        _chip.Write(address, mask == -1 ? value : (_chip.Read(address) & ~mask) | (value & mask));
    }
}
