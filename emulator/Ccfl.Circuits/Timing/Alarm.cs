using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Timing;

/// <summary>A reusable event. Alarms due at the same clock fire in the order in which they were set.</summary>
public sealed class Alarm(Scheduler scheduler, Action action)
{
    public bool IsSet { get; private set; }

    /// <summary>Its number in the queue, or zero while it has none.</summary>
    internal int Number { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetAfter(long clocks) => SetAt(scheduler.Now + clocks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetAt(long due)
    {
        if (IsSet)
            scheduler.Alarms.Remove(this);
        IsSet = true;
        scheduler.Alarms.Add(this, Math.Max(due, scheduler.Now));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cancel()
    {
        if (!IsSet)
            return;

        IsSet = false;
        scheduler.Alarms.Remove(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Fire()
    {
        IsSet = false;
        action();
    }
}
