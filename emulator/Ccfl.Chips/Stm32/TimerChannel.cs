using System.Runtime.CompilerServices;

namespace Ccfl.Chips.Stm32;

/// <summary>One capture/compare channel of a <see cref="TimerUnit"/>.</summary>
internal sealed class TimerChannel(PeripheralLine line, int flag)
{
    public const int Frozen = 0, ForcedLow = 4, ForcedHigh = 5, Pwm1 = 6, Pwm2 = 7;

    private bool _isCycleLost;

    public PeripheralLine Line { get; } = line;

    /// <summary>Its bit in SR.</summary>
    public int Flag { get; } = flag;

    public bool IsInput { get; set; }

    public bool IsEnabled { get; set; }

    public int Mode { get; set; }

    public bool IsPreloaded { get; set; }

    public bool ClearsOnEtr { get; set; }

    /// <summary>CCRx as software sees it.</summary>
    public int Written { get; set; }

    /// <summary>The value that the counter is compared with.</summary>
    public int Compare { get; set; }

    /// <summary>ETR has been high since the last update.</summary>
    public bool IsCleared { get; set; }

    /// <summary>The output stays low through the next cycle too.</summary>
    public bool LosesNextCycle { get; set; }

    /// <summary>OCxREF.</summary>
    public bool Reference { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartCycle() => (_isCycleLost, LosesNextCycle, IsCleared) = (LosesNextCycle, false, false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(int count)
    {
        bool isBeforeMatch = count < Compare;
        if (Mode >= Pwm1)
            Reference = isBeforeMatch == (Mode == Pwm1) && !IsCleared && !_isCycleLost;
        else if (Mode != Frozen)
            Reference = Mode == ForcedHigh;
    }

    public void Reset()
    {
        IsInput = IsEnabled = IsPreloaded = ClearsOnEtr = IsCleared = LosesNextCycle = _isCycleLost = Reference = false;
        Mode = Written = Compare = 0;
    }
}
