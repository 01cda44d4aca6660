using System.Globalization;
using System.Text.RegularExpressions;
using Ccfl.Adapters;
using Ccfl.Emulator.Export;

namespace Ccfl.Emulator.Tests;

/// <summary>The emulated adapter against ngspice on its exported components. CCFL_SEEDS adds more boards.</summary>
public class AdapterExportTests
{
    private const double MostAdcShare = 0.02, MostEdgeSeconds = 0.3e-6, DimVolts = 0.37;

    // Late enough for the lamp-current filter to have settled, and early enough for the output to rise.
    private const double EventSeconds = 700e-6;

    // A buck's window ends within the first overshoot.
    // After that the clamp holds the peaks at its own level, where millivolts decide whether there is a pulse at all.
    private const double BuckEventSeconds = 760e-6;

    /// <summary>A board, its settings, what happens, and the comparators that must switch, each with its least number of edges.</summary>
    public static TheoryData<string, string, string, string> Cases
    {
        get
        {
            TheoryData<string, string, string, string> cases = new()
            {
                { "ucc3973", "mcu=stm32f767 supply=13.7", "break", "ZeroDetect:100 OpenLamp:4 TANK_LOW:4" },
                { "ucc3976", "mcu=stm32f767 supply=11.6 adapter.sample=5", "break", "PAD_LOW:8 NearStrike:2" },
                { "uba2074", "mcu=stm32f767 supply=23.3", "break", "OverVoltage:2" },
                { "uba2074", "mcu=esp32s3 supply=25.1 brightness=60%", "gap", "PWMd_HIGH:1 CROSSED:4" },
            };
            if (Soak.IsOn)
            {
                cases.Add(
                    "ucc3974",
                    "mcu=esp32s3 supply=11.3 adapter.sample=3",
                    "break",
                    "ZeroDetect:100 ZeroDetect2:100 OpenLamp:4 TANK_LOW1:4");
                cases.Add("ucc3975", "mcu=esp32s3 supply=11.8", "break", "PAD_LOW:8 TAP_LOW:2");
                cases.Add("ucc3977", "mcu=stm32f767 supply=7.3", "break", "PAD_LOW:8 TAP_HIGH:2");
                cases.Add("ucc3972", "mcu=esp32s3 supply=17.9 adapter.sample=7", "break", "ZeroDetect:100 OpenLamp:4 TANK_LOW:4");
                cases.Add("ucc3973-monitor", "mcu=esp32s3 supply=12.3", "break", "ZeroDetect:100 DARK1:40 DARK2:40");
                cases.Add("uba2074-hv", "mcu=stm32f767 supply=391", "break", "SHA_HARD:40 NOT_OVER:2");
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Ngspice_gives_the_same_ADC_voltages_and_comparator_edges(string board, string changes, string happening, string leastEdges)
    {
        Simulation simulation = Settled(board, changes);
        if (happening == "gap")
            RunToBeforeGap(simulation);
        else
            BreakLampSoon(simulation);

        var comparison = new SpiceComparison(simulation);

        string adc = string.Join(", ", comparison.Adc.Select(each => $"{each.Role} {each.Volts:F3} V {each.Share:P2}"));
        string edges = string.Join(", ", comparison.Edges.Select(each => $"{each.Net} {each.Count} {each.WorstSeconds * 1e9:F0} ns"));
        TestContext.Current.TestOutputHelper!.WriteLine($"Agreement of {board} {changes}: {adc}; {edges}");
        Assert.All(comparison.Adc, each => Assert.True(each.Volts > 0.1 && each.Share <= MostAdcShare, adc));
        Assert.All(comparison.Edges, each => Assert.True(each.WorstSeconds <= MostEdgeSeconds, edges));
        foreach (string[] least in leastEdges.Split(' ').Select(each => each.Split(':')))
        {
            Assert.Contains(
                comparison.Edges, each => each.Net == least[0] && each.Count >= int.Parse(least[1], CultureInfo.InvariantCulture));
        }
    }

    [Fact]
    public void Wrong_resistors_in_ngspice_alone_are_found()
    {
        Simulation simulation = Settled("ucc3973", "supply=13.7");
        Schematic schematic = simulation.Inverter.Adapters.Single().Schematic;
        (Component sense, Component level) = (schematic.CurrentFilters[0].Drain, schematic.PullDownOf("ZERO_LEVEL")!);

        var comparison = new SpiceComparison(simulation, netlist => Scaled(Scaled(netlist, sense, 1.1), level, 10));

        Assert.Equal([PinRole.LampCurrent], comparison.Adc.Where(each => each.Share > MostAdcShare).Select(each => each.Role));
        Assert.Contains(comparison.Edges, each => each.Net == nameof(PinRole.ZeroDetect) && each.WorstSeconds > MostEdgeSeconds);
    }

    private static string Scaled(string netlist, Component resistor, double ratio) =>
        Regex.Replace(netlist, $@"(?<=^R{resistor.Ref} \S+ \S+ )\S+", $"{resistor.Nominal * ratio}", RegexOptions.Multiline);

    private static Simulation Settled(string board, string changes)
    {
        Simulation simulation = Bench.Quick(board, changes.Split(' '));

        // A UCC3974's DIM and a bridge's PWMa are high at rest.
        if (board != "ucc3974" && (simulation.Pins.GetValueOrDefault("dim") ?? simulation.Pins.GetValueOrDefault("control")) is { } dim)
            dim.Volts = DimVolts;
        Assert.True(simulation.To(0.4).Lamp().IsLit);
        return simulation;
    }

    // A piezo's OPEN/SD also gets pulses that pass its open-lamp level, too short to stop it.
    private static void BreakLampSoon(Simulation simulation)
    {
        double waitSeconds = simulation.Inverter is Buck.BuckInverter ? BuckEventSeconds : EventSeconds;
        double dueSeconds = simulation.NowSeconds + waitSeconds;

        // At a gate edge, so that the peaks that follow do not depend on where the run happens to stand.
        simulation.Inverter.Channels[0].Gates[0].Changed += isHigh =>
        {
            if (isHigh && simulation.NowSeconds > dueSeconds && !simulation.Inverter.Lamps[0].IsOpen)
                simulation.At(simulation.NowSeconds + 0.1e-6, () => simulation.Inverter.Lamps[0].IsOpen = true);
        };
        if (!simulation.Pins.TryGetValue("open-sd", out InputPin? pad))
            return;

        for (int pulse = 1; pulse <= 4; pulse++)
        {
            double startSeconds = simulation.NowSeconds + (pulse * 130e-6);
            simulation.At(startSeconds, () => pad.Volts = 2.1);
            simulation.At(startSeconds + 20e-6, () => pad.Volts = 0);
        }
    }

    private static void RunToBeforeGap(Simulation simulation)
    {
        List<double> gapSeconds = [];
        simulation.Inverter.Adapters.Single().Gap.Changed += isGap => gapSeconds.AddRange(isGap ? [simulation.NowSeconds] : []);
        simulation.To(simulation.NowSeconds + 0.03);
        double periodSeconds = gapSeconds[^1] - gapSeconds[^2];
        simulation.To(gapSeconds[^1] + (2 * periodSeconds) - (AdapterExport.WindowSeconds - (2 * AdapterExport.MeanSeconds)));
    }
}
