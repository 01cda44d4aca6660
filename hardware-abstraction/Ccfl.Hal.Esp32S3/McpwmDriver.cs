using Ccfl.Hal.Esp32S3.Registers;

namespace Ccfl.Hal.Esp32S3;

/// <summary>
/// One MCPWM unit: three timers, three operators with two outputs each, three fault inputs and a capture timer.
/// </summary>
/// <param name="unit">0 or 1.</param>
internal sealed class McpwmDriver(RegisterBus bus, GpioDriver gpio, int unit)
{
    public const int ClockHz = 160_000_000, LongestPeriod = 0x10000;

    /// <summary>The fault inputs: one blocks pulses, and the other two latch.</summary>
    public const int InhibitFault = 0, TripFault = 1, StallFault = 2;

    /// <summary>Those two as levels in FAULT_DETECT, and as flags of their beginning in INT_RAW.</summary>
    public const int LiveLatchingFaults = Mcpwm.FAULT_DETECT_EVENT_F1 | Mcpwm.FAULT_DETECT_EVENT_F2,
        LatchingFaultFlags = Mcpwm.INT_RAW_FAULT1_INT_RAW | Mcpwm.INT_RAW_FAULT2_INT_RAW;

    /// <summary>
    /// What a generator does at an event. At the same count, compare B beats compare A, which beats zero.
    /// </summary>
    public const int LowAtZero = 1, HighAtZero = 2, LowAtA = 1 << 4, HighAtA = 2 << 4, LowAtB = 1 << 6,
        HighAtB = 2 << 6;

    /// <summary>
    /// A sync pulse moves a timer this close to its end, not to zero. The cycle then ends as every other does,
    /// and a capture of the same pulse is done before the capture timer is cleared.
    /// </summary>
    public const int SyncLead = 4;

    public const int PeriodShift = 8, PhaseShift = 4;

    private const int AtZero = 1, RunOn = 2, CountUp = 1, ForceLow = 1, FirstPinSync = 4, RisingEdge = 2;
    private const int FirstTimerSync = 1;
    private const int TimerStride = Mcpwm.TIMER1_CFG0 - Mcpwm.TIMER0_CFG0;
    private const int OperatorStride = Mcpwm.CMPR1_CFG - Mcpwm.CMPR0_CFG;

    // Signal numbers, from ESP-IDF's gpio_sig_map.h.
    private readonly int _firstOutput = 160 + (6 * unit),
        _firstSync = 160 + (9 * unit),
        _firstFault = 163 + (9 * unit),
        _firstCapture = 166 + (9 * unit);
    private readonly int _address = unit == 0 ? Peripheral.MCPWM0 : Peripheral.MCPWM1;

    /// <summary>A timer's sync register without its phase: it takes sync pulses, and gives one at zero.</summary>
    public static int SyncBits =>
        Mcpwm.TIMER0_SYNC_TIMER0_SYNCI_EN | Field.Of(Mcpwm.TIMER0_SYNC_TIMER0_SYNCO_SEL, AtZero);

    /// <summary>A timer's first register without its period, which changes only between cycles.</summary>
    public static int PeriodBits(int divider) =>
        (divider - 1) | Field.Of(Mcpwm.TIMER0_CFG0_TIMER0_PERIOD_UPMETHOD, AtZero);

    public int Register(int offset) => _address + offset;

    public int TimerRegister(int timer, int offset) => _address + offset + (timer * TimerStride);

    public int OperatorRegister(int index, int offset) => _address + offset + (index * OperatorStride);

    /// <param name="phase">The count that a sync pulse sets.</param>
    public void StartTimer(int timer, int divider, int periodCounts, int phase)
    {
        // The first period must apply at once, as the one from reset would otherwise run its course.
        bus.Write(TimerRegister(timer, Mcpwm.TIMER0_CFG0), (divider - 1) | ((periodCounts - 1) << PeriodShift));
        bus.Write(TimerRegister(timer, Mcpwm.TIMER0_CFG0), PeriodBits(divider) | ((periodCounts - 1) << PeriodShift));
        bus.Write(TimerRegister(timer, Mcpwm.TIMER0_SYNC), SyncBits | (phase << PhaseShift));
        bus.Write(TimerRegister(timer, Mcpwm.TIMER0_CFG1), RunOn | Field.Of(Mcpwm.TIMER0_CFG1_TIMER0_MOD, CountUp));
    }

    public void SyncTimer(int timer, int pin)
    {
        gpio.Listen(_firstSync + timer, pin);
        bus.Modify(
            Register(Mcpwm.TIMER_SYNCI_CFG),
            Mcpwm.TIMER_SYNCI_CFG_TIMER0_SYNCISEL << (3 * timer),
            (FirstPinSync + timer) << (3 * timer));
    }

    /// <summary>Later compare values apply from the next cycle on.</summary>
    public void SetOperator(int index, int timer, int compareA, int compareB, int actionsA, int actionsB = 0)
    {
        bus.Modify(
            Register(Mcpwm.OPERATOR_TIMERSEL),
            Mcpwm.OPERATOR_TIMERSEL_OPERATOR0_TIMERSEL << (2 * index),
            timer << (2 * index));
        bus.Write(OperatorRegister(index, Mcpwm.CMPR0_VALUE0), compareA);
        bus.Write(OperatorRegister(index, Mcpwm.CMPR0_VALUE1), compareB);
        bus.Write(
            OperatorRegister(index, Mcpwm.CMPR0_CFG), AtZero | Field.Of(Mcpwm.CMPR0_CFG_CMPR0_B_UPMETHOD, AtZero));
        bus.Write(OperatorRegister(index, Mcpwm.GEN0_A), actionsA);
        bus.Write(OperatorRegister(index, Mcpwm.GEN0_B), actionsB);
    }

    /// <summary>Makes output B the complement of A, with each rising edge delayed.</summary>
    public void SetDeadTime(int index, int nanoseconds)
    {
        int clocks = ((nanoseconds * (ClockHz / 1_000_000)) + 999) / 1000;
        bus.Write(OperatorRegister(index, Mcpwm.DB0_RED_CFG), clocks - 1);
        bus.Write(OperatorRegister(index, Mcpwm.DB0_FED_CFG), clocks - 1);
        bus.Write(OperatorRegister(index, Mcpwm.DB0_CFG), Mcpwm.DB0_CFG_DB0_FED_OUTINVERT);
    }

    /// <summary>
    /// Puts the first operators under the faults.
    /// Software turns them on in order, and off in the reverse, by the same one-shot latch.
    /// </summary>
    /// <remarks>
    /// Espressif's driver never clears that latch under a live fault, so neither does this.
    /// Should a fault come between the look and the clearing, its flag has the latches set again.
    /// </remarks>
    public void Guard(int operators, Plan enable, Plan disable)
    {
        const int Sources = Mcpwm.TZ0_CFG0_TZ0_F0_CBC | Mcpwm.TZ0_CFG0_TZ0_F1_OST | Mcpwm.TZ0_CFG0_TZ0_F2_OST
            | Mcpwm.TZ0_CFG0_TZ0_SW_OST;
        int actions = Field.Of(Mcpwm.TZ0_CFG0_TZ0_A_CBC_U, ForceLow) | Field.Of(Mcpwm.TZ0_CFG0_TZ0_A_OST_U, ForceLow)
            | Field.Of(Mcpwm.TZ0_CFG0_TZ0_B_CBC_U, ForceLow) | Field.Of(Mcpwm.TZ0_CFG0_TZ0_B_OST_U, ForceLow);
        int entries = 2 * operators;

        enable.SkipIfAny(entries, Register(Mcpwm.FAULT_DETECT), LiveLatchingFaults);
        for (int index = 0; index < operators; index++)
        {
            bus.Write(OperatorRegister(index, Mcpwm.TZ0_CFG0), Sources | actions);
            PulseLatch(enable, index, Mcpwm.TZ0_CFG1_TZ0_CLR_OST);
        }

        enable.SkipIfNone(entries, Register(Mcpwm.INT_RAW), LatchingFaultFlags);
        for (int index = operators - 1; index >= 0; index--)
        {
            PulseLatch(enable, index, Mcpwm.TZ0_CFG1_TZ0_FORCE_OST);
            PulseLatch(disable, index, Mcpwm.TZ0_CFG1_TZ0_FORCE_OST);
        }
    }

    public void ListenForFault(int fault, int pin)
    {
        int activeHigh = (Mcpwm.FAULT_DETECT_F0_EN | Mcpwm.FAULT_DETECT_F0_POLE) << fault;
        gpio.Listen(_firstFault + fault, pin, pullsUp: true);
        bus.Modify(Register(Mcpwm.FAULT_DETECT), activeHigh, activeHigh);
    }

    /// <summary>Flags a pin's rising edges, and takes the time since timer 0 began its cycle, at 80 MHz.</summary>
    public void Capture(int channel, int pin)
    {
        gpio.Listen(_firstCapture + channel, pin);
        bus.Write(
            Register(Mcpwm.CAP_TIMER_CFG),
            Mcpwm.CAP_TIMER_CFG_CAP_TIMER_EN | Mcpwm.CAP_TIMER_CFG_CAP_SYNCI_EN
            | Field.Of(Mcpwm.CAP_TIMER_CFG_CAP_SYNCI_SEL, FirstTimerSync));
        bus.Write(
            Register(Mcpwm.CAP_CH0_CFG + (4 * channel)),
            Mcpwm.CAP_CH0_CFG_CAP0_EN | Field.Of(Mcpwm.CAP_CH0_CFG_CAP0_MODE, RisingEdge));
    }

    /// <param name="output">0 for A, 1 for B.</param>
    public void Connect(int index, int output, int pin) => gpio.Drive(pin, _firstOutput + (2 * index) + output);

    private void PulseLatch(Plan plan, int index, int bit)
    {
        // Blocked pulses come back at zero.
        const int Idle = (AtZero << 1) & Mcpwm.TZ0_CFG1_TZ0_CBCPULSE;
        int control = OperatorRegister(index, Mcpwm.TZ0_CFG1);
        plan.Put(control, Idle | bit);
        plan.Put(control, Idle);
    }
}
