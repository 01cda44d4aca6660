using Ccfl.Circuits.Timing;
using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Esp32;

/// <summary>
/// One MCPWM unit at 160 MHz: its timers and operators, and the sync, fault and capture inputs that they share.
/// </summary>
internal sealed class McpwmUnit : RegisterBlock
{
    private const int TimerStride = Mcpwm.TIMER1_CFG0 - Mcpwm.TIMER0_CFG0;
    private const int OperatorStride = Mcpwm.CMPR1_CFG - Mcpwm.CMPR0_CFG;
    private const int FirstPinSync = 4;
    private const int CountingUp = 2 | (1 << 3);
    private const int SyncAtZero = 1;
    private const int OnRisingEdge = 1 | (2 << 1);
    private const int ClearedByFirstTimer = 3 | (1 << 2);

    // Only hardware sets these.
    private const int FaultLevels = 7 * Mcpwm.FAULT_DETECT_EVENT_F0;

    private readonly Scheduler _scheduler;
    private readonly McpwmTimer[] _timers;
    private readonly int[] _syncControls = new int[3];
    private int _syncSelects, _timerSelects, _faultDetect, _captureTimer, _capturing, _captured, _flags, _faults;

    public McpwmUnit(string name, Scheduler scheduler)
        : base(name)
    {
        _scheduler = scheduler;
        _timers = [.. Enumerable.Range(0, 3).Select(_ => new McpwmTimer(scheduler))];
        Operators =
            [.. Enumerable.Range(0, 3).Select(index => new McpwmOperator($"{name} operator {index}", scheduler))];
        Syncs = Lines(Sync);
        Captures = Lines(Capture);
        Faults = [.. Enumerable.Range(0, 3).Select(_ => new PeripheralLine(_ => DetectFaults()))];

        static PeripheralLine[] Lines(Action<int> rise) => [.. Enumerable.Range(
            0, 3).Select(index => new PeripheralLine(high =>
        {
            if (high)
                rise(index);
        }))];
    }

    public McpwmOperator[] Operators { get; }

    public PeripheralLine[] Syncs { get; }

    public PeripheralLine[] Faults { get; }

    public PeripheralLine[] Captures { get; }

    public override int Read(int offset) => offset switch
    {
        Mcpwm.INT_RAW => _flags,
        Mcpwm.CAP_CH0 => _captured,
        Mcpwm.TIMER_SYNCI_CFG => _syncSelects,
        Mcpwm.OPERATOR_TIMERSEL => _timerSelects,
        Mcpwm.FAULT_DETECT => _faultDetect | (_faults * Mcpwm.FAULT_DETECT_EVENT_F0),
        _ => throw Unmodelled($"reading the register at offset 0x{offset:X2}"),
    };

    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Mcpwm.CLK_CFG: Only(0, value, "CLK_CFG"); break;
            case >= Mcpwm.TIMER0_CFG0 and < Mcpwm.TIMER_SYNCI_CFG:
                WriteTimer(
                (offset - Mcpwm.TIMER0_CFG0) / TimerStride, offset, value); break;
            case Mcpwm.TIMER_SYNCI_CFG: _syncSelects = Only(0x1FF, value, "TIMER_SYNCI_CFG"); break;
            case Mcpwm.OPERATOR_TIMERSEL:
                _timerSelects =
                Only(0x3F, value, "OPERATOR_TIMERSEL"); AssignOperators(); break;
            case >= Mcpwm.CMPR0_CFG and < Mcpwm.FAULT_DETECT:
                WriteOperator(
                (offset - Mcpwm.CMPR0_CFG) / OperatorStride, offset, value); break;
            case Mcpwm.FAULT_DETECT:
                _faultDetect =
                Only(0x3F, value & ~FaultLevels, "FAULT_DETECT"); DetectFaults(); break;
            case Mcpwm.CAP_TIMER_CFG:
                _captureTimer = value == ClearedByFirstTimer
                ? value
                : throw Unmodelled($"CAP_TIMER_CFG = 0x{value:X}"); break;
            case Mcpwm.CAP_CH0_CFG or Mcpwm.CAP_CH1_CFG:
                _capturing |= value == OnRisingEdge
                    ? 1 << ((offset - Mcpwm.CAP_CH0_CFG) / 4)
                    : throw Unmodelled($"CAP_CHn_CFG = 0x{value:X}");
                break;

            // A flag marks an edge, so it stays clear under a fault that has not ended.
            case Mcpwm.INT_CLR: _flags &= ~value; break;
            default: throw UnmodelledRegister(offset);
        }
    }

    public override void Reset()
    {
        _syncSelects = _timerSelects = _faultDetect = _captureTimer = _capturing = _captured = _flags = 0;
        Array.Clear(_syncControls);
        Array.ForEach(_timers, timer => timer.Reset());
        Array.ForEach(Operators, each => each.Reset());
        AssignOperators();
        DetectFaults();
    }

    private void WriteTimer(int index, int offset, int value)
    {
        McpwmTimer timer = _timers[index];
        switch (offset - (index * TimerStride))
        {
            case Mcpwm.TIMER0_CFG0:
                Only(
                    Mcpwm.TIMER0_CFG0_TIMER0_PRESCALE | Mcpwm.TIMER0_CFG0_TIMER0_PERIOD | (1 << 24),
                    value,
                    "TIMERn_CFG0");
                timer.SetPeriod(
                    (value & Mcpwm.TIMER0_CFG0_TIMER0_PRESCALE) + 1,
                    FieldOf(value, Mcpwm.TIMER0_CFG0_TIMER0_PERIOD),
                    (value & Mcpwm.TIMER0_CFG0_TIMER0_PERIOD_UPMETHOD) == 0);
                break;
            case Mcpwm.TIMER0_CFG1:
                timer.Run(
                value == CountingUp || (value == 0 ? false : throw Unmodelled($"TIMERn_CFG1 = 0x{value:X}"))); break;
            case Mcpwm.TIMER0_SYNC:
                if (FieldOf(
                    Only((1 << 20) - 1, value, "TIMERn_SYNC"), Mcpwm.TIMER0_SYNC_TIMER0_SYNCO_SEL) != SyncAtZero)
                {
                    throw Unmodelled("a sync output other than at zero");
                }

                (timer.Phase, timer.TakesSync) =
                    (FieldOf(value, Mcpwm.TIMER0_SYNC_TIMER0_PHASE), (value & Mcpwm.TIMER0_SYNC_TIMER0_SYNCI_EN) != 0);
                if (((value ^ _syncControls[index]) & Mcpwm.TIMER0_SYNC_SW) != 0)
                    timer.Sync();
                _syncControls[index] = value;
                break;
            default: throw UnmodelledRegister(offset);
        }
    }

    private void WriteOperator(int index, int offset, int value)
    {
        offset -= index * OperatorStride;
        Operators[index].Write(offset, value);
        if (offset is Mcpwm.GEN0_A or Mcpwm.GEN0_B)
            AssignOperators();
        else
            _timers[TimerOf(index)].Replan();
    }

    private int TimerOf(int index) => Math.Min(2, (_timerSelects >> (2 * index)) & 3);

    private void AssignOperators()
    {
        foreach ((int index, McpwmTimer timer) in _timers.Index())
        {
            timer.Operators = [.. Operators.Where((each, place) => each.IsUsed && TimerOf(place) == index)];
            timer.Replan();
        }
    }

    private void Sync(int input)
    {
        for (int index = 0; index < _timers.Length; index++)
        {
            if (((_syncSelects >> (3 * index)) & 7) == FirstPinSync + input)
                _timers[index].Sync();
        }
    }

    // The capture timer counts at 80 MHz.
    private void Capture(int channel)
    {
        if (_captureTimer == 0 || ((_capturing >> channel) & 1) == 0)
            return;

        _flags |= Mcpwm.INT_RAW_CAP0_INT_RAW << channel;
        if (channel == 0)
            _captured = (int)((_scheduler.Now - _timers[0].ZeroAt) / 2);
    }

    private void DetectFaults()
    {
        int faults = 0;
        for (int index = 0; index < Faults.Length; index++)
        {
            bool isEnabled = (_faultDetect & (Mcpwm.FAULT_DETECT_F0_EN << index)) != 0;
            bool activeHigh = (_faultDetect & (Mcpwm.FAULT_DETECT_F0_POLE << index)) != 0;
            faults |= isEnabled && Faults[index].IsHigh == activeHigh ? 1 << index : 0;
        }

        _flags |= (faults & ~_faults) * Mcpwm.INT_RAW_FAULT0_INT_RAW;
        _faults = faults;
        foreach (McpwmOperator each in Operators)
            each.SetFaults(faults);
    }
}
