using Ccfl.Chips;
using Ccfl.Circuits.Timing;
using Ccfl.Hal;
using Ccfl.Metering;

namespace Ccfl.Emulator.Hosting;

/// <summary>
/// The register bus of one boot of an emulated chip.
/// The program has a clock of its own, which its IL moves ahead of the plant's:
/// a write lands when the plant gets to its time, and a read waits for the plant to get there.
/// </summary>
internal sealed class EmulatedBus : RegisterBus
{
    private const double AccessSeconds = 50e-9;

    private readonly Chip _chip;
    private readonly Scheduler _scheduler;
    private readonly SerialLine _serial;
    private readonly Queue<PostedWrite> _writes = new();
    private readonly Alarm _nextWrite;
    private readonly double _clocksPerUnit;
    private readonly long _access;
    private long _tickClocks, _ticksStartedAt, _wokeAt, _worstTickClocks;
    private int _writesToSkip;
    private bool _hasTicked, _isCutOff;

    public EmulatedBus(Chip chip, SerialLine serial, Scheduler scheduler, double secondsPerUnit)
    {
        _chip = chip;
        _serial = serial;
        _scheduler = scheduler;
        _nextWrite = new Alarm(scheduler, LandWrite);
        _clocksPerUnit = secondsPerUnit * scheduler.ClockHz;
        _access = scheduler.ToClocks(AccessSeconds);
    }

    /// <summary>Raised with the number of ticks that passed unserved.</summary>
    public event Action<long>? TicksMissed;

    public override int DmaBufferAddress => _chip.DmaBufferAddress;

    /// <summary>How far the program has got.</summary>
    public long ProgramTime { get; private set; }

    /// <summary>Interpreter units spent so far.</summary>
    public long Units { get; private set; }

    public long NextTick { get; private set; }

    /// <summary>Extra time between a tick's reads and its writes.</summary>
    public long LatenessClocks { get; set; }

    /// <summary>The chip has lost power. The program unwinds without touching it again.</summary>
    public void CutOff()
    {
        _isCutOff = true;
        _nextWrite.Cancel();
    }

    /// <summary>Moves the program's clock on by the IL run since the last call, and by some more.</summary>
    public long Spend(long clocks = 0)
    {
        int units = InterpreterCost.Take();
        Units += units;
        return ProgramTime = Math.Max(ProgramTime, _scheduler.Now) + (long)(units * _clocksPerUnit) + clocks;
    }

    public override void Write(int address, int value) => Post(address, -1, value);

    public override void Modify(int address, int mask, int value) => Post(address, mask, value);

    // The reads of a list are taken at one instant, which spares the solver a stop for each.
    public override void ReadList(int[] plan, int[] values)
    {
        long readAt = Spend(_access * plan.Length / PlanWords);

        // The set-up runs far ahead of the plant, and need not wait for it to read a fuse.
        if (_hasTicked || !ReadsOnlyConstants(plan))
            _scheduler.RunUntil(readAt);
        if (!_isCutOff)
            ReadPlans.Run(plan, values, _chip);
        Spend(LatenessClocks);
    }

    public override void WriteList(int[] plan, int[] values)
    {
        for (int first = 0; first < plan.Length; first += PlanWords)
        {
            (int address, int operand, int place) = (plan[first], plan[first + 1], plan[first + 2]);
            (int action, int number) = (plan[first + 3] & PlanAction.Mask, plan[first + 3] & PlanAction.NumberMask);
            if (action == PlanAction.Move)
                Post(address, -1, operand + (place == NoPlace ? 0 : values[place] << number));
            else if (action is PlanAction.SkipIfAny or PlanAction.SkipIfNone)
                Post(address, operand, number, action);
            else
                throw new ArgumentException($"A plan that writes has no action 0x{action:X}.", nameof(plan));
        }
    }

    public override int Receive(byte[] buffer, int offset, int count) =>
        _serial.TakeReceived(buffer.AsSpan(offset, count), Spend());

    public override void Send(byte[] buffer, int count)
    {
        if (!_isCutOff)
            _serial.Send(buffer.AsSpan(0, count), Spend());
    }

    public override void StartTicks(int periodUs)
    {
        if (_tickClocks == 0)
            _ticksStartedAt = Spend();
        _tickClocks = _scheduler.ToClocks(periodUs * 1e-6);
        NextTick = Spend();
    }

    public override int WaitForTick()
    {
        long idle = Math.Max(0, _scheduler.Now - ProgramTime), busy = Spend() - idle - _wokeAt;
        _worstTickClocks = _hasTicked ? Math.Max(_worstTickClocks, busy) : 0;
        _wokeAt = ProgramTime = Math.Max(ProgramTime, NextTick);
        long missed = (ProgramTime - NextTick) / _tickClocks;
        NextTick += (missed + 1) * _tickClocks;

        // Set-up may outlast a few ticks.
        if (missed > 0 && _hasTicked)
            TicksMissed?.Invoke(missed);
        _hasTicked = true;
        return unchecked((int)((ProgramTime - _ticksStartedAt) / ((_scheduler.ClockHz + 500_000) / 1_000_000)));
    }

    public override int WorstTickUs() => (int)(_scheduler.ToSeconds(_worstTickClocks) * 1e6);

    private bool ReadsOnlyConstants(int[] plan) =>
        plan.Chunk(PlanWords).All(entry => entry[3] == PlanAction.Move && _chip.IsConstant(entry[0]));

    private void Post(int address, int mask, int value, int action = PlanAction.Move)
    {
        _writes.Enqueue(new PostedWrite(Spend(_access), address, mask, value, action));
        if (_writes.Count == 1 && !_isCutOff)
            _nextWrite.SetAt(ProgramTime);
    }

    private void LandWrite()
    {
        (_, int address, int mask, int value, int action) = _writes.Dequeue();
        if (_writes.TryPeek(out PostedWrite next))
            _nextWrite.SetAt(next.Time);

        if (_writesToSkip > 0)
            _writesToSkip--;
        else if (action == PlanAction.Move)
            _chip.Write(address, mask == -1 ? value : (_chip.Read(address) & ~mask) | (value & mask));
        else if ((_chip.Read(address) & mask) != 0 == (action == PlanAction.SkipIfAny))
            _writesToSkip = value;
    }

    /// <param name="Value">For an action that skips, how many writes.</param>
    private readonly record struct PostedWrite(long Time, int Address, int Mask, int Value, int Action);
}
