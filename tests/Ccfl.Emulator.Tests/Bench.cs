using Ccfl.Boards;
using Ccfl.Emulator.Hosting;

namespace Ccfl.Emulator.Tests;

/// <summary>Short ways to start and read a simulation.</summary>
internal static class Bench
{
    /// <summary>
    /// A buck board gets a MODE capacitor that enables the output as soon as it is set up, and ends blanking 48 ms later.
    /// </summary>
    public static Simulation Quick(string board, params IEnumerable<string> changes) => new(Board.Load(board, board switch
    {
        "ucc3972" or "ucc3973" or "ucc3973-monitor" => ["controller.mode-capacitor=480nF", .. changes],
        "ucc3974" => ["controller.mode-capacitor=120nF", .. changes],
        _ => changes,
    }));

    /// <summary>As <see cref="Quick"/>, on the native image.</summary>
    public static Simulation Native(string board, params IEnumerable<string> changes) => Quick(board, [NativeRuntime.Change, .. changes]);

    public static NativeMicrocontroller Native(this Simulation simulation) => (NativeMicrocontroller)simulation.Mcu;

    public static InterpretedMicrocontroller Interpreted(this Microcontroller mcu) => (InterpretedMicrocontroller)mcu;

    public static RunResult To(this Simulation simulation, double seconds) =>
        simulation.RunUntil(seconds, TestContext.Current.CancellationToken);

    /// <summary>Runs to a time and reads something at that very time. A run itself may go on to the end of a tick.</summary>
    public static T ReadAt<T>(this Simulation simulation, double seconds, Func<T> read)
    {
        List<T> taken = [];
        simulation.At(seconds, () => taken.Add(read()));
        simulation.To(seconds);
        return taken[0];
    }

    public static LampResult Lamp(this RunResult run) => run.Channels[0].Lamps[0];

    public static double TimeOf(this RunResult run, EventKind kind) =>
        Assert.Single(run.Events, happened => happened.Kind == kind).TimeSeconds;
}
