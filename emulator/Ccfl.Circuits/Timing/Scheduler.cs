namespace Ccfl.Circuits.Timing;

/// <summary>Emulated time, in whole clocks. It fires alarms in order and advances the circuits between them.</summary>
public sealed class Scheduler
{
    // The pending alarms form a ring through this one, which is never due.
    private readonly Alarm _ring;
    private Circuit[] _circuits = [];

    // The time that every circuit has reached.
    private long _settled;

    public Scheduler(int clockHz)
    {
        ClockHz = clockHz;
        _ring = new Alarm(this, () => { }) { Due = long.MaxValue };
        _ring.Next = _ring.Previous = _ring;
    }

    public int ClockHz { get; }

    public long Now { get; private set; }

    public double NowSeconds => ToSeconds(Now);

    public long ToClocks(double seconds) => (long)Math.Round(seconds * ClockHz);

    public double ToSeconds(long clocks) => (double)clocks / ClockHz;

    public void At(long due, Action action) => new Alarm(this, action).SetAt(due);

    public void Every(long clocks, Action action)
    {
        Alarm? alarm = null;
        alarm = new Alarm(this, () =>
        {
            alarm!.SetAfter(clocks);
            action();
        });
        alarm.SetAfter(clocks);
    }

    /// <summary>Runs up to and including <paramref name="end"/>.</summary>
    public void RunUntil(long end)
    {
        // An alarm may itself run time on, and past this end.
        while (_settled <= end)
        {
            long horizon = Math.Min(end, _ring.Next.Due);
            foreach (Circuit circuit in _circuits)
            {
                while (circuit.Time < horizon && circuit.AdvanceToCrossing(horizon))
                {
                    Now = circuit.Time;
                    circuit.ReportCrossings();
                    horizon = Math.Min(end, _ring.Next.Due);
                }
            }

            Now = _settled = horizon;
            Alarm first = _ring.Next;
            if (first.Due > end)
                return;
            first.Fire();
        }
    }

    /// <summary>
    /// Circuits advance one after another, so one may be ahead of another's crossing, though never past an alarm.
    /// That is exact as long as no comparator of one circuit drives a switch of another.
    /// </summary>
    internal void Add(Circuit circuit) => _circuits = [.. _circuits, circuit];

    internal void Insert(Alarm alarm)
    {
        Alarm later = _ring.Next;
        while (later.Due <= alarm.Due)
            later = later.Next;

        alarm.Next = later;
        alarm.Previous = later.Previous;
        later.Previous.Next = alarm;
        later.Previous = alarm;
    }
}
