using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using static Ccfl.Circuits.Netlist;

namespace Ccfl.Plant;

/// <summary>A Royer oscillator fed by a low-side buck (UCC3972/3, figure 1).</summary>
public sealed class BuckRoyerStage : PowerStage
{
    // A line through a 5 µA Schottky diode's curve at 0.1 A and 0.5 A, and likewise for a silicon junction.
    private const double SchottkyVolts = 0.27, SchottkyOhms = 0.19, BodyVolts = 0.6, BodyOhms = 0.18;

    // The transistors change over this far past the tank's zero, which also lets a dying tank come to rest.
    private const double ChangeOverVolts = 0.005;

    // Below this rms voltage the tank is only ringing out, and has no frequency worth reporting.
    private const double LiveTankVolts = 0.3;

    private readonly Part _switch;

    public BuckRoyerStage(BuckRoyerParts parts, LampRating lamp, Scheduler scheduler)
        : base(scheduler)
    {
        Netlist n = Netlist;
        n.Resistor("primary-resistance-1", "bat", "t1", parts.PrimaryOhms / 2);
        n.Resistor("primary-resistance-2", "bat", "t2", parts.PrimaryOhms / 2);
        n.Winding("primary-1", "core", "c1", "t1", 0.5);
        n.Winding("primary-2", "core", "t2", "c2", 0.5);
        n.Winding("magnetising", "core", "mag", Ground, 1);
        n.Inductor("primary-inductance", "mag", Ground, parts.PrimaryHenries);
        n.Winding("secondary", "core", "s0", Ground, parts.TurnsRatio);
        n.Capacitor("resonant-capacitor", "c1", "c2", parts.ResonantFarads);
        n.Resistor("base-resistor", "bat", "buck", parts.BaseOhms);
        Part first = n.Switch("transistor-1", "c1", "buck", parts.TransistorOhms);
        Part second = n.Switch("transistor-2", "c2", "buck", parts.TransistorOhms);

        n.Resistor("secondary-resistance", "s0", "sec", parts.SecondaryOhms);
        n.Capacitor("ballast-capacitor", "sec", "hv", parts.BallastFarads);
        if (parts.StrayFarads > 0)
            n.Capacitor("stray-capacitance", "hv", Ground, parts.StrayFarads);
        n.Resistor("insulation", "hv", Ground, InsulationOhms);
        Part tube = n.Rheostat("lamp", "hv", "sense", lamp.Ohms);
        n.Resistor("sense-resistor", "sense", Ground, parts.SenseOhms);

        Part inductor = n.Inductor("buck-inductor", "buck", "lb", parts.BuckHenries);
        n.Resistor("buck-inductor-resistance", "lb", "drain", parts.BuckInductorOhms);
        _switch = n.Switch("switch", "drain", Ground, parts.SwitchOhms);
        n.Diode("body-diode", Ground, "drain", BodyVolts, BodyOhms);
        n.Capacitor("switch-capacitance", "drain", Ground, parts.SwitchFarads);
        n.Diode("diode", "drain", "bat", SchottkyVolts, SchottkyOhms);

        TankVoltage = n.Voltage("bat", "buck");
        TransformerVoltage = n.Voltage("sec", Ground);
        SenseVoltage = n.Voltage("sense", Ground);
        SwitchStress = n.Voltage(Ground, "drain");
        DrainVoltage = n.SpotVoltage("drain", Ground);
        InductorCurrent = n.SpotCurrent(inductor);
        Probe polarity = n.Voltage("c1", "c2"), lampVoltage = n.Voltage("hv", "sense"), lampCurrent = n.SpotCurrent(tube);

        Lamps = [new Lamp(lamp, Circuit, tube, lampVoltage, lampCurrent, scheduler)];
        TankVoltage.FilterWith(10e-6);
        Circuit.SetSwitch(first, true);

        // The feedback winding turns on the transistor at the tank's lower end.
        polarity.Watch(ChangeOverVolts, 2 * ChangeOverVolts, firstIsHigher =>
        {
            Circuit.SetSwitch(first, !firstIsHigher);
            Circuit.SetSwitch(second, firstIsHigher);
            if (TankVoltage.SmoothedRms > LiveTankVolts)
                CountZeroCrossing();
        });
    }

    public override IReadOnlyList<Lamp> Lamps { get; }

    public override Probe TransformerVoltage { get; }

    public override Probe SenseVoltage { get; }

    /// <summary>VBAT minus the BUCK node: half the primary's voltage, rectified.</summary>
    public Probe TankVoltage { get; }

    /// <summary>Its magnitude is the voltage across the buck switch.</summary>
    public Probe SwitchStress { get; }

    public Probe DrainVoltage { get; }

    public Probe InductorCurrent { get; }

    public void SetGate(bool on) => Circuit.SetSwitch(_switch, on);
}
