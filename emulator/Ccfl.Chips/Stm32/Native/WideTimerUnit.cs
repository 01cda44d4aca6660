using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32.Native;

/// <summary>
/// TIM2 as a free-running clock of 32 bits, with the interrupt of its first compare. It drives no pin.
/// </summary>
internal sealed class WideTimerUnit : RegisterBlock
{
    // It is on the slower bus.
    private const int ClockDivider = 2;

    private readonly Scheduler _scheduler;
    private readonly Alarm _match;
    private int _writtenPrescaler, _compare, _status, _interrupts;
    private long _clocksPerCount = ClockDivider;
    private long? _startedAt;

    public WideTimerUnit(Scheduler scheduler)
        : base("TIM2")
    {
        _scheduler = scheduler;
        _match = new Alarm(scheduler, Match);
    }

    /// <summary>High while it asks for its interrupt.</summary>
    public Wire Request { get; } = new();

    private long Counts => _startedAt is { } start ? (_scheduler.Now - start) / _clocksPerCount : 0;

    public override int Read(int offset) => offset switch
    {
        Tim.CNT => unchecked((int)Counts),
        Tim.SR => _status,
        _ => throw Unmodelled($"reading the register at offset 0x{offset:X2}"),
    };

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Tim.SR: _status &= value; break;
            case Tim.DIER: _interrupts = Only(Tim.DIER_CC1IE, value, "DIER"); break;
            case Tim.CCR1: Aim(value); break;
            case var _ when _startedAt is not null:
                throw Unmodelled(
                $"writing at offset 0x{offset:X2} while it counts");
            case Tim.PSC: _writtenPrescaler = Only(Tim.ARR_ARR, value, "PSC"); break;
            case Tim.ARR when value == -1: break;
            case Tim.EGR when value == Tim.EGR_UG: Update(); break;
            case Tim.CR1 when value == Tim.CR1_CEN: Start(); break;
            default: throw Unmodelled($"0x{value:X8} in the register at offset 0x{offset:X2}");
        }

        ShowRequest();
    }

    public override void Reset()
    {
        _writtenPrescaler = _compare = _status = _interrupts = 0;
        (_clocksPerCount, _startedAt) = (ClockDivider, null);
        _match.Cancel();
        ShowRequest();
    }

    private void Update()
    {
        _clocksPerCount = ClockDivider * (_writtenPrescaler + 1);
        _status |= Tim.SR_UIF;
    }

    private void Start()
    {
        _startedAt = _scheduler.Now;
        Aim(_compare);
    }

    // A value that the count has reached already matches only after a whole turn.
    private void Aim(int compare)
    {
        _compare = compare;
        long countsToGo = unchecked((uint)(compare - Counts - 1)) + 1L;
        if (_startedAt is { } start)
            _match.SetAt(start + ((Counts + countsToGo) * _clocksPerCount));
    }

    private void Match()
    {
        _status |= Tim.SR_CC1IF;
        Aim(_compare);
        ShowRequest();
    }

    private void ShowRequest() => Request.Set((_status & Tim.SR_CC1IF) != 0 && _interrupts != 0);
}
