using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>The independent watchdog with its settings from reset. Once started, only a reset stops it.</summary>
internal sealed class WatchdogUnit : RegisterBlock
{
    // 4096 counts of a quarter of its typical 32 kHz.
    private const double TimeoutSeconds = 4096 * 4 / 32e3;

    private const int StartKey = 0xCCCC, FeedKey = 0xAAAA;

    private readonly Alarm _bite;
    private readonly long _timeoutClocks;

    public WatchdogUnit(Scheduler scheduler, Action bite)
        : base("IWDG")
    {
        _bite = new Alarm(scheduler, bite);
        _timeoutClocks = scheduler.ToClocks(TimeoutSeconds);
    }

    public event Action? Fed;

    public override int Read(int offset) => throw Unmodelled("reading");

    public override void Write(int offset, int value)
    {
        if (offset != Iwdg.KR)
            throw UnmodelledRegister(offset);
        if (value is not (StartKey or FeedKey))
            throw Unmodelled($"the key 0x{value:X4}");

        if (value == StartKey || _bite.IsSet)
            _bite.SetAfter(_timeoutClocks);
        if (value == FeedKey)
            Fed?.Invoke();
    }

    public override void Reset() => _bite.Cancel();
}
