using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Firmware;

namespace Ccfl.Scenarios.Expectations;

/// <summary>The controller's state, fault or warning is as given, at a time or throughout a window.</summary>
internal sealed record StatusExpectation(
    Place Place, Window Window, ControllerState? State, Fault? Fault, Fault? Warning) : Expectation(Place, Window)
{
    public override string Expected => $"{Describe(State, Fault, Warning)} {Window}";

    public bool Allows(ControllerState state, Fault fault, Fault warning) =>
        state == (State ?? state) && fault == (Fault ?? fault) && warning == (Warning ?? warning);

    public string Show(ControllerState state, Fault fault, Fault warning) =>
        Describe(state, Shown(fault, Fault), Shown(warning, Warning));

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
            bool holds = Allows(simulation.State, simulation.Fault, simulation.Warning);
            if (Window.Holds(simulation.NowSeconds) && (outcome is null || (!holds && outcome.Passed)))
            {
                outcome = new Outcome(
                    Place, holds, Expected,
                    Show(simulation.State, simulation.Fault, simulation.Warning),
                    holds ? null : simulation.NowSeconds);
            }
        }
    }

    private static Fault? Shown(Fault measured, Fault? expected) =>
        measured != Firmware.Fault.None || expected is not null ? measured : null;

    private static string Describe(ControllerState? state, Fault? fault, Fault? warning) => string.Join(", ", new[]
    {
        state is { } knownState ? $"state {Names.Of(knownState)}" : null,
        fault is { } knownFault ? $"fault {Names.Of(knownFault)}" : null,
        warning is { } knownWarning ? $"warning {Names.Of(knownWarning)}" : null,
    }.OfType<string>());
}
