using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Circuits;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Captures;

/// <summary>A board with a probe on one of its waveforms, which can be run with further changes.</summary>
internal sealed class ProbedBoard
{
    private const double StepSeconds = 50e-9, WatchSeconds = 4e-3, LongestStartSeconds = 1.5;
    private const double SettlingSeconds = 0.07, RecheckSeconds = 0.03, SteadyShare = 0.0005;

    // The start is of no interest, so it is kept short. MODE is held low enough that a trial value trips nothing.
    private const string QuickMode = "100 nF";
    private const double HeldModeVolts = 2;

    private readonly MapNode _file;
    private readonly IReadOnlyList<Node> _changes;
    private readonly double _probeFarads;
    private readonly int _wave;

    /// <param name="signal">Names the waveform.</param>
    /// <exception cref="InputException">The board is bad, or has no such waveform.</exception>
    public ProbedBoard(MapNode file, IReadOnlyList<Node> changes, Node signal, double probeFarads)
    {
        (_file, _changes, _probeFarads) = (file, changes, probeFarads);
        Board = BoardLoader.Load(file, changes);
        IReadOnlyList<Waveform> waves = new Simulation(Board).Inverter.Waveforms;
        string typed = signal.AsText();
        string name = typed.StartsWith("wave.", StringComparison.OrdinalIgnoreCase) ? typed : $"wave.{typed}";
        Signal = new TextNode(signal.Place, signal.Key, name).AsChoice(waves.Select(wave => wave.Name));
        _wave = waves.Index().First(each => each.Item.Name == Signal).Index;
        Unit = waves[_wave].Unit;
        _ = Load([]);
    }

    public Board Board { get; }

    public string Signal { get; }

    public Unit Unit { get; }

    /// <summary>The first fault or retry of a board that does not end up running.</summary>
    public static RunEvent? FirstStop(RunResult run) => run.State == ControllerState.Running
        ? null
        : run.Events.FirstOrDefault(each => each.Kind is EventKind.Fault or EventKind.Retry);

    public static Node Change(string key, Unit unit, double value) =>
        new TextNode(new Place("--fit"), key, unit.Format(value, 7));

    /// <summary>
    /// The waveform once the board is steady, and how the run stands then.
    /// Of a board that does not run, it is the waveform just before its first stop, if it had one.
    /// </summary>
    /// <param name="isTrial">Starts quickly, with the open-lamp trip held off.</param>
    /// <exception cref="InputException">The changes make a bad board.</exception>
    public (Measured Wave, RunResult Run) Run(IReadOnlyList<Node> changes, bool isTrial, CancellationToken cancellation)
    {
        Node[] quick = isTrial && Board.Has(Keys.ModeCapacitor)
            ? [new TextNode(_file.Place, Keys.ModeCapacitor.Name, QuickMode)]
            : [];
        var simulation = new Simulation(Load([.. quick, .. changes]));
        if (isTrial)
        {
            StartQuickly(simulation, cancellation);
            return Watch(simulation, cancellation);
        }

        RunResult settled = simulation.Settle(cancellation);
        if (FirstStop(settled) is not { } stop)
            return Watch(simulation, cancellation);

        // A run repeats exactly. Hardware may have stopped the drive a tick or two before the firmware said so.
        var again = new Simulation(simulation.Board);
        again.RunUntil(Math.Max(0, stop.TimeSeconds - WatchSeconds - (2 * Board[Keys.Tick])), cancellation);
        return (Watch(again, cancellation).Wave, settled);
    }

    private (Measured Wave, RunResult Run) Watch(Simulation simulation, CancellationToken cancellation)
    {
        // A dimmed board is watched for a whole burst.
        double seconds = WatchSeconds + (Board[Keys.Brightness] < 1 ? 1 / Board.BurstHz : 0);
        Circuits.Timing.Scheduler scheduler = simulation.Inverter.Scheduler;
        long step = scheduler.ToClocks(StepSeconds), from = scheduler.Now + 1;
        double[] values = new double[scheduler.ToClocks(seconds) / step];
        var sampler = new Sampler(
            [simulation.Inverter.Waveforms[_wave].Probe],
            new SampleClock([(from, from + (values.Length * step))], step));
        RunResult run = simulation.RunUntil(simulation.NowSeconds + seconds + 1e-6, cancellation);
        for (int index = 0; index < values.Length; index++)
            values[index] = sampler.Read();
        return (Measured.Of(new Trace(scheduler.ToSeconds(step), values)), run);
    }

    private static void StartQuickly(Simulation simulation, CancellationToken cancellation)
    {
        simulation.Pins.GetValueOrDefault("mode")?.Volts = HeldModeVolts;
        simulation.RunUntil(simulation.Board.BootSeconds, cancellation);
        while (simulation.State is ControllerState.Off or ControllerState.Starting
            && simulation.NowSeconds < simulation.Board.BootSeconds + LongestStartSeconds)
        {
            simulation.Advance(0.01);
        }

        simulation.RunUntil(simulation.NowSeconds + SettlingSeconds, cancellation);

        // A lamp may light long before a sweep of the frequency has ended.
        Emulator.Measuring.Reading frequency = simulation.Meter[Gauge.Frequency];
        double earlierHertz;
        do
        {
            earlierHertz = frequency.Steady;
            simulation.RunUntil(simulation.NowSeconds + RecheckSeconds, cancellation);
        }
        while (Math.Abs(frequency.Steady - earlierHertz) > SteadyShare * earlierHertz
            && simulation.NowSeconds < simulation.Board.BootSeconds + LongestStartSeconds);
    }

    private Board Load(IReadOnlyList<Node> changes)
    {
        Board board = BoardLoader.Load(_file, _changes, changes);
        return _probeFarads > 0 ? BoardLoader.Load(_file, _changes, changes, [ProbeLoad(board.Actual)]) : board;
    }

    // The probe adds to whichever capacitance is already at its node.
    private Node ProbeLoad(Board board)
    {
        string[] parts = Signal.Split('.');
        int number = parts.Length > 2 ? int.Parse(parts[2], System.Globalization.CultureInfo.InvariantCulture) : 1;
        if (parts[1] == "transformer-voltage")
        {
            return Add(
                $"channel-{number}",
                board.Channels[number - 1],
                Keys.ResonantCapacitor,
                Math.Pow(board.Channels[number - 1][Keys.TurnsRatio], 2));
        }

        if (parts[1] != "lamp-voltage")
            throw Refusal($"a probe loads only the high-voltage side, and {Signal} is not there. Leave this out.");

        Board lamp = board.Lamps[number - 1];
        if (Parts.Piezo.Contains(board.Part))
            return Add("channel-1", lamp, Keys.PiezoOutput, 1);
        if (Parts.Buck.Contains(board.Part))
            return Add($"lamp-{number}", lamp, Keys.StrayCapacitance, 1);
        return lamp[Keys.BallastCapacitor] == 0
            ? Add($"lamp-{number}", lamp, Keys.ParallelCapacitor, 1)
            : throw Refusal(
                "the model of a bridge has no capacitance behind a ballast capacitor. "
                + "Leave this out, and expect the capture to read low.");

        Node Add(string owner, Board values, QuantityKey key, double times) =>
            Change($"{ActualValues.Prefix}{owner}.{key.Name}", key.Unit, values[key] + (times * _probeFarads)) with
            {
                Place = new Place("--probe-capacitance"),
            };

        static InputException Refusal(string why) => new(new Place("--probe-capacitance"), null, why);
    }
}
