using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Timing;

/// <summary>Emulated time, in whole clocks. It fires alarms in order and advances the circuits between them.</summary>
public sealed class Scheduler(int clockHz)
{
    private Circuit[] _circuits = [];
    private AlarmQueue _alarms = new();

    // The time that every circuit has reached.
    private long _settled;

    // No circuit has a crossing before this, so alarms up to it need not ask them.
    private long _quietUntil;

    public int ClockHz { get; } = clockHz;

    public long Now { get; private set; }

    public double NowSeconds => ToSeconds(Now);

    internal ref AlarmQueue Alarms => ref _alarms;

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
            long due = _alarms.NextDue, horizon = Math.Min(end, due);
            if (horizon > _quietUntil && !AreQuietUntil(horizon))
                continue;

            Now = _settled = horizon;
            if (due > end)
                return;
            _alarms.TakeNext().Fire();
        }
    }

    /// <summary>
    /// Circuits advance one after another, so one may be ahead of another's crossing, though never past an alarm.
    /// That is exact as long as no comparator of one circuit drives a switch of another.
    /// </summary>
    internal void Add(Circuit circuit)
    {
        _circuits = [.. _circuits, circuit];
        ForgetLooks();
    }

    /// <summary>A circuit has been changed or moved on, and must be asked again.</summary>
    internal void ForgetLooks() => _quietUntil = long.MinValue;

    // It reports the first crossing that it finds, which may set an earlier alarm.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreQuietUntil(long horizon)
    {
        long quietUntil = long.MaxValue;
        foreach (Circuit circuit in _circuits)
        {
            while (circuit.QuietUntil < horizon)
            {
                if (!circuit.LookAhead(horizon))
                    continue;
                Now = circuit.QuietUntil;
                ForgetLooks();
                circuit.ReportCrossings();
                return false;
            }

            quietUntil = Math.Min(quietUntil, circuit.QuietUntil);
        }

        _quietUntil = quietUntil;
        return true;
    }
}
