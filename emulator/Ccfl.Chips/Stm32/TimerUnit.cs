using System.Runtime.CompilerServices;
using Ccfl.Circuits.Timing;
using Ccfl.Hal.Stm32F767.Registers;

namespace Ccfl.Chips.Stm32;

/// <summary>What a timer of the family has.</summary>
/// <param name="ClockDivider">Emulator clocks in one of the timer's own.</param>
internal sealed record TimerKind(
    int ClockDivider, int Channels, bool HasSlaveMode, bool HasTriggerOutput, bool HasBreak);

/// <summary>
/// A 16-bit up-counting timer (TIM5, which has 32, is only used within 16): the counter, its slave modes and its
/// outputs. The count is worked out from the time, and an alarm stands only at the next compare match or overflow.
/// </summary>
internal sealed partial class TimerUnit : RegisterBlock
{
    private const int Wrap = 0x10000;
    private const int NoSlaveMode = 0, ResetMode = 4, ExternalClockMode = 7;
    private const int Input1Trigger = 5, Input2Trigger = 6;
    private const int TriggerOnReset = 0, TriggerOnUpdate = 2, TriggerOnReference1 = 4;

    // For each value of BK2F: the clocks between samples, times the samples that must agree.
    private static readonly int[] FilterClocks =
        [0, 2, 4, 8, 2 * 6, 2 * 8, 4 * 6, 4 * 8, 8 * 6, 8 * 8, 16 * 5, 16 * 6, 16 * 8, 32 * 5, 32 * 6, 32 * 8];

    private readonly TimerKind _kind;
    private readonly Scheduler _scheduler;
    private readonly Alarm _alarm;
    private readonly Alarm _deadTime;
    private readonly Alarm _break2Filter;
    private readonly TimerChannel[] _channels;
    private TimerChannel[] _outputs = [];
    private int _control, _status, _breaks;
    private int _slaveMode, _triggerSource, _masterMode;
    private int _writtenPrescaler, _writtenReload, _reload;
    private long _clocksPerCount;
    private long _countedAt;
    private int _count;
    private int _nextCount;
    private bool _isComplementEnabled, _lastReference, _isBreak2High;

    public TimerUnit(string name, TimerKind kind, Scheduler scheduler)
        : base(name)
    {
        _kind = kind;
        _scheduler = scheduler;
        _alarm = new Alarm(scheduler, ReachNext);
        _channels = [.. Enumerable.Range(0, kind.Channels).Select(index =>
            new TimerChannel(new PeripheralLine(high => OnChannelInput(index, high)), Tim.SR_CC1IF << index))];
        ExternalTrigger = new PeripheralLine(_ => Refresh());
        Break = new PeripheralLine(_ => Refresh());
        Break2 = new PeripheralLine(_ => FilterBreak2());
        _break2Filter = new Alarm(scheduler, TakeBreak2);
        _deadTime = new Alarm(scheduler, DriveOutputs);
        Reset();
    }

    /// <summary>TRGO.</summary>
    public Wire TriggerOutput { get; } = new();

    public PeripheralLine ExternalTrigger { get; }

    /// <summary>CH1N.</summary>
    public PeripheralLine Complement { get; } = new();

    public PeripheralLine Break { get; }

    public PeripheralLine Break2 { get; }

    private bool IsEnabled => (_control & Tim.CR1_CEN) != 0;

    private bool CountsClocks => IsEnabled && _slaveMode != ExternalClockMode;

    public PeripheralLine Channel(int number) => _channels[number - 1].Line;

    /// <summary>Wires another timer's trigger output to one of ITR0 to ITR3.</summary>
    public void Follow(int internalTrigger, TimerUnit master)
    {
        _wiredTriggers |= 1 << internalTrigger;
        master.TriggerOutput.Changed += high =>
        {
            if (high && _triggerSource == internalTrigger)
                Trigger();
        };
    }

    private void OnChannelInput(int index, bool high)
    {
        TimerChannel channel = _channels[index];
        if (!high || !channel.IsInput)
            return;

        if (channel.IsEnabled)
        {
            CatchUp();
            channel.Written = _count;
            _status |= channel.Flag;
        }

        if (_triggerSource == Input1Trigger + index && _triggerSource <= Input2Trigger)
            Trigger();
    }

    private void Trigger()
    {
        if (_slaveMode == NoSlaveMode)
            return;

        _status |= Tim.SR_TIF;
        if (_slaveMode == ResetMode)
            Restart();
        else if (IsEnabled)
            Reach(_count + 1);
    }

    // Erratum ES0334, "Output compare clear not working with external counter reset":
    // an output that ETR has cleared stays low for one more cycle if the reset comes before its compare.
    private void Restart()
    {
        foreach (TimerChannel channel in _outputs)
        {
            if (!channel.IsCleared)
                continue;
            CatchUp();
            channel.LosesNextCycle = _count < channel.Compare;
        }

        Update(isReset: true);
    }

    private void FilterBreak2()
    {
        int clocks = FilterClocks[FieldOf(_breaks, Tim.BDTR_BK2F)];
        _break2Filter.Cancel();
        if (clocks == 0)
            TakeBreak2();
        else if (Break2.IsHigh != _isBreak2High)
            _break2Filter.SetAfter(clocks);
    }

    private void TakeBreak2()
    {
        _isBreak2High = Break2.IsHigh;
        Refresh();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CatchUp()
    {
        if (!CountsClocks)
        {
            _countedAt = _scheduler.Now;
            return;
        }

        // The alarm at the next match or overflow may be due at this very clock, and must be the one to get there.
        long elapsed = _scheduler.Now - _countedAt;
        long counts = Math.Min(_clocksPerCount == 1 ? elapsed : elapsed / _clocksPerCount, _nextCount - 1 - _count);
        if (counts <= 0)
            return;
        _count += (int)counts;
        _countedAt += counts * _clocksPerCount;
    }

    private void ReachNext() => Reach(_nextCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int count)
    {
        if (count == _reload + 1)
        {
            Update(isReset: false);
            return;
        }

        // A counter left above a shortened period runs on to the end of its range, and wraps without an update.
        _count = count & (Wrap - 1);
        _countedAt = _scheduler.Now;
        foreach (TimerChannel channel in _outputs)
        {
            if (channel.Compare == _count)
                _status |= channel.Flag;
        }

        FollowCount();
    }

    private void Update(bool isReset)
    {
        _count = 0;
        _countedAt = _scheduler.Now;
        _reload = _writtenReload;
        _clocksPerCount = (_writtenPrescaler + 1L) * _kind.ClockDivider;
        _status |= Tim.SR_UIF;
        foreach (TimerChannel channel in _outputs)
        {
            channel.Compare = channel.Written;
            channel.StartCycle();
            if (channel.Compare == 0 || (channel.Compare > _reload && !isReset))
                _status |= channel.Flag;
        }

        FollowCount();
        if (_masterMode == TriggerOnUpdate || (isReset && _masterMode == TriggerOnReset))
        {
            TriggerOutput.Set(true);
            TriggerOutput.Set(false);
        }
    }

    // Brings the alarm and the outputs in line with the registers and the inputs.
    private void Refresh()
    {
        CatchUp();
        if (_kind.HasBreak)
            ApplyBreaks();
        FollowCount();
    }

    // All that is needed when only the count has moved.
    private void FollowCount()
    {
        int next = _count <= _reload ? _reload + 1 : Wrap;
        foreach (TimerChannel channel in _outputs)
        {
            if (channel.Compare > _count && channel.Compare < next)
                next = channel.Compare;
            if (channel.ClearsOnEtr && ExternalTrigger.IsHigh)
                channel.IsCleared = true;
            channel.Evaluate(_count);
        }

        _nextCount = next;
        if (CountsClocks)
            _alarm.SetAt(_countedAt + ((next - _count) * _clocksPerCount));
        else
            _alarm.Cancel();

        if (_isComplementEnabled && _channels[0].Reference != _lastReference)
        {
            _lastReference = !_lastReference;
            _deadTime.SetAfter(DeadTimeClocks(FieldOf(_breaks, Tim.BDTR_DTG)));
        }

        DriveOutputs();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DeadTimeClocks(int bits) => bits switch
    {
        < 0x80 => bits,
        < 0xC0 => (64 + (bits & 63)) * 2,
        < 0xE0 => (32 + (bits & 31)) * 8,
        _ => (32 + (bits & 31)) * 16,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DriveOutputs()
    {
        bool mainOutput = !_kind.HasBreak || (_breaks & Tim.BDTR_MOE) != 0;
        bool floats = !mainOutput && (_breaks & Tim.BDTR_OSSI) == 0;
        foreach (TimerChannel channel in _outputs)
        {
            if (channel.IsEnabled && !floats)
                channel.Line.Drive(mainOutput && channel.Reference && !(_deadTime.IsSet && channel == _channels[0]));
            else
                channel.Line.Release();
        }

        if (_isComplementEnabled && !floats)
            Complement.Drive(mainOutput && !_lastReference && !_deadTime.IsSet);
        else
            Complement.Release();
        if (_masterMode >= TriggerOnReference1)
            TriggerOutput.Set(_channels[_masterMode - TriggerOnReference1].Reference);
    }

    // A break acts on its level: while it lasts, neither MOE can be set nor its flag cleared.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ApplyBreaks()
    {
        bool first = (_breaks & Tim.BDTR_BKE) != 0 && Break.IsHigh == ((_breaks & Tim.BDTR_BKP) != 0);
        bool second = (_breaks & Tim.BDTR_BK2E) != 0 && _isBreak2High == ((_breaks & Tim.BDTR_BK2P) != 0);
        if (first)
            _status |= Tim.SR_BIF;
        if (second)
            _status |= Tim.SR_B2IF;
        if (first || second)
            _breaks &= ~Tim.BDTR_MOE;
    }
}
