using Ccfl.Circuits.Timing;
using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Chips.Esp32;

/// <summary>
/// An MCPWM operator: two comparators, two generators, the dead-time unit, and after it the fault handler.
/// </summary>
internal sealed class McpwmOperator : RegisterBlock
{
    private const int AtZero = 1, Low = 1, High = 2;
    private const int Actions = Mcpwm.GEN0_A_UTEZ | Mcpwm.GEN0_A_UTEA | Mcpwm.GEN0_A_UTEB;
    private const int Bypassed = Mcpwm.DB0_CFG_DB0_A_OUTBYPASS | Mcpwm.DB0_CFG_DB0_B_OUTBYPASS;

    // Every fault forces both outputs low.
    private const int LowOnFaults = (1 << 10) | (1 << 14) | (1 << 18) | (1 << 22);
    private const int FaultSources =
        Mcpwm.TZ0_CFG0_TZ0_F0_CBC | Mcpwm.TZ0_CFG0_TZ0_F1_OST | Mcpwm.TZ0_CFG0_TZ0_F2_OST | Mcpwm.TZ0_CFG0_TZ0_SW_OST;

    private readonly Alarm _deadTime;
    private int _compareA, _compareB, _writtenA, _writtenB, _updates, _actionsA, _actionsB;
    private int _riseDelay, _fallDelay, _faultConfig, _faultControl, _faults;
    private bool _levelA, _levelB, _isComplementary, _isBlocked, _isLatched;

    public McpwmOperator(string name, Scheduler scheduler)
        : base(name) => _deadTime = new Alarm(scheduler, Drive);

    public PeripheralLine A { get; } = new();

    public PeripheralLine B { get; } = new();

    public bool IsUsed => (_actionsA | _actionsB) != 0;

    /// <summary>The first count after this one at which it has something to do, if that is before the limit.</summary>
    public int NextMatch(int count, int limit)
    {
        int actions = _actionsA | _actionsB;
        if ((actions & Mcpwm.GEN0_A_UTEA) != 0 && _compareA > count && _compareA < limit)
            limit = _compareA;
        return (actions & Mcpwm.GEN0_A_UTEB) != 0 && _compareB > count && _compareB < limit ? _compareB : limit;
    }

    public void Reach(int count)
    {
        bool before = _levelA;
        _levelA = Act(_levelA, _actionsA, count);
        _levelB = Act(_levelB, _actionsB, count);

        // Shadowed values are taken after zero has been compared, so a new value of zero misses its first cycle.
        if (count == 0)
        {
            (_compareA, _compareB) = (_writtenA, _writtenB);
            _isBlocked &= (_faults & 1) != 0 || FieldOf(_faultControl, Mcpwm.TZ0_CFG1_TZ0_CBCPULSE) != AtZero;
        }

        if (_isComplementary && _levelA != before)
            _deadTime.SetAfter((_levelA ? _riseDelay : _fallDelay) + 1);
        Drive();
    }

    /// <param name="faults">A bit for each fault input that is active.</param>
    public void SetFaults(int faults)
    {
        int begun = faults & ~_faults;
        _faults = faults;
        _isBlocked |= (faults & 1) != 0 && (_faultConfig & Mcpwm.TZ0_CFG0_TZ0_F0_CBC) != 0;
        _isLatched |= ((begun & 2) != 0 && (_faultConfig & Mcpwm.TZ0_CFG0_TZ0_F1_OST) != 0)
            || ((begun & 4) != 0 && (_faultConfig & Mcpwm.TZ0_CFG0_TZ0_F2_OST) != 0);
        Drive();
    }

    public override int Read(int offset) => throw Unmodelled($"reading the register at offset 0x{offset:X2}");

    /// <param name="offset">As for the unit's first operator.</param>
    public override void Write(int offset, int value)
    {
        switch (offset)
        {
            case Mcpwm.CMPR0_CFG: _updates = Only(AtZero | (AtZero << 4), value, "CMPRn_CFG"); break;
            case Mcpwm.CMPR0_VALUE0: _writtenA = Only(Mcpwm.CMPR0_VALUE0_CMPR0_A, value, "CMPRn_VALUE0"); break;
            case Mcpwm.CMPR0_VALUE1: _writtenB = Only(Mcpwm.CMPR0_VALUE0_CMPR0_A, value, "CMPRn_VALUE1"); break;
            case Mcpwm.GEN0_A: _actionsA = Only(Actions, value, "GENn_A"); break;
            case Mcpwm.GEN0_B: _actionsB = Only(Actions, value, "GENn_B"); break;
            case Mcpwm.DB0_CFG:
                _isComplementary = value != Bypassed
                && (value == Mcpwm.DB0_CFG_DB0_FED_OUTINVERT
                    ? true
                    : throw Unmodelled($"DBn_CFG = 0x{value:X}")); break;
            case Mcpwm.DB0_RED_CFG: _riseDelay = Only(0xFFFF, value, "DBn_RED_CFG"); break;
            case Mcpwm.DB0_FED_CFG: _fallDelay = Only(0xFFFF, value, "DBn_FED_CFG"); break;
            case Mcpwm.TZ0_CFG0: ChooseFaults(value); break;
            case Mcpwm.TZ0_CFG1:
                ControlLatch(
                Only(
                    Mcpwm.TZ0_CFG1_TZ0_CLR_OST | Mcpwm.TZ0_CFG1_TZ0_CBCPULSE | Mcpwm.TZ0_CFG1_TZ0_FORCE_OST,
                    value, "TZn_CFG1")); break;
            default: throw UnmodelledRegister(offset);
        }

        _compareA = (_updates & Mcpwm.CMPR0_CFG_CMPR0_A_UPMETHOD) == 0 ? _writtenA : _compareA;
        _compareB = (_updates & Mcpwm.CMPR0_CFG_CMPR0_B_UPMETHOD) == 0 ? _writtenB : _compareB;
        SetFaults(_faults);
    }

    public override void Reset()
    {
        _compareA = _compareB = _writtenA =
            _writtenB = _updates = _actionsA = _actionsB = _riseDelay = _fallDelay = _faultConfig = _faultControl = 0;
        _levelA = _levelB = _isComplementary = _isBlocked = _isLatched = false;
        _deadTime.Cancel();
        Drive();
    }

    // Of the events at one count, compare B comes before compare A, and that before zero.
    private bool Act(bool level, int actions, int count)
    {
        int action = count == _compareB ? FieldOf(actions, Mcpwm.GEN0_A_UTEB) : 0;
        action = action == 0 && count == _compareA ? FieldOf(actions, Mcpwm.GEN0_A_UTEA) : action;
        action = action == 0 && count == 0 ? actions & Mcpwm.GEN0_A_UTEZ : action;
        return action switch { 0 => level, Low => false, High => true, _ => !level };
    }

    // A fault that is already there when it is chosen acts too.
    private void ChooseFaults(int value)
    {
        _faultConfig = (value & ~FaultSources) == LowOnFaults ? value : throw Unmodelled($"TZn_CFG0 = 0x{value:X}");
        (int live, _faults) = (_faults, 0);
        SetFaults(live);
    }

    // Any change of FORCE_OST sets the latch, and a rise of CLR_OST clears it.
    // Espressif does not say what that does under a live fault, and its driver refuses to try.
    // The worst is assumed: the latch opens.
    private void ControlLatch(int value)
    {
        int changed = value ^ _faultControl;
        _faultControl = value;
        _isLatched &= (changed & value & Mcpwm.TZ0_CFG1_TZ0_CLR_OST) == 0;
        _isLatched |= (changed & Mcpwm.TZ0_CFG1_TZ0_FORCE_OST) != 0 && (_faultConfig & Mcpwm.TZ0_CFG0_TZ0_SW_OST) != 0;
    }

    private void Drive()
    {
        bool passes = !_isBlocked && !_isLatched && !_deadTime.IsSet;
        A.Drive(passes && _levelA);
        B.Drive(passes && (_isComplementary ? !_levelA : _levelB));
    }
}
