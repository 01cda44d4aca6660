using static Ccfl.Chips.Cortex.ExceptionNumber;

namespace Ccfl.Chips.Cortex;

/// <summary>
/// Which exceptions are enabled, pending and active, and their priorities, by <see cref="ExceptionNumber"/>.
/// The host's NVIC and system control registers are views of this. A lower priority number is more urgent.
/// </summary>
internal sealed class ExceptionState
{
    /// <summary>The priority of thread mode, which any exception can preempt.</summary>
    public const int ThreadPriority = 256;

    private static readonly UInt128 AlwaysEnabled =
        Bit(Nmi) | Bit(HardFault) | Bit(SvCall) | Bit(PendSv) | Bit(SysTick);

    private readonly byte[] priorities = new byte[Count];
    private UInt128 enabled = AlwaysEnabled;
    private UInt128 pending;
    private UInt128 active;

    /// <summary>The bits of a priority that the chip has. The STM32F767 has the top four.</summary>
    public byte PriorityMask { get; set; } = 0xF0;

    /// <summary>AIRCR.PRIGROUP: the highest bit of a priority that has no say in preemption.</summary>
    public int PriorityGroup { get; set; }

    /// <summary>SCR.SEVONPEND.</summary>
    public bool PendingIsEvent { get; set; }

    /// <summary>The event register, which WFE waits for and clears.</summary>
    public bool HasEvent { get; set; }

    public int ActiveCount => (int)UInt128.PopCount(active);

    /// <summary>The enabled and pending exception that is next in turn, or <see cref="None"/>.</summary>
    public int MostUrgentPending => MostUrgentOf(pending & enabled);

    /// <summary>The priority that the running handlers give the core.</summary>
    public int ActivePriority => active == 0 ? ThreadPriority : GroupPriorityOf(MostUrgentOf(active));

    public bool IsEnabled(int number) => (enabled & Bit(number)) != 0;

    public bool IsPending(int number) => (pending & Bit(number)) != 0;

    public bool IsActive(int number) => (active & Bit(number)) != 0;

    /// <summary>For an interrupt, or one of the three faults that SHCSR enables.</summary>
    public void SetEnabled(int number, bool value) => enabled = With(enabled, number, value) | AlwaysEnabled;

    public void SetPending(int number, bool value)
    {
        HasEvent |= PendingIsEvent && value && !IsPending(number);
        pending = With(pending, number, value);
    }

    public void SetActive(int number, bool value) => active = With(active, number, value);

    public void SetPriority(int number, int priority) => priorities[number] = (byte)(priority & PriorityMask);

    public int PriorityOf(int number) => number switch
    {
        Nmi => -2,
        HardFault => -1,
        _ => priorities[number],
    };

    public int GroupPriorityOf(int number) => GroupOf(PriorityOf(number));

    /// <summary>The part of a priority that decides preemption.</summary>
    public int GroupOf(int priority) => priority < 0 ? priority : priority & (-2 << PriorityGroup);

    public void Reset()
    {
        Array.Clear(priorities);
        enabled = AlwaysEnabled;
        pending = 0;
        active = 0;
        PriorityGroup = 0;
        PendingIsEvent = false;
        HasEvent = false;
    }

    private static UInt128 Bit(int number) =>
        number is >= 0 and < Count
            ? UInt128.One << number
            : throw new NotModelledException($"Cortex-M7: there is no exception {number}.");

    private static UInt128 With(UInt128 set, int number, bool value) => value ? set | Bit(number) : set & ~Bit(number);

    /// <summary>Of equal priorities, the lowest number wins.</summary>
    private int MostUrgentOf(UInt128 set)
    {
        int best = None;
        for (; set != 0; set &= set - 1)
        {
            int number = (int)UInt128.TrailingZeroCount(set);
            if (best == None || PriorityOf(number) < PriorityOf(best))
                best = number;
        }

        return best;
    }
}
