using Ccfl.Adapters.Emulation;
using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator;
using Ccfl.Emulator.Hosting;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// A test socket for a replaced controller, with no power stage. It drives the pads and watches the gates.
/// </summary>
internal abstract class Tester
{
    public const string AdapterPart = "The adapter has other parts here. Its schematic gives them.";
    public const string OwnRegulator = "The microcontroller has its own regulator.";
    public const string SampledIntegrator = "The amplifier is a sampled integrator, whose gain at DC is unlimited.";

    // Every adapter's power module starts here.
    private const double PowerOnVolts = 3;

    private double _sensePeakVoltsPerPadVolt;

    protected Tester(Board board)
    {
        Scheduler = new Scheduler(McuKind.Named(board[Keys.Mcu]).DrawClockHz((int)board[Keys.AdapterSample]));
        (Sense, Network) = (new CurrentSource(Scheduler), new Network(Scheduler));
    }

    /// <summary>When the tests began.</summary>
    public double ReadySeconds { get; private set; }

    public Adapter Adapter { get; private set; } = null!;

    /// <summary>On the first gate.</summary>
    public PulseMeter Out { get; private set; } = null!;

    public Scheduler Scheduler { get; }

    public Dictionary<string, InputPin> Pins { get; } = [];

    /// <summary>The power stage's supply, where "supply" is only the chip's.</summary>
    protected double? StageVolts { get; init; }

    /// <summary>Below the lock-out, and enough to keep the power module running.</summary>
    protected virtual double BootVolts => PowerOnVolts;

    protected CurrentSource Sense { get; }

    protected Network Network { get; }

    /// <summary>
    /// Sets a pad: "supply", an input by its name, or "feedback".
    /// That is a sine of lamp current, in the volts that it would give the chip.
    /// </summary>
    public virtual Tester Set(string pad, double volts)
    {
        if (pad == "supply")
            Adapter.SetSupply(StageVolts ?? volts, volts);
        else if (pad == "feedback")
            Sense.SetSine(volts * _sensePeakVoltsPerPadVolt);
        else
            Pins[pad].Volts = volts;
        return this;
    }

    public Tester Pulse(string pad, double hertz, double duty)
    {
        Pins[pad].Pulse(hertz, duty);
        return this;
    }

    public Tester Wait(double seconds)
    {
        Scheduler.RunUntil(Scheduler.Now + Scheduler.ToClocks(seconds));
        return this;
    }

    public Pulses Measure(double seconds = 2e-3) => Out.During(() => Wait(seconds));

    /// <summary>The bursts of the first gate: their rate, and the share of the time that they last.</summary>
    public Pulses MeasureBursts(double seconds)
    {
        // A one-shot that bridges the slowest cycle makes each burst one pulse, and that much too long.
        const double HoldSeconds = 30e-6;
        var burst = new Delay(Scheduler, 0, HoldSeconds, new Wire());
        Adapter.Gates[0].Drive(burst.Set);
        Wait(HoldSeconds);
        Pulses bursts = new PulseMeter(burst.Output, Scheduler).During(() => Wait(seconds));
        return bursts with { Duty = bursts.Duty - (HoldSeconds * bursts.Hertz) };
    }

    /// <summary>The mean time from one gate's edge to the next edge of another that goes the given way.</summary>
    /// <param name="periodSeconds">
    /// If given, an edge that comes just before the other is early, and not a whole period late.
    /// </param>
    public double? MeasureDelay(
        int fromGate, bool fromRising, int toGate, bool toRising, double periodSeconds = double.PositiveInfinity)
    {
        List<double> delays = [];
        long? start = null;
        Adapter.Gates[fromGate].Changed += high => start = high == fromRising ? Scheduler.Now : start;
        Adapter.Gates[toGate].Changed += high =>
        {
            if (high == toRising && start is { } since)
                delays.Add(Scheduler.ToSeconds(Scheduler.Now - since));
        };
        Wait(1e-3);
        return delays.Count > 0 ? delays.Average(Unwrap) : null;

        // An edge just before the other's is no whole period late.
        double Unwrap(double seconds) => seconds > 0.9 * periodSeconds ? Math.Abs(periodSeconds - seconds) : seconds;
    }

    /// <summary>The start and stop levels of a supply.</summary>
    public static (double? Start, double? Stop) MeasureLockOut(Func<Tester> started, double low, double high)
    {
        return (Search.Boundary(low, high, StartsAt), Search.Boundary(high, low, StopsAt));

        bool StartsAt(double volts) =>
            started().Set("supply", low).Wait(0.003).Set("supply", volts).Wait(0.02).Measure().Any;

        bool StopsAt(double volts) => !started().Set("supply", volts).Wait(0.005).Measure().Any;
    }

    /// <summary>The top of a spike of lamp current, in the volts of a pad that regulates the rectified mean.</summary>
    protected void SetSpike(double padVolts) => Sense.SetLevel(padVolts * _sensePeakVoltsPerPadVolt * 2 / Math.PI);

    /// <param name="feedbackAtRatedVolts">The pad voltage that stands for rated current.</param>
    protected void Seat(Adapter adapter, Design design, double feedbackAtRatedVolts)
    {
        Adapter = adapter;
        for (int channel = 0; channel < adapter.Schematic.Shunts.Count; channel++)
            adapter.Sense(channel, Sense.Volts, new DrivenSignal());
        Network.Start();
        Out = new PulseMeter(adapter.Gates[0], Scheduler);
        double ratedPeakAmps = Math.Sqrt(2) * design.Lamps.Sum(lamp => lamp[Keys.LampCurrent]);
        _sensePeakVoltsPerPadVolt = ratedPeakAmps
            * adapter.Specimen.ValueOf(adapter.Schematic.CurrentFilters[0].Negative) / feedbackAtRatedVolts;

        // The firmware sets itself up below every lock-out, so that the sheet's times start with the supply's step.
        Set("supply", PowerOnVolts).Set("supply", BootVolts);
        while (adapter.Mcu.WorstTickUnits == 0 && Scheduler.NowSeconds < 1)
            Wait(0.005);
        ReadySeconds = Scheduler.NowSeconds;
    }
}
