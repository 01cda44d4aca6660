using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Firmware;

namespace Ccfl.Scenarios.Expectations;

/// <summary>The controller's state, fault or warning is as given, at a time or throughout a window.</summary>
internal sealed record StatusExpectation(Place Place, Window Window, ControllerState? State, Fault? Fault, Fault? Warning) : Expectation(Place, Window)
{
    public override Func<RunResult, Outcome> Watch(Simulation simulation)
    {
        Outcome? outcome = null;
        simulation.At(Window.FromSeconds, Check);
        simulation.At(Window.ToSeconds, Check);
        simulation.Inverter.Timeline.StateChanged += Check;
        simulation.Meter.FrameEnded += Check;
        return _ => outcome!;

        void Check()
        {
            bool holds = simulation.State == (State ?? simulation.State) && simulation.Fault == (Fault ?? simulation.Fault)
                && simulation.Warning == (Warning ?? simulation.Warning);
            if (!Window.Holds(simulation.NowSeconds) || (outcome is not null && (holds || !outcome.Passed)))
                return;

            string measured = Describe(simulation.State, Shown(simulation.Fault, Fault), Shown(simulation.Warning, Warning));
            outcome = new Outcome(Place, holds, $"{Describe(State, Fault, Warning)} {Window}", measured, holds ? null : simulation.NowSeconds);
        }
    }

    private static Fault? Shown(Fault measured, Fault? expected) => measured != Firmware.Fault.None || expected is not null ? measured : null;

    private static string Describe(ControllerState? state, Fault? fault, Fault? warning) => string.Join(", ", new[]
    {
        state is { } knownState ? $"state {Names.Of(knownState)}" : null,
        fault is { } knownFault ? $"fault {Names.Of(knownFault)}" : null,
        warning is { } knownWarning ? $"warning {Names.Of(knownWarning)}" : null,
    }.OfType<string>());
}
