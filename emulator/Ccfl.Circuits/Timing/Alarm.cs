namespace Ccfl.Circuits.Timing;

/// <summary>A reusable event. Alarms due at the same clock fire in the order in which they were set.</summary>
public sealed class Alarm
{
    private readonly Scheduler _scheduler;
    private readonly Action _action;

    public Alarm(Scheduler scheduler, Action action)
    {
        _scheduler = scheduler;
        _action = action;
        Next = Previous = this;
    }

    public bool IsSet { get; private set; }

    internal long Due { get; set; }

    internal Alarm Next { get; set; }

    internal Alarm Previous { get; set; }

    public void SetAfter(long clocks) => SetAt(_scheduler.Now + clocks);

    public void SetAt(long due)
    {
        Cancel();
        Due = Math.Max(due, _scheduler.Now);
        IsSet = true;
        _scheduler.Insert(this);
    }

    public void Cancel()
    {
        if (!IsSet)
            return;

        IsSet = false;
        Previous.Next = Next;
        Next.Previous = Previous;
    }

    internal void Fire()
    {
        Cancel();
        _action();
    }
}
