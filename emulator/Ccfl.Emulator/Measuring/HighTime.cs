using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator.Measuring;

/// <summary>Adds up the time for which a wire is high.</summary>
internal sealed class HighTime
{
    private readonly Wire _wire;
    private readonly Scheduler _scheduler;
    private long _clocks;

    public HighTime(Wire wire, Scheduler scheduler)
    {
        _wire = wire;
        _scheduler = scheduler;
        _clocks = wire.IsHigh ? -scheduler.Now : 0;
        wire.Changed += high => _clocks += high ? -scheduler.Now : scheduler.Now;
    }

    public long Clocks => _wire.IsHigh ? _clocks + _scheduler.Now : _clocks;
}
