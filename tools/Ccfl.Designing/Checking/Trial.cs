using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Emulator.Faults;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Designing.Checking;

/// <summary>One simulation of a board at one corner, which something is done to.</summary>
internal abstract class Trial
{
    private const double SliceSeconds = 5e-3;

    // The seven retries of a piezo controller, and a bridge's usual fault timer, take less.
    private const double SearchSeconds = 1.5;

    // A lamp at -55 °C waits 0.3 s to strike.
    private const double ColdStartSeconds = 0.5;

    protected Trial(Board board, Corner corner)
    {
        Corner = corner;
        Simulation = new Simulation(board) { SupplyVolts = corner.Volts, Celsius = corner.Celsius, Brightness = 1 };
        Watch = new StressWatch(Simulation, corner);
    }

    public Corner Corner { get; }

    public Simulation Simulation { get; }

    public StressWatch Watch { get; }

    /// <summary>Whether the controller stopped for an open lamp. Null if none was put to it.</summary>
    public bool? FoundOpenLamp { get; private set; }

    protected CancellationToken Cancellation { get; private set; }

    protected bool IsRunning => Simulation.State == ControllerState.Running && Simulation.Warning == Fault.None;

    public void Run(CancellationToken cancellation)
    {
        Cancellation = cancellation;
        Run();

        // All trials are kept, to name the cause of a failure.
        foreach (Channel channel in Simulation.Inverter.Channels)
            channel.Stage.Circuit.DropTables();
    }

    protected abstract void Run();

    protected RunResult Wait(double seconds) => Simulation.RunUntil(Simulation.NowSeconds + seconds, Cancellation);

    /// <summary>Tells whether it came true in time.</summary>
    protected bool WaitUntil(Func<bool> condition, double mostSeconds)
    {
        double endSeconds = Simulation.NowSeconds + mostSeconds;
        while (!condition() && Simulation.NowSeconds < endSeconds)
        {
            Cancellation.ThrowIfCancellationRequested();
            Simulation.Advance(SliceSeconds);
        }

        return condition();
    }

    /// <summary>Until a sound board has long been steady, however cold its lamps.</summary>
    protected RunResult Start()
    {
        RunResult run = Simulation.Settle(Cancellation);
        bool wasLate =
            run.Events.Any(each => each.Kind == EventKind.LampStruck && each.TimeSeconds > run.SimulatedSeconds - 0.3);
        return Simulation.State != ControllerState.Fault && (wasLate || !IsRunning) ? Wait(ColdStartSeconds) : run;
    }

    /// <param name="place">Which lamp of each transformer, from 0, or null for all.</param>
    protected void OpenLamps(int? place)
    {
        int lampsEach = Simulation.Board.Channels[0].Lamps.Count;
        foreach (int index in Enumerable.Range(0, Simulation.Faults.LampCount)
            .Where(index => index % lampsEach == (place ?? index % lampsEach)))
        {
            Simulation.Faults.Inject(new InjectedFault(FaultKind.LampOpen) { Lamp = index + 1 });
        }
    }

    /// <summary>A fault timer that is too long to wait for must at least run without a break.</summary>
    protected void AwaitShutdown()
    {
        double warnedSeconds = 0;
        Simulation.Meter.FrameEnded += () =>
            warnedSeconds = Simulation.Warning == Fault.None ? 0 : warnedSeconds + Meter.FrameSeconds;
        bool hasStopped = WaitUntil(() => Simulation.State == ControllerState.Fault, SearchSeconds);
        FoundOpenLamp = hasStopped || (Simulation.Board.Has(Keys.FaultCapacitor) && warnedSeconds > SearchSeconds / 2);
    }
}
