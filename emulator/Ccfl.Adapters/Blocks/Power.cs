using Ccfl.Adapters.Catalogue;
using static Ccfl.Adapters.Blocks.Circuitry;
using static Ccfl.Adapters.Nets;

namespace Ccfl.Adapters.Blocks;

/// <summary>The adapter's rails, made from the inverter's supply.</summary>
internal static class Power
{
    private const string Fused = "VFUSED";

    /// <summary>5 V, from the first of these modules that stands the supply.</summary>
    /// <param name="pads">The removed chip's supply and ground pads.</param>
    public static void AddFiveVolts(Builder build, (string Supply, string Ground) pads, params CataloguePart[] modules)
    {
        build.Begin("Power", "Makes 5 V for the microcontroller's board, which gives 3.3 V back for the logic.");
        AddWires(build, pads.Supply, pads.Ground);
        AddFirstRegulator(build, Array.Find(modules, module => Stands(build, module)) ?? modules[^1], FiveVolts);
    }

    /// <summary>12 V for a bridge's drivers, and 5 V from that.</summary>
    /// <param name="supplyPad">Null if no pad has the stage's supply.</param>
    public static void AddTwelveVolts(Builder build, string? supplyPad, string groundPad)
    {
        build.Begin(
            "Power",
            "Makes 12 V for the gate drivers, and 5 V for the comparators and the microcontroller's board, "
            + "which gives 3.3 V back for the logic.");
        AddWires(build, supplyPad, groundPad);
        CataloguePart[] modules = [PowerModules.BuckBoost12V, PowerModules.WideBuck12V, PowerModules.OffLine12V];
        if (Array.Find(modules, module => Stands(build, module) && Starts(build, module)) is { } fitting)
        {
            AddFirstRegulator(build, fitting, TwelveVolts);
        }
        else
        {
            build.Wire(new Terminal(TwelveVolts, "an isolated 12 V supply of your own, for 0.5 A", 11.4, 12.6)
            {
                Group = "Own supply",
            });
            build.Change("No module in the catalogue runs from this supply, so the adapter needs 12 V of its own.");
            build.Schematic.Rails[TwelveVolts] = 12.6;
        }

        AddRegulator(build, PowerModules.Buck5V, TwelveVolts, FiveVolts);
    }

    /// <summary>
    /// The gate drivers' rail follows the supply, as the chip's did, but never falls below 5 V less a diode.
    /// </summary>
    /// <param name="mayBeLimited">False if a P-channel switch needs the whole supply at its gate.</param>
    public static void AddGateRail(Builder build, bool mayBeLimited)
    {
        const string Base = "VGATE_BASE", Limited = "VGATE_LIMITED";
        double supplyVolts = build.Brief.HighestSupplyVolts;
        double zenerVolts = ((ShuntFigures)Discretes.Zener15V.Figures!).Volts.Most;
        double mostDriverVolts = ((IcFigures)Ics.Driver.Figures!).MostSupplyVolts;
        bool isLimited = mayBeLimited
            && build.Schematic.FirstRegulator!.Figures<RegulatorFigures>().MostInputVolts > mostDriverVolts;
        build.Begin(
            "Gate rail", $"The higher of 5 V and the supply{(isLimited ? ", which a transistor limits" : "")}.");
        if (isLimited)
        {
            build.Resistor(Fused, Base, 22e3);
            build.Add(Discretes.Zener15V, ("K", Base), ("A", Ground));
            build.Add(Discretes.Npn, ("C", Fused), ("B", Base), ("E", Limited));
            build.Schematic.Rails[Limited] = Math.Min(supplyVolts, zenerVolts);
        }

        build.DiodeOr(FiveVolts, isLimited ? Limited : Fused, GateRail);
        build.Schematic.Rails[GateRail] =
            Math.Max(build.Schematic.Rails[FiveVolts], isLimited ? build.Schematic.Rails[Limited] : supplyVolts);
        build.Expect(
            GateRail, $"Up to 1.5 V below the supply, but from 4.5 V to {Volts(build.Schematic.Rails[GateRail])}");
    }

    // Only the off-line module has a fuse that is rated for less than it is.
    private static bool Stands(Builder build, CataloguePart module) =>
        build.Brief.HighestSupplyVolts <= Math.Min(
            ((RegulatorFigures)module.Figures!).MostInputVolts,
            ((FuseFigures)Passives.HighVoltageFuse.Figures!).MostVolts);

    private static bool Starts(Builder build, CataloguePart module) =>
        module == PowerModules.BuckBoost12V
        || build.Brief.HighestSupplyVolts >= 1.25 * ((RegulatorFigures)module.Figures!).StartVolts;

    private static void AddWires(Builder build, string? supplyPad, string groundPad)
    {
        string place = supplyPad ?? "the stage's supply, at the high sides' drains";
        build.Wire(new Terminal(Supply, place, 0, build.Brief.HighestSupplyVolts)
        {
            Pad = supplyPad,
            Group = Connections.SupplyGroup,
        });
        build.Wire(new Terminal(Ground, groundPad, 0, 0) { Pad = groundPad, Group = Connections.SupplyGroup });
        if (supplyPad is not null)
        {
            build.Change(
                $"If a resistor or a diode feeds {supplyPad}, take the supply from before it: "
                + "the adapter draws about 2 W.");
        }
    }

    private static void AddFirstRegulator(Builder build, CataloguePart module, string rail)
    {
        double supplyVolts = build.Brief.HighestSupplyVolts;
        bool isOffLine = module == PowerModules.OffLine12V;
        build.Between(isOffLine ? Passives.HighVoltageFuse : Passives.LowVoltageFuse, Supply, Fused);
        build.Schematic.Rails[Fused] = supplyVolts;
        if (!isOffLine)
        {
            build.Add(
                Discretes.Suppressor(Math.Max(supplyVolts, 0.85 * ((RegulatorFigures)module.Figures!).MostInputVolts)),
                ("K", Fused),
                ("A", Ground));
            build.Between(Passives.Reservoir, Fused, Ground);
        }

        Component regulator = build.Schematic.FirstRegulator = AddRegulator(build, module, Fused, rail);
        if (isOffLine)
            regulator.Nets[module.NumberOf("RETURN")] = Ground;
    }

    private static Component AddRegulator(Builder build, CataloguePart module, string input, string rail)
    {
        Spread volts = ((RegulatorFigures)module.Figures!).OutputVolts;
        build.Schematic.Rails[rail] = volts.Most;
        build.Expect(rail, $"{Volts(volts.Least)} to {Volts(volts.Most)}");
        return build.Add(module, ("VIN", input), ("GND", Ground), ("VOUT", rail));
    }
}
