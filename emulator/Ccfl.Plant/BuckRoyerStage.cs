using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using static Ccfl.Circuits.Netlist;

namespace Ccfl.Plant;

/// <summary>A Royer oscillator fed by a low-side buck (UCC3972/3, figure 1).</summary>
internal sealed class BuckRoyerStage : PowerStage
{
    // A line through a 5 µA Schottky diode's curve at 0.1 A and 0.5 A.
    private const double SchottkyVolts = 0.27, SchottkyOhms = 0.19;

    // The transistors change over this far past the tank's zero, which also lets a dying tank come to rest.
    private const double ChangeOverVolts = 0.005;

    // A smaller swing of the primary is no cycle: the tank is ringing out, or both transistors share the current.
    private const double LeastSwingVolts = 0.85;

    public BuckRoyerStage(BuckRoyerParts parts, Scheduler scheduler)
        : base(scheduler, parts.ShuntOhms)
    {
        Netlist n = Netlist;
        n.Resistor("primary-resistance-1", "bat", "t1", parts.PrimaryOhms / 2);
        n.Resistor("primary-resistance-2", "bat", "t2", parts.PrimaryOhms / 2);
        n.Winding("primary-1", "core", "c1", "t1", 0.5);
        n.Winding("primary-2", "core", "t2", "c2", 0.5);
        n.Winding("magnetising", "core", "mag", Ground, 1);
        n.Inductor("primary-inductance", "mag", Ground, parts.PrimaryHenries);
        n.Winding("secondary", "core", "s0", Ground, parts.TurnsRatio);
        n.Capacitor("resonant-capacitor", "c1", parts.ResonantOhms > 0 ? "esr" : "c2", parts.ResonantFarads);
        AddLosses(parts);
        n.Resistor("base-resistor", "bat", "buck", parts.BaseOhms);
        Part first = n.Switch("transistor-1", "c1", "buck", parts.TransistorOhms, parts.SaturationVolts);
        Part second = n.Switch("transistor-2", "c2", "buck", parts.TransistorOhms, parts.SaturationVolts);

        AddSecondary(parts);

        Part inductor = n.Inductor("buck-inductor", "buck", "lb", parts.BuckHenries);
        n.Resistor("buck-inductor-resistance", "lb", "drain", parts.BuckInductorOhms);
        AddSwitch("", "drain", Return, parts.SwitchOhms);
        n.Capacitor("switch-capacitance", "drain", Return, parts.SwitchFarads);
        n.Diode("diode", "drain", "bat", SchottkyVolts, SchottkyOhms);

        TankVoltage = n.Voltage("bat", "buck");
        TransformerVoltages.Add(n.Voltage("sec", Ground));
        SwitchStresses.Add(n.Voltage(Return, "drain"));
        AddTestPoint("tank-voltage", "bat", "buck");
        AddTestPoint("transformer-voltage", "sec");
        AddTestPoint("switch-voltage", "drain");
        AddTestPoint("inductor-current", inductor);
        Probe polarity = n.Voltage("c1", "c2");
        Build(parts.SenseOhms);
        Circuit.SetSwitch(first, true);

        // The feedback winding turns on the transistor at the tank's lower end.
        polarity.Watch(ChangeOverVolts, 2 * ChangeOverVolts, firstIsHigher =>
        {
            Circuit.SetSwitch(first, !firstIsHigher);
            Circuit.SetSwitch(second, firstIsHigher);
            if (polarity.TakePeak() > LeastSwingVolts && firstIsHigher)
                CountCycle();
        });
    }

    /// <summary>VBAT minus the BUCK node: half the primary's voltage, rectified.</summary>
    public Probe TankVoltage { get; }

    /// <summary>Each lamp's, if there are several. One lamp's is the sense resistor's.</summary>
    public List<Probe> LampCurrents { get; } = [];

    protected override bool IsSelfOscillating => true;

    private void AddLosses(BuckRoyerParts parts)
    {
        if (parts.ResonantOhms > 0)
            Netlist.Resistor("dissipation-factor", "esr", "c2", parts.ResonantOhms);
        if (parts.CoreOhms is { } coreOhms)
            Netlist.Resistor("core-loss", "mag", Ground, coreOhms);
        if (parts.BiasOhms is { } biasOhms)
            Netlist.Resistor("bias-current", "bat", Ground, biasOhms);
    }

    private void AddSecondary(BuckRoyerParts parts)
    {
        AllowShortedTurns("s0", parts.SecondaryOhms);
        Netlist.Resistor("secondary-resistance", "s0", parts.LeakageHenries > 0 ? "s1" : "sec", parts.SecondaryOhms);
        if (parts.LeakageHenries > 0)
            Netlist.Inductor("leakage-inductance", "s1", "sec", parts.LeakageHenries);

        foreach ((int index, RoyerOutput output) in parts.Outputs.Index())
        {
            string suffix = SuffixOf(index, parts.Outputs.Count), hot = $"hv{suffix.TrimStart('-')}";
            Netlist.Capacitor("ballast-capacitor" + suffix, "sec", hot, output.BallastFarads);
            if (output.StrayFarads > 0)
                Netlist.Capacitor("stray-capacitance" + suffix, hot, Ground, output.StrayFarads);
            Part tube = AddLamp(suffix, hot, output.Lamp);
            if (parts.Outputs.Count > 1)
                LampCurrents.Add(Netlist.Current(tube));
        }
    }
}
