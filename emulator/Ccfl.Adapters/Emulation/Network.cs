using Ccfl.Adapters.Catalogue;
using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>A net of one adapter, or with no owner one that joins all the adapters of a board.</summary>
internal readonly record struct Net(Specimen? Owner, string Name)
{
    public static Net Of(Specimen specimen, string name) => new(name is Nets.Sync or Nets.Pwmd ? null : specimen, name);
}

/// <summary>
/// A resistance from a net to a source, which is not a part of the adapter: a pin's own pull-up,
/// or the equipment's driver.
/// </summary>
internal sealed record Tie(Source Source, double Ohms, Wire IsClosed);

/// <summary>
/// Runs a board's adapters from their netlists. It is told what drives them and what reads them, and then started.
/// Only the parts that lead to something that is read are brought to life.
/// </summary>
internal sealed class Network(Scheduler scheduler)
{
    private readonly Dictionary<Net, List<(Specimen Specimen, Component Part, string Pin)>> _pins = [];
    private readonly Dictionary<Net, Source?> _sources = [];
    private readonly Dictionary<Net, Node> _nodes = [];
    private readonly Dictionary<Net, double> _leaks = [];
    private readonly Dictionary<(Component, Section), Wire> _outputs = [];
    private readonly List<(Net Net, Tie Tie)> _ties = [];
    private readonly Queue<Action> _unwired = [];
    private readonly List<Delay> _delays = [];

    public Scheduler Scheduler => scheduler;

    /// <summary>Until then, parts answer with no delay, so that they can find their state at rest.</summary>
    public bool IsStarted { get; private set; }

    public void Add(Specimen specimen)
    {
        foreach (Component part in specimen.Schematic.Components)
        {
            foreach ((string pin, string name) in part.Nets)
            {
                _pins.TryAdd(Net.Of(specimen, name), []);
                _pins[Net.Of(specimen, name)].Add((specimen, part, pin));
            }
        }
    }

    public void Feed(Net net, Source source) => _sources[net] = source;

    public void Tie(Net net, Tie tie) => _ties.Add((net, tie));

    public void Leak(Net net, double amps) => _leaks[net] = amps;

    /// <summary>Leaves some wiring until every source is known.</summary>
    public void OnStart(Action wire) => _unwired.Enqueue(wire);

    /// <summary>A part's delay, which counts from the start on.</summary>
    public void Include(Delay delay)
    {
        delay.IsInstant = !IsStarted;
        _delays.Add(delay);
    }

    public void Start()
    {
        while (_unwired.TryDequeue(out Action? wire))
            wire();

        // Each round carries the levels at rest past one more capacitor.
        Island[] islands = [.. _nodes.Values.Select(node => node.Island).Distinct()];
        for (int round = 0; round < 3; round++)
            Array.ForEach(islands, island => island.Rest());
        _delays.ForEach(delay => delay.IsInstant = false);
        IsStarted = true;
    }

    /// <summary>Not before every source is known.</summary>
    public Node NodeOf(Net net)
    {
        if (_nodes.TryGetValue(net, out Node known))
            return known;

        var finder = new IslandFinder(this);
        finder.Explore(net);
        var island = new Island(finder.Equations, scheduler);
        foreach ((Net each, int index) in finder.Nodes)
            _nodes[each] = new Node(island, index);
        return _nodes[net];
    }

    /// <summary>What a logic input with these levels makes of a net. Not before every source is known.</summary>
    public Wire LevelOf(Net net, (double Rising, double Falling) volts)
    {
        if (SourceAt(net)?.Wire is { } driven)
            return driven;

        var level = new Wire();
        Defer(() => _ = new Detector(NodeOf(net), null, volts, level.Set, scheduler));
        return level;
    }

    /// <summary>A section's output. An open drain's is high while it lets go.</summary>
    public Wire OutputOf(Specimen specimen, Component part, Section section)
    {
        if (_outputs.TryGetValue((part, section), out Wire? known))
            return known;

        // Its inputs are wired later, as they may depend on this very output.
        Wire output = _outputs[(part, section)] = new Wire();
        Defer(() => new ActivePart(this, specimen, part, section).Drive(output));
        return output;
    }

    /// <summary>Null for a net whose voltage depends on its load.</summary>
    public Source? SourceAt(Net net)
    {
        if (!_sources.TryGetValue(net, out Source? source))
        {
            _sources[net] =
                source = net.Owner?.RailVolts(net.Name) is { } volts ? Source.Fixed(volts) : PushPullAt(net);
        }

        return source;
    }

    /// <summary>
    /// The push-pull output of a part that drives the net, if one does. It may be asked for at any time.
    /// </summary>
    public Wire? DrivenOutputAt(Net net) => PushPullAt(net)?.Wire;

    public IEnumerable<(Specimen Specimen, Component Part, string Pin)> PinsAt(Net net) =>
        _pins.GetValueOrDefault(net, []);

    public IEnumerable<Tie> TiesAt(Net net) => _ties.Where(each => each.Net == net).Select(each => each.Tie);

    /// <summary>Null for a net that nothing reads.</summary>
    public double? KnownVoltsAt(Net net) => _nodes.TryGetValue(net, out Node node) ? node.Volts : null;

    public double LeakAmpsAt(Net net) => _leaks.GetValueOrDefault(net);

    private void Defer(Action wire)
    {
        if (IsStarted)
            wire();
        else
            OnStart(wire);
    }

    private Source? PushPullAt(Net net)
    {
        foreach ((Specimen specimen, Component part, string pin) in PinsAt(net))
        {
            bool isPushPull = part.Part.Pins.Any(each => each.Number == pin && each.Type == PinType.Output)
                && part.Part.Figures is not AmplifierFigures;
            if (!isPushPull || part.Part.Sections.FirstOrDefault(each => each.Output == pin) is not { } section)
                continue;

            // A gate driver's output is only ever taken as a level.
            double ohms = part.Part.Figures switch
            {
                ComparatorFigures figures => figures.OutputOhms,
                GateFigures figures => figures.OutputOhms,
                _ => 0,
            };
            double railVolts = specimen.RailVolts(part["VDD"]) ?? specimen.Schematic.Rails[part["VDD"]];
            return Source.Logic(OutputOf(specimen, part, section), railVolts, ohms);
        }

        return null;
    }
}
