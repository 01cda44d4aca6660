using Ccfl.Adapters.Blocks;
using Ccfl.Adapters.Catalogue;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Families;

/// <summary>
/// In place of a UBA2074 or UBA2074A. Its comparators are open drain, so that they can be wired together.
/// </summary>
internal static class BridgeFamily
{
    public static Schematic Design(AdapterBrief brief, BridgeBrief bridge)
    {
        var build = new Builder(brief);
        Dictionary<string, double> levels = [];
        Power.AddTwelveVolts(build, bridge.OwnSupplyVolts is null ? "VDC" : null, "SGND");
        Sensing.AddSupply(build, bridge.OwnSupplyVolts is { } volts ? AddOwnSupply(build, volts) : Supply);
        if (IsCrowded(build, bridge))
            build.SharePullDowns();
        AddLegs(build);
        BridgeControls.Add(build, bridge, levels);
        BridgeAlarms.Add(build, bridge, levels);
        BridgeControls.AddCurrentLimit(build, bridge);
        Sensing.AddLevels(build, ResistorGrade.Plain, levels.Select(level => (level.Key, level.Value)));
        Connections.AddStallWire(build, hasSecondTimer: true);
        DropUnusedSupplyWire(build.Schematic);
        return build.Finish();
    }

    /// <summary>
    /// The hard-switching detector would take a single lamp's adapter over ten ICs and a hundred small parts,
    /// unless it saves elsewhere.
    /// </summary>
    public static bool IsCrowded(Builder build, BridgeBrief bridge) =>
        bridge.Lamps == 1 && BridgeAlarms.LooksForHardSwitching(build, bridge);

    // With 12 V of its own, a VDC to measure and no hard switching to find, nothing needs the stage's supply.
    private static void DropUnusedSupplyWire(Schematic schematic)
    {
        if (!schematic.Components.Exists(component => component.Nets.ContainsValue(Supply)))
            schematic.Blocks.ForEach(block => block.Terminals.RemoveAll(terminal => terminal.Net == Supply));
    }

    private static string AddOwnSupply(Builder build, double volts)
    {
        // Below the Zener's voltage VDC may be fed by a resistor from the stage's supply,
        // with only the chip to hold it down.
        bool needsClamp = volts < ((ShuntFigures)Discretes.Zener15V.Figures!).Volts.Least;
        build.Begin(
            "VDC",
            "The chip's own supply is only measured."
            + (needsClamp ? " The Zener diode holds it down, as the chip did." : ""));
        string net = build.Pad(OwnSupply, "VDC", needsClamp ? 16 : volts);
        if (needsClamp)
            build.Add(Discretes.Zener15V, ("K", net), ("A", Ground));
        return net;
    }

    private static void AddLegs(Builder build)
    {
        double supplyVolts = build.Brief.HighestSupplyVolts, railVolts = build.Schematic.Rails[TwelveVolts];
        foreach ((char leg, PinRole high, PinRole low) in new[]
        {
            ('A', PinRole.HighA, PinRole.LowA), ('B', PinRole.HighB, PinRole.LowB),
        })
        {
            string group = $"Leg {leg}", bootstrap = $"BOOT_{leg}";
            build.Begin(
                group, "A half-bridge driver, with its own bootstrap. Both switches are off during a voltage limit.");
            string highGate = build.Wire(new Terminal($"GH{leg}", $"GH{leg}", 0, supplyVolts + railVolts)
            {
                Pad = $"GH{leg}",
                Group = group,
            });
            string middle = build.Wire(new Terminal($"SH{leg}", $"SH{leg}", -1, supplyVolts + 1)
            {
                Pad = $"SH{leg}",
                Group = group,
            });
            string lowGate = build.Pad($"GL{leg}", $"GL{leg}", railVolts);
            build.Ic(
                Ics.HalfBridgeDriver,
                TwelveVolts,
                ("HI", build.Output(high)),
                ("LI", build.Output(low)),
                ("EN", BridgeAlarms.NotPaused),
                ("HO", highGate), ("HS", middle), ("HB", bootstrap), ("LO", lowGate), ("COM", Shunt));
            build.Add(Discretes.BootstrapDiode, ("A", TwelveVolts), ("K", bootstrap));
            build.Capacitor(bootstrap, middle, 100e-9);

            string name = $"gate-{char.ToLowerInvariant(leg)}";
            build.Schematic.Gates.AddRange([new($"{name}-high", highGate), new($"{name}-low", lowGate)]);
            build.Expect(
                lowGate,
                "Low through reset and boot. "
                + $"Then a square wave up to {TwelveVolts}, and {highGate} its opposite if {middle} is grounded");
        }
    }
}
