using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// Stands in for the lamps, as the voltage that their current makes across the adapter's sense resistor.
/// A tank gives the sine.
/// </summary>
internal sealed class CurrentSource
{
    // No multiple of a tick's rate.
    private const double Hertz = 47_317, Farads = 1e-6, RadiansPerSecond = 2 * Math.PI * Hertz;

    // The solver damps any tank a little, so its sine is started afresh after this many cycles.
    private const int CyclesPerStart = 11;

    private readonly Circuit _circuit;
    private readonly Alarm _restart;
    private readonly long _restartClocks;
    private readonly Part _capacitor, _inductor, _level;
    private double _peakVolts;

    public CurrentSource(Scheduler scheduler)
    {
        var netlist = new Netlist();
        _capacitor = netlist.Capacitor("capacitor", "tank", Netlist.Ground, Farads);
        _inductor =
            netlist.Inductor("inductor", "tank", Netlist.Ground, 1 / (RadiansPerSecond * RadiansPerSecond * Farads));
        _level = netlist.Source("level", "sense", "tank", 0);
        netlist.Metered = Volts = netlist.Voltage("sense", Netlist.Ground);
        _circuit = new Circuit(netlist, scheduler);
        (_restart, _restartClocks) =
            (new Alarm(scheduler, () => SetSine(_peakVolts)), scheduler.ToClocks(CyclesPerStart / Hertz));
    }

    public Probe Volts { get; }

    /// <summary>It starts at a zero crossing.</summary>
    public void SetSine(double peakVolts)
    {
        Set(_peakVolts = peakVolts, 0);
        _restart.SetAfter(_restartClocks);
    }

    /// <summary>For the top of a spike.</summary>
    public void SetLevel(double volts)
    {
        Set(0, volts);
        _restart.Cancel();
    }

    private void Set(double peakVolts, double levelVolts)
    {
        _circuit.SetState(_capacitor, 0);
        _circuit.SetState(_inductor, peakVolts * RadiansPerSecond * Farads);
        _circuit.SetState(_level, levelVolts);
    }
}
