using Ccfl.Boards;

namespace Ccfl.Emulator.Tests;

/// <summary>Short ways to start and read a simulation.</summary>
internal static class Bench
{
    /// <summary>With a MODE capacitor that enables the output at 23.5 ms and ends blanking at 70.5 ms.</summary>
    public static Simulation Quick(string board, params IEnumerable<string> changes) => new(Board.Load(board, ["controller.mode-capacitor=470nF", .. changes]));

    public static RunResult To(this Simulation simulation, double seconds) => simulation.RunUntil(seconds, TestContext.Current.CancellationToken);

    public static LampResult Lamp(this RunResult run) => run.Channels[0].Lamps[0];

    public static double TimeOf(this RunResult run, EventKind kind) => Assert.Single(run.Events, happened => happened.Kind == kind).TimeSeconds;
}
