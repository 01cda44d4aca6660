using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Plant;

/// <summary>An inverter's power stage with its lamps: what every kind of stage shows to adapters and instruments.</summary>
public abstract class PowerStage
{
    /// <summary>From a lamp's hot end to ground. It drains the charge that a lamp leaves there when it goes out.</summary>
    protected const double InsulationOhms = 200e6;

    // A longer gap between zero crossings is a pause, not a half cycle.
    private const double LongestHalfCycleSeconds = 200e-6;

    private readonly Scheduler _scheduler;
    private readonly long _longestHalfCycle;
    private readonly Part _supply;
    private readonly Probe _supplyVoltage;
    private Circuit? _circuit;
    private long _lastCrossing = long.MinValue / 2;

    protected PowerStage(Scheduler scheduler)
    {
        _scheduler = scheduler;
        _longestHalfCycle = scheduler.ToClocks(LongestHalfCycleSeconds);
        _supply = Netlist.Source("supply", "bat", Netlist.Ground, 0);
        _supplyVoltage = Netlist.SpotVoltage("bat", Netlist.Ground);
        InputCurrent = Netlist.Current(_supply, reversed: true);
    }

    public Netlist Netlist { get; } = new();

    /// <summary>Made on first use, by when the netlist must be whole.</summary>
    public Circuit Circuit => _circuit ??= new Circuit(Netlist, _scheduler);

    public Probe SupplyVoltage => _supplyVoltage;

    public Probe InputCurrent { get; }

    public abstract IReadOnlyList<Lamp> Lamps { get; }

    /// <summary>The transformer's output.</summary>
    public abstract Probe TransformerVoltage { get; }

    /// <summary>Across the lamp-current sense resistor.</summary>
    public abstract Probe SenseVoltage { get; }

    /// <summary>Half cycles of the lamp's frequency so far.</summary>
    public long HalfCycles { get; private set; }

    /// <summary>The time that <see cref="HalfCycles"/> took, without pauses.</summary>
    public long HalfCycleClocks { get; private set; }

    public void SetSupply(double volts) => Circuit.SetState(_supply, volts);

    protected void CountZeroCrossing()
    {
        long clocks = _scheduler.Now - _lastCrossing;
        _lastCrossing = _scheduler.Now;
        if (clocks > _longestHalfCycle)
            return;

        HalfCycles++;
        HalfCycleClocks += clocks;
    }
}
