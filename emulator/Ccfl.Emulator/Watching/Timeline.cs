using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Hosting;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;

namespace Ccfl.Emulator.Watching;

/// <summary>
/// Notes what the controllers and the lamps do, as events. With several controllers, its status is the worst of theirs.
/// </summary>
internal sealed class Timeline(Scheduler scheduler, Meter meter)
{
    /// <summary>Later events are announced but not kept, so that memory stays bounded.</summary>
    public const int MostEvents = 10_000;

    // Longer than the gap between the slowest bursts, and about what an eye notices.
    private const double VisibleGapSeconds = 0.025;

    private readonly List<RunEvent> _events = [];
    private readonly HashSet<Lamp> _shining = [];
    private readonly List<Status> _statuses = [];
    private readonly List<Lamp> _lamps = [];

    public event Action<RunEvent>? Added;

    public event Action? StateChanged;

    public IReadOnlyList<RunEvent> Events => _events;

    public ControllerState State { get; private set; }

    public Fault Fault { get; private set; }

    public Fault Warning { get; private set; }

    /// <summary>The lamps that were open, or had long been out, when the latest fault came.</summary>
    public IReadOnlyList<Lamp> DarkAtFault { get; private set; } = [];

    /// <summary>Whether the lamp was dark when the controller latched off, while another was lit.</summary>
    public bool IsSuspect(Lamp lamp) => DarkAtFault.Contains(lamp) && DarkAtFault.Count < _lamps.Count;

    /// <summary>Whether the lamp is lit, or only resting between bursts.</summary>
    public bool IsShining(Lamp lamp) => _shining.Contains(lamp);

    public void Watch(Microcontroller mcu, Wire stallTimeout, bool isOneOfMany)
    {
        int index = _statuses.Count;
        int? channel = isOneOfMany ? index + 1 : null;
        _statuses.Add(default);

        // Late firmware learns of a cut-off one tick after hardware made it.
        mcu.StatusChanged += () =>
        {
            if (_statuses[index].Fault != Fault.FirmwareStalled || !mcu.Status.OutputEnabled)
                Note(index, channel, mcu.Status);
        };

        // Frozen firmware cannot speak for itself, so the latched break speaks for it.
        stallTimeout.Changed += timedOut =>
        {
            if (!timedOut || !_statuses[index].OutputEnabled)
                return;
            Add(EventKind.StallTimeout, channel);
            Note(
                index, channel,
                _statuses[index] with
                {
                    State = ControllerState.Fault,
                    Fault = Fault.FirmwareStalled,
                    Warning = Fault.None,
                    OutputEnabled = false,
                });
        };
    }

    public void Watch(Wire wire, EventKind kind, int? channel) => wire.Changed += high =>
    {
        if (high)
            Add(kind, channel);
    };

    public void Watch(Lamp lamp, bool isOneOfMany)
    {
        _lamps.Add(lamp);
        int? number = isOneOfMany ? _lamps.Count : null;
        lamp.LitChanged += lit =>
        {
            if (lit && _shining.Add(lamp))
                Add(new RunEvent(scheduler.NowSeconds, EventKind.LampStruck) { Lamp = number });
        };
        meter.FrameEnded += () =>
        {
            if (!lamp.IsLit
                && lamp.WentOutAt is { } since
                && scheduler.ToSeconds(scheduler.Now - since) > VisibleGapSeconds
                && _shining.Remove(lamp))
            {
                Add(new RunEvent(scheduler.ToSeconds(since), EventKind.LampOut) { Lamp = number });
            }
        };
    }

    private void Note(int index, int? channel, Status now)
    {
        Status before = _statuses[index];
        if (now == before)
            return;

        _statuses[index] = now;
        ControllerState stateBefore = State;
        Fault = _statuses.Find(status => status.Fault != Fault.None).Fault;
        Warning = _statuses.Find(status => status.Warning != Fault.None).Warning;
        State = Fault != Fault.None ? ControllerState.Fault : _statuses.Min(status => status.State);
        if (State != stateBefore)
            StateChanged?.Invoke();

        if (before.Fault == Fault.None && now.Fault != Fault.None)
            DarkAtFault = _lamps.FindAll(lamp => lamp.IsOpen || !(IsShining(lamp) || lamp.IsDummy));
        if (now.Fault != before.Fault)
        {
            Add(
                now.Fault == Fault.None ? EventKind.FaultCleared
                    : before.Fault == Fault.None ? EventKind.Fault
                    : EventKind.FaultRevised,
                channel, now.Fault);
        }
        else if (now.OutputEnabled != before.OutputEnabled && now.Fault == Fault.None)
        {
            Add(now.OutputEnabled ? EventKind.OutputEnabled : EventKind.OutputDisabled, channel);
        }

        if (now.BlankingEnded && !before.BlankingEnded)
            Add(EventKind.BlankingEnded, channel);
        if (now.Retries > before.Retries)
            Add(EventKind.Retry, channel);
        if (now.Warning != before.Warning && now.Warning != Fault.None)
            Add(EventKind.Warning, channel, now.Warning);
    }

    private void Add(EventKind kind, int? channel, Fault cause = Fault.None) =>
        Add(new RunEvent(scheduler.NowSeconds, kind, cause == Fault.None ? null : Names.Of(cause))
        {
            Channel = channel,
        });

    private void Add(RunEvent added)
    {
        if (_events.Count < MostEvents)
            _events.Insert(_events.FindLastIndex(other => other.TimeSeconds <= added.TimeSeconds) + 1, added);
        Added?.Invoke(added);
    }
}
