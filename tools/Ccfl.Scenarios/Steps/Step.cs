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
internal sealed record SetStep(Place Place, double AtSeconds, Control Control, double Value, double OverSeconds)
    : Step(Place, AtSeconds)
{
    public override string Description => OverSeconds > 0
        ? $"{Control.Name} ramps to {Control.Unit.Format(Value)} over {Unit.Second.Format(OverSeconds)}"
        : $"{Control.Name} set to {Control.Unit.Format(Value)}";

    public override void Take(Operator hands) => hands.Turn(Control, Value, OverSeconds);
}

internal sealed record PulseStep(Place Place, double AtSeconds, Control Control, double Hertz, double Duty)
    : Step(Place, AtSeconds)
{
    public override string Description =>
        $"{Control.Name} pulses at {Unit.Hertz.Format(Hertz)}, {Unit.Percent.Format(Duty)} high";

    public override void Take(Operator hands) => hands.Pulse(Control, Hertz, Duty);
}

/// <param name="Volts">From peak to peak for ripple, and rms for noise. Zero ends it.</param>
/// <param name="RippleHertz">Null for noise.</param>
internal sealed record DisturbStep(Place Place, double AtSeconds, Control Control, double Volts, double? RippleHertz)
    : Step(Place, AtSeconds)
{
    public override string Description => (Volts, RippleHertz) switch
    {
        (0, null) => $"noise on {Control.Name} ends",
        (0, _) => $"ripple on {Control.Name} ends",
        (_, { } hertz) =>
            $"ripple on {Control.Name}, {Unit.Volt.Format(Volts)} from peak to peak at {Unit.Hertz.Format(hertz)}",
        _ => $"noise on {Control.Name}, {Unit.Volt.Format(Volts)} rms",
    };

    public override void Take(Operator hands)
    {
        Disturbance disturbance = hands.Simulation.DisturbanceOn(Control.Pin);
        if (RippleHertz is { } hertz)
            disturbance.SetRipple(Volts, hertz);
        else
            disturbance.SetNoise(Volts);
    }
}

internal sealed record PowerStep(Place Place, double AtSeconds, bool On) : Step(Place, AtSeconds)
{
    public override string Description => On ? "power on" : "power off";

    public override void Take(Operator hands) => hands.Simulation.IsPowered = On;
}

internal sealed record FaultStep(Place Place, double AtSeconds, InjectedFault Fault) : Step(Place, AtSeconds)
{
    public override string Description => $"inject {Names.Of(Fault.Kind)} {Fault.Part}".TrimEnd()
        + (Fault.Lamp is { } lamp ? $" on lamp {lamp}" : "")
        + (Fault.Channel is { } channel ? $" on channel {channel}" : "");

    public override void Take(Operator hands) => hands.Simulation.Faults.Inject(Fault);
}

/// <param name="Kind">Null for all.</param>
internal sealed record ClearStep(Place Place, double AtSeconds, FaultKind? Kind, int? Lamp, string? Part, int? Channel)
    : Step(Place, AtSeconds)
{
    public override string Description =>
        $"clear {(Kind is { } kind ? Names.Of(kind) : "all faults")} {Part}".TrimEnd();

    public override void Take(Operator hands) => hands.Simulation.Faults.Clear(Kind, Lamp, Part, Channel);
}
