using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;

namespace Ccfl.Emulator.Export;

/// <summary>
/// A short stretch of a run as a netlist for ngspice: the stages, and every component of the one adapter.
/// </summary>
internal sealed class AdapterExport
{
    /// <summary>
    /// The lamp-current filter starts as it stands in the emulator, and has mostly forgotten that by the end.
    /// </summary>
    public const double WindowSeconds = 800e-6;

    /// <summary>The ADC's voltages are means over this, at the window's end.</summary>
    public const double MeanSeconds = 100e-6;

    /// <summary>The inputs' own capacitances start from zero, so earlier edges do not count.</summary>
    public const double FirstEdgeSeconds = 5e-6;

    private const double StepSeconds = 50e-9, LampStepSeconds = 2e-6;

    private readonly SpiceText _text = new();
    private readonly Schematic _schematic;

    /// <param name="simulation">It is run on for <see cref="WindowSeconds"/>.</param>
    public AdapterExport(Simulation simulation)
    {
        Inverter inverter = simulation.Inverter;
        Adapter adapter = inverter.Adapters.Single();
        _schematic = adapter.Schematic;
        _text.Line(
            $"* {Boards.Input.Spelling.Printable(simulation.Board.Name)}: the stage and the adapter, "
            + $"from {simulation.NowSeconds:G6} s of the emulator's run");
        _text.Line("* Run it with: ngspice -b FILE");
        _text.Line(SpiceModels.Subcircuits);

        StageCopy[] stages =
            [.. inverter.Channels.Select(channel => new StageCopy(channel, _text, inverter.Scheduler))];
        new ComponentWriter(adapter, inverter.Network, _text).Write();
        var stimuli = new Stimuli(adapter, inverter.Network, _text, stages[0]);
        for (double endSeconds = simulation.NowSeconds + WindowSeconds; simulation.NowSeconds < endSeconds;)
        {
            simulation.Advance(LampStepSeconds);
            Array.ForEach(stages, stage => stage.NoteLamps());
        }

        Array.ForEach(stages, stage => stage.Write());
        stimuli.Write();
        WriteAnalysis();
    }

    public static IEnumerable<(Component Part, Section Section)> Comparators(
        Schematic schematic) => schematic.Components
        .Where(part => part.Part.Figures is ComparatorFigures)
        .SelectMany(part => ComponentWriter.UsedSections(part).Select(section => (part, section)));

    public static IEnumerable<PinRole> AdcRoles(Schematic schematic) =>
        schematic.McuPins.Keys.Where(role => role.Use() == PinUse.AnalogInput);

    public string Write() => _text.ToString();

    private void WriteAnalysis()
    {
        _text.Line("\n.options method=gear rshunt=1e12 reltol=1e-4 abstol=1e-9 vntol=1e-5 itl4=100");
        _text.Line(".control");
        IEnumerable<string> adcNodes = AdcRoles(_schematic).Select(role => _text.NodeOf(_schematic.NetOf(role)));
        _text.Line("* Take the next line out to keep every node.");
        IEnumerable<string> states =
            Comparators(_schematic).Select(each => ComponentWriter.StateOf(each.Part, each.Section));
        _text.Line($"save {string.Join(' ', adcNodes.Concat(states))}");
        _text.Line($"tran {StepSeconds:G4} {WindowSeconds:G6} 0 {StepSeconds:G4} uic");
        foreach (PinRole role in AdcRoles(_schematic))
        {
            _text.Line(
                $"meas tran adc_{SpiceText.Plain($"{role}")} avg v({_text.NodeOf(_schematic.NetOf(role))}) "
                + $"from={WindowSeconds - MeanSeconds:G6} to={WindowSeconds:G6}");
        }

        _text.Line("let last = length(time) - 1");
        _text.Line($"let counts = time[0,last-1] gt {FirstEdgeSeconds:G4}");
        foreach ((Component part, Section section) in Comparators(_schematic))
        {
            WriteEdges(
                ComponentWriter.StateOf(part, section),
                $"{part.Ref} pin {section.Output} on {part.Nets[section.Output]}");
        }

        _text.Line("quit\n.endc\n.end");
    }

    // As many as ngspice itself finds.
    private void WriteEdges(string state, string title) => _text.Line($"""
        echo Edges of {title}
        let high = v({state}) gt 0.5
        let edges = mean(abs(high[1,last] - high[0,last-1]) * counts) * last
        let edge = 1
        while edge lt edges + 0.5
        meas tran edge_{state} when v({state})=0.5 cross=$&edge td={FirstEdgeSeconds:G4}
        let edge = edge + 1
        end
        """);
}
