using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using static Ccfl.Circuits.Netlist;

namespace Ccfl.Plant;

/// <summary>
/// A full bridge into a transformer whose leakage is each lamp's ballast (UBA2074, figures 3 and 20).
/// Its gates are A high, A low, B high and B low.
/// </summary>
internal sealed class BridgeStage : PowerStage
{
    /// <summary>How the name of the adapter's load on a leg begins.</summary>
    public const string LegLoadName = "adapter-divider";

    // A commutation inductor's time constant. It lets the offset left by the start die away.
    private const double CommutationSeconds = 200e-6;

    private static readonly string[] Legs = ["a", "b"];

    private readonly Part? _middle;

    public BridgeStage(BridgeParts parts, Scheduler scheduler)
        : base(scheduler, parts.ShuntOhms)
    {
        Netlist n = Netlist;
        AddTestPoint("bridge-voltage", "a", "b");
        if (parts.CommutationHenries is not null)
            _middle = n.Source("supply-middle", "mid", Ground, 0);
        foreach (string leg in Legs)
        {
            AddSwitch($"-{leg}-high", "bat", leg, parts.SwitchOhms);
            AddSwitch($"-{leg}-low", leg, Return, parts.SwitchOhms);
            n.Capacitor($"switch-capacitance-{leg}", leg, Return, parts.SwitchFarads);
            AddTestPoint($"leg-{leg}-voltage", leg);
            if (parts.CommutationHenries is not { } henries)
                continue;
            n.Inductor($"commutation-inductor-{leg}", leg, "z" + leg, henries);
            n.Resistor($"commutation-resistance-{leg}", "z" + leg, "mid", henries / CommutationSeconds);
        }

        // They damp a leg that rings while both its switches are off.
        foreach ((string leg, double ohms) in Legs.Zip(parts.LegOhms))
            n.Resistor($"{LegLoadName}-{leg}", leg, Ground, ohms);

        LegsOverSupply = [n.WatchedVoltage("a", "bat"), n.WatchedVoltage("b", "bat")];
        n.Capacitor("blocking-capacitor", "a", "p0", parts.BlockingFarads);
        AddTestPoint("primary-current", n.Resistor("primary-resistance", "p0", "p1", parts.PrimaryOhms));
        n.Inductor("primary-inductance", "p1", "b", parts.PrimaryHenries);
        n.Winding("primary", "core", "p1", "b", 1);
        n.Winding("secondary", "core", "s0", Ground, parts.TurnsRatio);
        AllowShortedTurns("s0", parts.SecondaryOhms);

        foreach ((int index, BridgeOutput output) in parts.Outputs.Index())
        {
            string suffix = SuffixOf(index, parts.Outputs.Count), hot = $"hv{index + 1}";
            string terminal = output.BallastFarads > 0 ? $"sec{index + 1}" : hot;
            n.Resistor("secondary-resistance" + suffix, "s0", $"s{index + 1}", parts.SecondaryOhms);
            n.Inductor("leakage-inductance" + suffix, $"s{index + 1}", terminal, output.LeakageHenries);
            n.Capacitor("parallel-capacitor" + suffix, terminal, Ground, output.ParallelFarads);
            if (output.BallastFarads > 0)
                n.Capacitor("ballast-capacitor" + suffix, terminal, hot, output.BallastFarads);
            AddLamp(suffix, hot, output.Lamp);
            TransformerVoltages.Add(n.Voltage(terminal, "sense"));
        }

        Build(parts.SenseOhms);
    }

    /// <summary>Each leg's middle, less the supply.</summary>
    public IReadOnlyList<Probe> LegsOverSupply { get; }

    public override void SetSupply(double volts)
    {
        base.SetSupply(volts);
        if (_middle is not null)
            Circuit.SetState(_middle, volts / 2);
    }
}
