using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;
using Ccfl.Adapters.Emulation;

namespace Ccfl.Emulator.Export;

/// <summary>Writes each component of an adapter, with its actual values and the state that it has now.</summary>
internal sealed class ComponentWriter(Adapter adapter, Network network, SpiceText text)
{
    /// <summary>
    /// For this long the capacitors at the ADC's slow inputs charge faster, so that they can start from zero.
    /// </summary>
    public const double HurrySeconds = 100e-6;

    // The catalogue has no figures for these, and they decide no edge.
    private const double HurryRatio = 1500, DriverOhms = 7, FuseOhms = 0.05;

    private Specimen Specimen => adapter.Specimen;

    /// <summary>The node that is above a half while a section decides high.</summary>
    public static string StateOf(Component part, Section section) => SpiceText.Plain($"{part.Ref}_{section.Output}");

    public static IEnumerable<Section> UsedSections(Component part) =>
        part.Part.Sections.Where(section => part.Nets.ContainsKey(section.Output));

    public void Write()
    {
        text.Line("\n* The adapter.");
        text.Line($"Vlogic {text.NodeOf(Nets.Logic)} 0 {Specimen.LogicVolts:G7}");
        foreach (Component part in adapter.Schematic.Components)
        {
            text.Line($"* {part.Ref}: {Boards.Input.Spelling.Printable(part.Part.Number)}");
            foreach (string line in Describe(part))
                text.Line(line);
        }
    }

    private string At(Component part, string number) =>
        part.Nets.TryGetValue(number, out string? net)
            ? text.NodeOf(net)
            : SpiceText.Plain($"open_{part.Ref}_{number}");

    private string Named(Component part, string pin) => At(part, part.Part.NumberOf(pin));

    private IEnumerable<string> Describe(Component part) => part.Part.Figures switch
    {
        ResistorFigures => [$"R{part.Ref} {At(part, "1")} {At(part, "2")} {Specimen.ValueOf(part):G7}"],
        NetworkFigures => part.Nets.Keys.Where(pin => pin != "1")
            .Select(pin => $"R{part.Ref}_{pin} {At(part, pin)} {At(part, "1")} {Specimen.ValueOf(part):G7}"),
        FuseFigures => [$"R{part.Ref} {At(part, "1")} {At(part, "2")} {FuseOhms}"],
        CapacitorFigures => Capacitor(part),
        DiodeFigures diode =>
        [
            .. diode.Junctions.Select(each =>
                $"D{part.Ref}_{each.Anode}_{each.Cathode} {At(part, each.Anode)} {At(part, each.Cathode)} "
                + $"{part.Ref}_model"),
            SpiceModels.Diode($"{part.Ref}_model", diode, Specimen.Draw(part, "drop", diode.ForwardVolts)),
        ],
        ShuntFigures shunt =>
        [
            $"D{part.Ref} {Named(part, "A")} {Named(part, "K")} {part.Ref}_model",
            $".model {part.Ref}_model d(bv={Specimen.Draw(part, "output", shunt.Volts):G7} ibv=0.5m)",
        ],
        MosfetFigures mosfet =>
        [
            $"M{part.Ref} {Named(part, "D")} {Named(part, "G")} {Named(part, "S")} {Named(part, "S")} {part.Ref}_model",
            SpiceModels.Mosfet($"{part.Ref}_model", mosfet, Specimen.Draw(part, "on", mosfet.OnOhms)),
        ],
        NpnFigures => [$"Q{part.Ref} {Named(part, "C")} {Named(part, "B")} {Named(part, "E")} npn"],
        RegulatorFigures regulator =>
            [$"V{part.Ref} {Named(part, "VOUT")} 0 {Specimen.Draw(part, "output", regulator.OutputVolts):G7}"],
        SwitchFigures analog =>
        [
            $"S{part.Ref} {Named(part, "A")} {Named(part, "B")} {Named(part, "ON")} 0 {part.Ref}_model",
            $".model {part.Ref}_model sw(vt={Specimen.LogicVolts / 2:G5} vh=0.1 "
                + $"ron={Specimen.Draw(part, "on", analog.OnOhms):G5} roff=1e11)",
            $"I{part.Ref} 0 {Named(part, "B")} {Specimen.Draw(part, "leak", analog.LeakageAmps):G5}",
        ],
        IcFigures => UsedSections(part).SelectMany(section => Describe(part, section)),
        null or ConnectorFigures or McuFigures => [],
        _ => throw new NotSupportedException($"{part.Ref}, {part.Part.Value}, has no SPICE model."),
    };

    private string[] Describe(Component part, Section section)
    {
        (string state, string output) = (StateOf(part, section), At(part, section.Output));
        string inputs = $"{At(part, section.Inputs[0])} {At(part, section.Inputs[^1])}";
        string rails = $"{Named(part, "VDD")} {Named(part, "GND")}";
        switch (part.Part.Figures)
        {
            case AmplifierFigures amplifier:
                string figures = $"offset={Specimen.Draw(part, $"offset {section.Output}", amplifier.OffsetVolts):G5} "
                    + $"bandwidth={amplifier.BandwidthHz:G5}";
                return [$"X{state} {inputs} {output} {Named(part, "VDD")} amplifier {figures} "
                    + $"start={StartVolts(part.Nets[section.Output]):G5}"];
            case ComparatorFigures comparator:
                bool isOpenDrain =
                    part.Part.Pins.Any(pin => pin.Number == section.Output && pin.Type == PinType.OpenDrain);
                return
                [
                    $"X{state} {inputs} {state} comparator "
                        + $"offset={Specimen.Draw(part, $"offset {section.Output}", comparator.OffsetVolts):G5} "
                        + $"farads={comparator.InputFarads:G5}",
                    $"+ hysteresis={Specimen.Draw(part, "hysteresis", comparator.HysteresisVolts):G5} "
                        + $"delay={Specimen.Draw(part, "delay", comparator.DelaySeconds):G5} high={(IsHigh() ? 1 : 0)}",
                    $"X{state}_out {state} {output} {(isOpenDrain ? "open_drain" : $"{rails} push_pull")} "
                        + $"ohms={comparator.OutputOhms:G5}",
                ];
            case GateFigures gate:
                return Logic(
                    gate.Function, gate.Levels, Specimen.Draw(part, "delay", gate.DelaySeconds), gate.OutputOhms);
            default:
                DriverFigures driver = part.Figures<DriverFigures>();
                if (driver.MostFloatingVolts > 0)
                {
                    rails = section.Output == part.Part.NumberOf("HO")
                        ? $"{Named(part, "HB")} {Named(part, "HS")}"
                        : $"{Named(part, "VDD")} {Named(part, "COM")}";
                }

                double seconds = Specimen.Draw(part, "delay", driver.DelaySeconds)
                    + Specimen.Draw(part, $"skew {section.Output}", driver.SkewSeconds);
                return Logic(
                    driver.Functions[part.Part.Sections.ToList().IndexOf(section)], driver.Levels, seconds, DriverOhms);
        }

        bool IsHigh() => network.OutputOf(Specimen, part, section).IsHigh;

        string[] Logic(LogicFunction function, InputLevels levels, double delaySeconds, double ohms)
        {
            (double rising, double falling) = Specimen.LevelsOf(part, levels);
            bool inverts = function is LogicFunction.Not or LogicFunction.Nand;
            return
            [
                $"X{state} {inputs} {state} schmitt_and rising={rising:G5} falling={falling:G5} "
                    + $"delay={delaySeconds:G5} high={(IsHigh() != inverts ? 1 : 0)}",
                $"X{state}_out {state} {output} {rails} push_pull ohms={ohms:G5} sign={(inverts ? -1 : 1)}",
            ];
        }
    }

    private string[] Capacitor(Component part)
    {
        (string first, string second, string farads) = (At(part, "1"), At(part, "2"), $"{Specimen.ValueOf(part):G7}");
        foreach ((CurrentFilter filter, CurrentMeter meter) in adapter.Schematic.CurrentFilters.Zip(
            adapter.CurrentMeters))
        {
            if (part == filter.FirstCapacitor || part == filter.HoldCapacitor)
            {
                return [$"C{part.Ref} {first} {second} {farads} "
                    + $"ic={(part == filter.HoldCapacitor ? meter.HoldCapacitorVolts : meter.FirstCapacitorVolts):G7}"];
            }
        }

        bool isAtAdc = adapter.Schematic.McuPins.Keys.Any(role =>
            role.Use() == PinUse.AnalogInput && adapter.Schematic.NetOf(role) == part["1"]);
        if (isAtAdc && Specimen.RailVolts(part["1"]) is null)
        {
            return
            [
                $"V{part.Ref} {first} {part.Ref}_i 0", $"C{part.Ref} {part.Ref}_i {second} {farads} ic=0",
                $"B{part.Ref} {second} {part.Ref}_i I=I(V{part.Ref})*(time<{HurrySeconds} ? {HurryRatio} : 0)",
            ];
        }

        Component? bootstrapped = adapter.Schematic.Components.Find(each =>
            each.Part.Figures is DriverFigures { MostFloatingVolts: > 0 } && each["HB"] == part["1"]);
        double volts = bootstrapped is null
            ? StartVolts(part.Nets["1"]) - StartVolts(part.Nets["2"])
            : StartVolts(bootstrapped["VDD"]);
        return [$"C{part.Ref} {first} {second} {farads} ic={volts:G7}"];
    }

    private double StartVolts(string name)
    {
        Net net = Net.Of(Specimen, name);
        if (network.SourceAt(net) is { } source)
            return source.SteadyVolts + (source.ProbeGain * (source.Probe?.Value ?? 0));
        return adapter.Schematic.Rails.TryGetValue(name, out double mostVolts)
            ? Math.Min(mostVolts, adapter.Supply.Value)
            : network.KnownVoltsAt(net) ?? 0;
    }
}
