using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Measuring;

namespace Ccfl.Scenarios.Conformance;

/// <summary>What an output did during a gate time.</summary>
internal readonly record struct Pulses(int Count, double Duty, double Hertz)
{
    public bool Any => Count > 0 || Duty > 0;
}

/// <summary>A counter on an output pin.</summary>
internal sealed class PulseMeter
{
    private readonly Scheduler _scheduler;
    private readonly HighTime _highTime;
    private (long Time, long High) _first, _last;
    private int _count;

    public PulseMeter(Wire output, Scheduler scheduler)
    {
        _scheduler = scheduler;
        _highTime = new HighTime(output, scheduler);
        output.Changed += high =>
        {
            if (!high)
            {
                LastEndSeconds = scheduler.NowSeconds;
                return;
            }

            FirstSeconds ??= scheduler.NowSeconds;
            _last = (scheduler.Now, _highTime.Clocks);
            if (_count++ == 0)
                _first = _last;
        };
    }

    /// <summary>When the first pulse ever began.</summary>
    public double? FirstSeconds { get; private set; }

    /// <summary>When the latest pulse ended.</summary>
    public double LastEndSeconds { get; private set; }

    /// <summary>Measures over whole cycles where there are any.</summary>
    public Pulses During(Action wait)
    {
        (long start, long high) = (_scheduler.Now, _highTime.Clocks);
        _count = 0;
        wait();
        double span = _last.Time - _first.Time;
        return _count < 2
            ? new Pulses(_count, (double)(_highTime.Clocks - high) / (_scheduler.Now - start), 0)
            : new Pulses(_count, (_last.High - _first.High) / span, (_count - 1) * (double)_scheduler.ClockHz / span);
    }
}
