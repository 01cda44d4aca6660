using Ccfl.Adapters.Catalogue;

namespace Ccfl.Adapters.Emulation;

/// <summary>
/// Follows the passive parts out from one net until each path ends at a source, and writes their equations.
/// </summary>
internal sealed class IslandFinder(Network network)
{
    // A capacitor's own resistance, and that of a wire to a source.
    private const double LeastOhms = 0.1;

    private readonly HashSet<(Component, string)> _taken = [];
    private readonly Queue<Net> _unexplored = [];
    private readonly Dictionary<int, double> _inputFarads = [];
    private bool _reachesLogicPad;

    public NodalEquations Equations { get; } = new();

    public Dictionary<Net, int> Nodes { get; } = [];

    public void Explore(Net first)
    {
        if (EndAt(first) is { Source: not null } source)
        {
            // Whatever reads a source gets a node of its own.
            Equations.Branches.Add(new Branch(source, new End(Nodes[first] = Equations.NodeCount++), LeastOhms));
            return;
        }

        while (_unexplored.TryDequeue(out Net net))
        {
            foreach (Tie tie in network.TiesAt(net))
            {
                Equations.Branches.Add(new Branch(EndAt(net), new End(0, tie.Source), tie.Ohms)
                {
                    Control = tie.IsClosed,
                });
            }

            Equations.Leaks.Add((Nodes[net], network.LeakAmpsAt(net)));
            foreach ((Specimen specimen, Component part, string pin) in network.PinsAt(net))
                Add(specimen, part, pin);
        }

        AddInputCapacitance();
    }

    // The equipment's steps reach a comparator through tens of kilohms, so its inputs' picofarads delay them.
    // An island can have one capacitor.
    private void AddInputCapacitance()
    {
        if (_reachesLogicPad
            && _inputFarads.Count == 1
            && !Equations.Branches.Exists(branch => branch.Farads is not null))
        {
            (int node, double farads) = _inputFarads.Single();
            Equations.Branches.Add(new Branch(new End(node), new End(0, Source.Fixed(0)), LeastOhms)
            {
                Farads = farads,
            });
        }
    }

    private void Add(Specimen specimen, Component part, string pin)
    {
        Section? section = part.Part.Sections.FirstOrDefault(each => each.Output == pin || each.Inputs.Contains(pin));
        switch (part.Part.Figures)
        {
            case ResistorFigures when IsNew():
                Equations.Branches.Add(new Branch(At("1"), At("2"), specimen.ValueOf(part)));
                break;
            case NetworkFigures:
                Equations.Branches.Add(new Branch(At(pin), At("1"), specimen.ValueOf(part)));
                break;
            case CapacitorFigures when IsNew():
                Equations.Branches.Add(new Branch(At("1"), At("2"), LeastOhms) { Farads = specimen.ValueOf(part) });
                break;
            case DiodeFigures diode:
                double dropVolts = specimen.Draw(part, "drop", diode.ForwardVolts);
                foreach (Junction junction in diode.Junctions.Where(each =>
                    (each.Anode == pin || each.Cathode == pin) && IsNew(each.Anode + each.Cathode)))
                {
                    Equations.Branches.Add(new Branch(At(junction.Anode), At(junction.Cathode), diode.Ohms)
                    {
                        ForwardVolts = dropVolts,
                    });
                }

                break;
            case MosfetFigures mosfet when pin != part.Part.NumberOf("G") && IsNew():
                var channel = new Branch(
                    At(part.Part.NumberOf("D")), At(part.Part.NumberOf("S")), specimen.Draw(part, "on", mosfet.OnOhms));
                Equations.Branches.Add(
                    channel with
                    {
                        Control = network.LevelOf(
                            Net.Of(specimen, part["G"]), (mosfet.ThresholdVolts, mosfet.ThresholdVolts)),
                    });
                break;
            case ComparatorFigures comparator when section?.Output == pin:
                var drain = new Branch(At(pin), At(part.Part.NumberOf("GND")), comparator.OutputOhms);
                Equations.Branches.Add(
                    drain with { Control = network.OutputOf(specimen, part, section), IsClosedWhenHigh = false });
                break;
            case ComparatorFigures comparator when section is not null:
                _inputFarads[At(pin).Node] = _inputFarads.GetValueOrDefault(At(pin).Node) + comparator.InputFarads;
                break;
            case AmplifierFigures amplifier when section is not null && IsNew(section.Output):
                double offsetVolts = specimen.Draw(part, $"offset {section.Output}", amplifier.OffsetVolts);
                Equations.Amplifiers.Add(new Amplifier(
                    At(section.Output).Node, At(section.Inputs[0]).Node, At(section.Inputs[1]).Node, offsetVolts,
                    amplifier.BandwidthHz));
                break;
        }

        bool IsNew(string which = "") => _taken.Add((part, which));

        End At(string number) => EndAt(Net.Of(specimen, part.Nets[number]));
    }

    private End EndAt(Net net)
    {
        _reachesLogicPad |= net.Name is Nets.OpenSd or Nets.Enable or Nets.Pwmd;
        if (network.SourceAt(net) is { } source)
            return new End(0, source);

        if (Nodes.TryAdd(net, Equations.NodeCount))
        {
            Equations.NodeCount++;
            _unexplored.Enqueue(net);
        }

        return new End(Nodes[net]);
    }
}
