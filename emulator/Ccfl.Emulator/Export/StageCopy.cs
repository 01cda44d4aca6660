using Ccfl.Adapters;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Plant;

namespace Ccfl.Emulator.Export;

/// <summary>
/// A channel's stage as it stands now, for a netlist in which the adapter drives its gates and carries its currents.
/// </summary>
internal sealed class StageCopy
{
    private const double GateThresholdVolts = 1.5;

    private readonly Channel _channel;
    private readonly SpiceText _text;
    private readonly Dictionary<Part, double> _states;
    private readonly Dictionary<Part, Replay> _lampSiemens;
    private readonly Dictionary<Part, string> _coldEnds = [];

    public StageCopy(Channel channel, SpiceText text, Scheduler scheduler)
    {
        (_channel, _text) = (channel, text);
        _states = Parts.Where(part => part.HasState).ToDictionary(part => part, channel.Stage.Circuit.StateOf);
        _lampSiemens = Parts.Where(part => part.Kind == PartKind.Rheostat).Zip(channel.Stage.Lamps)
            .ToDictionary(pair => pair.First, pair => new Replay(scheduler, () => SiemensOf(pair.Second)));
        foreach (Lamp lamp in channel.Stage.Lamps)
            lamp.LitChanged += _ => scheduler.At(scheduler.Now + 1, NoteLamps);

        Schematic schematic = channel.Adapter.Schematic;
        text.Join(schematic.Shunts[channel.Index]["1"], Node("shunt"));
        IReadOnlyList<LampInput> inputs = schematic.CurrentFilters[channel.Index].Inputs;
        foreach ((int index, Part lamp) in _lampSiemens.Keys.Index())
        {
            _coldEnds[lamp] = Node(inputs.Count > 1 ? $"cold{index + 1}" : "sense");
            text.Join(inputs[inputs.Count > 1 ? index : 0].Rectifier["COM"], _coldEnds[lamp]);
        }

        text.Join(Nets.Numbered(Nets.Buck, channel.Index, schematic.Shunts.Count), Node("buck"));
        text.Join(Nets.LegA, Node("a"));
        text.Join(Nets.LegB, Node("b"));
    }

    private IReadOnlyList<Part> Parts => _channel.Stage.Netlist.Parts;

    public string Node(string name) => name == Netlist.Ground ? name : $"s{_channel.Index + 1}_{SpiceText.Plain(name)}";

    public void NoteLamps()
    {
        foreach (Replay replay in _lampSiemens.Values)
            replay.Note();
    }

    public void Write()
    {
        _text.Line(
            $"\n* Power stage {_channel.Index + 1}. Its shunt and its sense resistors are among the adapter's parts.");
        foreach (Part part in Parts.Where(part => !IsTheAdapters(part)))
            _text.Line(Describe(part));
    }

    private static bool IsTheAdapters(Part part) =>
        part.Name is PowerStage.ShuntName or "sense-resistor"
        || part.Name.StartsWith(BridgeStage.LegLoadName, StringComparison.Ordinal);

    private static double SiemensOf(Lamp lamp) => lamp.Voltage.Value == 0 ? 0 : lamp.Current.Value / lamp.Voltage.Value;

    private string Describe(Part part)
    {
        (string name, string from, string to) =
            (Node(part.Name), Node(part.From), _coldEnds.GetValueOrDefault(part, Node(part.To)));
        (string ends, string across) = ($"{name} {from} {to}", $"V({from},{to})");
        int gate = _channel.Stage.Switches.ToList().IndexOf(part);
        return part.Kind switch
        {
            PartKind.Inductor => $"L{ends} {part.Value:G9} ic={_states[part]:G9}",
            PartKind.Capacitor => $"C{ends} {part.Value:G9} ic={_states[part]:G9}",
            PartKind.Source => $"V{ends} {_states[part]:G9}",
            PartKind.Rheostat => $"V{name} {name}_siemens 0 {_lampSiemens[part]}\nB{ends} I={across}*V({name}_siemens)",
            _ when gate >= 0 =>
                $"S{ends} {GateNodes(gate, from, to)} {name}_model\n.model {name}_model sw(vt={GateThresholdVolts} "
                + $"vh=0.1 ron={part.Value:G7} roff=1e9)",
            _ => StageLines.Describe(part, Node),
        };
    }

    // A P-channel switch has its source at the upper end.
    private string GateNodes(int gate, string upper, string lower)
    {
        GatePad pad = _channel.Adapter.Schematic.Gates[(_channel.Index * _channel.Stage.Switches.Count) + gate];
        return pad.IsActiveLow ? $"{upper} {_text.NodeOf(pad.Net)}" : $"{_text.NodeOf(pad.Net)} {lower}";
    }
}
