using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;

namespace Ccfl.Scenarios.Steps;

/// <summary>One thing done to the board.</summary>
internal abstract record Step(Place Place, double AtSeconds)
{
    public abstract string Description { get; }

    public abstract void Take(Operator hands);
}

/// <param name="OverSeconds">Zero for a jump.</param>
internal sealed record SetStep(Place Place, double AtSeconds, Control Control, double Value, double OverSeconds) : Step(Place, AtSeconds)
{
    public override string Description => OverSeconds > 0
        ? $"{Control.Name} ramps to {Control.Unit.Format(Value)} over {Unit.Second.Format(OverSeconds)}"
        : $"{Control.Name} set to {Control.Unit.Format(Value)}";

    public override void Take(Operator hands) => hands.Turn(Control, Value, OverSeconds);
}

internal sealed record PulseStep(Place Place, double AtSeconds, Control Control, double Hertz, double Duty) : Step(Place, AtSeconds)
{
    public override string Description => $"{Control.Name} pulses at {Unit.Hertz.Format(Hertz)}, {Unit.Percent.Format(Duty)} high";

    public override void Take(Operator hands) => hands.Pulse(Control, Hertz, Duty);
}

internal sealed record PowerStep(Place Place, double AtSeconds, bool On) : Step(Place, AtSeconds)
{
    public override string Description => On ? "power on" : "power off";

    public override void Take(Operator hands) => hands.Simulation.IsPowered = On;
}

internal sealed record FaultStep(Place Place, double AtSeconds, InjectedFault Fault) : Step(Place, AtSeconds)
{
    public override string Description => $"inject {Names.Of(Fault.Kind)} {Fault.Part}".TrimEnd()
        + (Fault.Lamp is { } lamp ? $" on lamp {lamp}" : "") + (Fault.Channel is { } channel ? $" on channel {channel}" : "");

    public override void Take(Operator hands) => hands.Simulation.Faults.Inject(Fault);
}

/// <param name="Kind">Null for all.</param>
internal sealed record ClearStep(Place Place, double AtSeconds, FaultKind? Kind, int? Lamp, string? Part, int? Channel) : Step(Place, AtSeconds)
{
    public override string Description => $"clear {(Kind is { } kind ? Names.Of(kind) : "all faults")} {Part}".TrimEnd();

    public override void Take(Operator hands) => hands.Simulation.Faults.Clear(Kind, Lamp, Part, Channel);
}
