using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using static Ccfl.Circuits.Netlist;

namespace Ccfl.Plant;

/// <summary>A piezoelectric transformer behind one of the three drives of the UCC3975/6/7's figures 1 to 3.</summary>
internal sealed class PiezoStage : PowerStage
{
    private const double AvalancheOhms = 0.5;

    public PiezoStage(PiezoParts parts, LampRating lamp, Scheduler scheduler)
        : base(scheduler, parts.ShuntOhms)
    {
        Netlist n = Netlist;
        string back = parts.Topology == PiezoTopology.PushPull ? "pb" : Ground;
        AddTestPoint("primary-voltage", "pa", back);
        switch (parts.Topology)
        {
            case PiezoTopology.Flyback: AddFlyback(parts); break;
            case PiezoTopology.HalfBridge: AddHalfBridge(parts); break;
            default: AddPushPull(parts); break;
        }

        n.Capacitor("piezo.input-capacitance", "pa", back, parts.InputFarads);
        n.Resistor("piezo.resistance", "pa", "m1", parts.MotionalOhms);
        n.Inductor("piezo.inductance", "m1", "m2", parts.MotionalHenries);
        n.Capacitor("piezo.capacitance", "m2", "m3", parts.MotionalFarads);
        n.Winding("piezo-input", "ceramic", "m3", back, 1);
        n.Winding("piezo-output", "ceramic", "hv", Ground, parts.Ratio);
        n.Capacitor("piezo.output-capacitance", "hv", Ground, parts.OutputFarads);
        AddLamp("", "hv", lamp);

        // The sense resistor's few volts aside, the output is the lamp's voltage, which saves a probe.
        TransformerVoltages.Add(n.Voltage("hv", "sense"));
        Build(parts.SenseOhms);
    }

    private void AddFlyback(PiezoParts parts)
    {
        Netlist.Resistor("primary-resistance", "bat", "p1", parts.DriveOhms);
        AddTestPoint("inductor-current", Netlist.Inductor("primary-inductance", "p1", "drain", parts.DriveHenries));
        Netlist.Winding("primary", "core", "drain", "p1", 1);
        Netlist.Winding("secondary", "core", "t1", Ground, parts.TurnsRatio);
        Netlist.Resistor("secondary-resistance", "t1", "pa", parts.SecondaryOhms);
        AllowShortedTurns("t1", parts.SecondaryOhms);
        AddLowSide("", "drain", parts);
        AddTestPoint("switch-voltage", "drain");
    }

    private void AddHalfBridge(PiezoParts parts)
    {
        AddSwitch("-high", "bat", "sw", parts.SwitchOhms);
        AddLowSide("-low", "sw", parts);
        Netlist.Resistor("resonant-inductor-resistance", "sw", "l1", parts.DriveOhms);
        AddTestPoint("inductor-current", Netlist.Inductor("resonant-inductor", "l1", "pa", parts.DriveHenries));
        AddTestPoint("switch-voltage", "sw");
    }

    // When both switches go off, the inductors' current has nowhere to go but their avalanche.
    private void AddPushPull(PiezoParts parts)
    {
        foreach ((string suffix, string drain) in new[] { ("-1", "pa"), ("-2", "pb") })
        {
            Netlist.Resistor("resonant-inductor-resistance" + suffix, "bat", "l" + drain, parts.DriveOhms);
            AddTestPoint(
                "inductor-current" + suffix,
                Netlist.Inductor("resonant-inductor" + suffix, "l" + drain, drain, parts.DriveHenries));
            AddLowSide(suffix, drain, parts);
            Netlist.Diode("avalanche" + suffix, drain, Return, parts.AvalancheVolts, AvalancheOhms);
            AddTestPoint("switch-voltage" + suffix, drain);
        }
    }

    private void AddLowSide(string suffix, string drain, PiezoParts parts)
    {
        AddSwitch(suffix, drain, Return, parts.SwitchOhms);
        Netlist.Capacitor("switch-capacitance" + suffix, drain, Return, parts.SwitchFarads);
        SwitchStresses.Add(Netlist.Voltage(Return, drain));
    }
}
