using Ccfl.Adapters;
using Ccfl.Adapters.Catalogue;
using Ccfl.Adapters.Emulation;

namespace Ccfl.Emulator.Export;

/// <summary>
/// All that drives the adapter but the stage's own nodes: the microcontroller's pins, the equipment,
/// and the output dividers.
/// </summary>
internal sealed class Stimuli
{
    // Each is written only once the run has filled its replays.
    private readonly List<Func<string>> _lines = [];
    private readonly SpiceText _text;

    public Stimuli(Adapter adapter, Network network, SpiceText text, StageCopy firstStage)
    {
        _text = text;
        (Schematic schematic, Specimen specimen) = (adapter.Schematic, adapter.Specimen);
        IEnumerable<string> outputs = schematic.McuPins.Keys
            .Where(role => role.Use() is PinUse.Output or PinUse.AnalogOutput)
            .Select(schematic.NetOf);
        IEnumerable<string> pads =
            schematic.Terminals.Select(terminal => terminal.Net).Except(schematic.Gates.Select(gate => gate.Net));
        foreach (string net in outputs.Union(pads).Where(net => specimen.RailVolts(net) is null))
        {
            string node = text.NodeOf(net);
            Source? source = network.SourceAt(Net.Of(specimen, net));
            if (source is { Probe: null })
            {
                AddSource(node, source, network);
            }
            else if (source is { Probe: { } probe } && net.StartsWith(Nets.OutputTap, StringComparison.Ordinal))
            {
                _lines.Add(() =>
                    $"E{node} {node} 0 {firstStage.Node(probe.Plus!)} {firstStage.Node(probe.Minus!)} "
                    + $"{source.ProbeGain:G7}");
            }
        }

        foreach (string net in schematic.Components
            .SelectMany(part => part.Nets.Values)
            .Distinct()
            .Where(net => specimen.RailVolts(net) is null))
        {
            foreach ((int index, Tie tie) in network.TiesAt(Net.Of(specimen, net)).Index())
                AddTie(text.NodeOf(net), index, tie, network);
        }

        foreach (PinRole role in schematic.McuPins.Keys.Where(role => role.Use() == PinUse.AnalogInput))
        {
            double amps = specimen.Draw(schematic.Mcu, $"leak {role}", schematic.Mcu.Figures<McuFigures>().LeakageAmps);
            _lines.Add(() => $"Ileak_{role} 0 {text.NodeOf(schematic.NetOf(role))} {amps:G5}");
        }
    }

    public void Write()
    {
        _text.Line("\n* The microcontroller's pins and the equipment, replayed, and the inverter's output dividers.");
        _lines.ForEach(line => _text.Line(line()));
    }

    private void AddSource(string node, Source source, Network network)
    {
        var volts = Replay.Of(source, network.Scheduler);
        _lines.Add(() =>
            source.Ohms > 0
                ? $"V{node} {node}_pin 0 {volts}\nR{node} {node}_pin {node} {source.Ohms:G5}"
                : $"V{node} {node} 0 {volts}");
    }

    private void AddTie(string node, int index, Tie tie, Network network)
    {
        (Replay volts, Replay closed, string name) = (
            Replay.Of(tie.Source, network.Scheduler), Replay.Of(tie.IsClosed, network.Scheduler), $"{node}_tie{index}");
        _lines.Add(() => closed.ToString() == "0"
            ? $"* {name} stays open."
            : $"V{name} {name} 0 {volts}\nV{name}_on {name}_on 0 {closed}\nB{name} {node} {name} "
                + $"I=V({name}_on)*V({node},{name})/{tie.Ohms:G5}");
    }
}
