using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Hosting;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Plant;

namespace Ccfl.Emulator.Watching;

/// <summary>Notes what the controller and the lamps do, as events.</summary>
internal sealed class Timeline
{
    /// <summary>Later events are announced but not kept, so that memory stays bounded.</summary>
    public const int MostEvents = 10_000;

    // Longer than the gap between the slowest bursts, and about what an eye notices.
    private const double VisibleGapSeconds = 0.025;

    private readonly List<RunEvent> _events = [];
    private readonly HashSet<Lamp> _shining = [];
    private readonly Scheduler _scheduler;
    private readonly Microcontroller _mcu;
    private bool _outputEnabled, _blankingEnded;

    public Timeline(Scheduler scheduler, Microcontroller mcu, Wire stallTimeout, IEnumerable<Lamp> lamps, Meter meter)
    {
        _scheduler = scheduler;
        _mcu = mcu;
        mcu.StatusChanged += NoteStatus;
        stallTimeout.Changed += NoteStall;
        foreach (Lamp lamp in lamps)
        {
            lamp.LitChanged += lit =>
            {
                if (lit && _shining.Add(lamp))
                    Add(EventKind.LampStruck);
            };
            meter.FrameEnded += () => NoteDarkness(lamp);
        }
    }

    public event Action<RunEvent>? Added;

    public event Action? StateChanged;

    public IReadOnlyList<RunEvent> Events => _events;

    public ControllerState State { get; private set; }

    public Fault Fault { get; private set; }

    public Fault Warning { get; private set; }

    /// <summary>Whether the lamp is lit, or only resting between bursts.</summary>
    public bool IsShining(Lamp lamp) => _shining.Contains(lamp);

    private void NoteStatus()
    {
        Controller? controller = _mcu.Controller;
        bool blankingEnded = controller?.BlankingEnded ?? false, outputEnabled = controller?.OutputEnabled ?? false;
        Fault fault = controller?.Fault ?? Fault.None, warning = controller?.Warning ?? Fault.None;

        // Late firmware learns of the cut-off one tick after hardware made it.
        if (Fault == Fault.FirmwareStalled && outputEnabled)
            return;

        if (outputEnabled != _outputEnabled && fault == Fault.None)
            Add(outputEnabled ? EventKind.OutputEnabled : EventKind.OutputDisabled);
        if (blankingEnded && !_blankingEnded)
            Add(EventKind.BlankingEnded);
        if (warning != Warning && warning != Fault.None)
            Add(EventKind.Warning, Names.Of(warning));

        (_outputEnabled, _blankingEnded, Warning) = (outputEnabled, blankingEnded, warning);
        NoteFault(fault, controller?.State ?? ControllerState.Off);
    }

    // Frozen firmware cannot speak for itself, so the latched break speaks for it.
    private void NoteStall(bool timedOut)
    {
        if (!timedOut || !_outputEnabled || Fault != Fault.None)
            return;

        Add(EventKind.StallTimeout);
        NoteFault(Fault.FirmwareStalled, ControllerState.Fault);
    }

    private void NoteFault(Fault fault, ControllerState state)
    {
        Fault before = Fault;
        bool isNewState = state != State;
        (Fault, State) = (fault, state);
        if (isNewState)
            StateChanged?.Invoke();
        if (fault == before)
            return;

        if (fault == Fault.None)
            Add(EventKind.FaultCleared);
        else
            Add(before == Fault.None ? EventKind.Fault : EventKind.FaultRevised, Names.Of(fault));
    }

    private void NoteDarkness(Lamp lamp)
    {
        if (!lamp.IsLit && lamp.WentOutAt is { } since && _scheduler.ToSeconds(_scheduler.Now - since) > VisibleGapSeconds && _shining.Remove(lamp))
            Add(new RunEvent(_scheduler.ToSeconds(since), EventKind.LampOut));
    }

    private void Add(EventKind kind, string? detail = null) => Add(new RunEvent(_scheduler.NowSeconds, kind, detail));

    private void Add(RunEvent added)
    {
        if (_events.Count < MostEvents)
            _events.Insert(_events.FindLastIndex(other => other.TimeSeconds <= added.TimeSeconds) + 1, added);
        Added?.Invoke(added);
    }
}
