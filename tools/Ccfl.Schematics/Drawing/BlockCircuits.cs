using Ccfl.Adapters;

namespace Ccfl.Schematics.Drawing;

/// <summary>
/// Wires up the symbols of one block.
/// A circuit grows as a tree from one symbol along its nets, with inputs to the left and outputs to the right.
/// Labels close whatever loops remain, so no two wires ever cross.
/// </summary>
internal sealed class BlockCircuits
{
    private readonly SheetNets _nets;
    private readonly List<SymbolMark> _twoPinParts;
    private readonly List<Figure> _figures = [];
    private readonly HashSet<string> _claimedNets = [];

    private BlockCircuits(IReadOnlyList<SymbolMark> symbols, SheetNets nets)
    {
        _nets = nets;
        _twoPinParts = [.. symbols.Where(IsTwoPinPart)];
        foreach (SymbolMark symbol in symbols.Where(symbol => !IsTwoPinPart(symbol)))
        {
            _figures.Add(new Figure(symbol));
            if (Figure.IsSection(symbol))
                AddFeedback(_figures[^1]);
        }
    }

    public static List<Sketch> Draw(IReadOnlyList<SymbolMark> symbols, SheetNets nets) =>
        new BlockCircuits(symbols, nets).Draw();

    private static bool IsTwoPinPart(
        SymbolMark symbol) => symbol.Shape.Pins is [{ Side: Side.Left }, { Side: Side.Right }]
        && symbol.Symbol is { ShowsPinNames: false, Units.Count: 1 }
        && symbol.Component!.Nets.Values.Distinct().Count() == 2;

    private static string[] NetsOf(SymbolMark part) =>
        [.. part.Shape.Pins.Select(pin => part.Component!.Nets[pin.Pin.Number])];

    private static string FarNetOf(SymbolMark part, string net) => NetsOf(part).First(each => each != net);

    private static List<T> Take<T>(List<T> pool, Predicate<T> match)
    {
        List<T> taken = pool.FindAll(match);
        pool.RemoveAll(match);
        return taken;
    }

    private List<Sketch> Draw()
    {
        List<Sketch> circuits = [];
        while (_figures is [var figure, ..])
        {
            _figures.Remove(figure);
            circuits.Add(Grow(figure));
        }

        while (_twoPinParts.Find(part => !NetsOf(part).Any(PowerSymbols.Has)) is { } series)
        {
            _twoPinParts.Remove(series);
            circuits.Add(Grow(new Figure(series)));
        }

        while (_twoPinParts is [var part, ..])
        {
            string? signalNet = NetsOf(part).FirstOrDefault(net => !PowerSymbols.Has(net));
            circuits.Add(signalNet is null ? DrawBetweenRails(part) : DrawFromLabel(signalNet));
        }

        return circuits;
    }

    private void AddFeedback(Figure section)
    {
        if (section.Ports.FirstOrDefault(port => port.Side == Side.Right) is not { Net: var output })
            return;

        foreach (string input in section.Ports
            .Select(port => port.Net)
            .Where(net => net != output && !PowerSymbols.Has(net))
            .ToArray())
        {
            foreach (SymbolMark part in Take(
                _twoPinParts, each => NetsOf(each).Contains(input) && NetsOf(each).Contains(output)))
            {
                section.AddFeedback(part, input);
            }
        }
    }

    private Sketch DrawBetweenRails(SymbolMark part)
    {
        _twoPinParts.Remove(part);
        string lower = NetsOf(part).FirstOrDefault(net => net == Nets.Ground, NetsOf(part)[0]);
        string other = FarNetOf(part, lower);
        Sketch sketch = Run.ToRail(part, other, lower);
        sketch.Add(PowerSymbols.Draw(other, PowerSymbols.SideOf(lower).Opposite()));
        return sketch;
    }

    // Only parts to the rails are left on this net.
    private Sketch DrawFromLabel(string net)
    {
        var run = new Run(net, Side.Right);
        HangParts(run, net);
        Sketch sketch = run.Finish();
        sketch.Add(new LabelMark(net, default, Side.Left, _nets.HasFlags(net)));
        return sketch;
    }

    /// <param name="entry">
    /// The port by which a wire arrives. It is then brought out to the origin, clear of all else.
    /// </param>
    private Sketch Grow(Figure figure, Port? entry = null)
    {
        // A net's parts are drawn at the first port that has it, and not at the far end of some chain.
        Port[] claiming =
            [.. figure.Ports.Where(port => port != entry && !PowerSymbols.Has(port.Net) && _claimedNets.Add(port.Net))];
        Sketch sketch = figure.Sketch;
        Box bounds = sketch.Bounds;
        Point? entryEnd = null;
        foreach (IGrouping<Side, Port> side in figure.Ports.GroupBy(port => port.Side)
            .OrderBy(group => group.Key != Side.Left))
        {
            List<(Port Port, Sketch Run)> branches = [.. side.Select(port =>
                (port, port == entry ? new Sketch() : DrawRun(figure, port, claiming.Contains(port))))];
            int entryIndex = branches.FindIndex(branch => branch.Port == entry);
            Point[] starts = FanOut.Add(
                sketch, branches, entryIndex >= 0 ? entryIndex : (branches.Count - 1) / 2, bounds.Edge(side.Key));
            entryEnd = entryIndex >= 0 ? starts[entryIndex] : entryEnd;
        }

        if (entry is null || entryEnd is not { } end)
            return sketch;

        Point origin = end with { X = sketch.Bounds.Edge(entry.Side) };
        sketch.AddWire(end, origin);
        return sketch.Moved(-1 * origin);
    }

    private Sketch DrawRun(Figure figure, Port port, bool drawsParts)
    {
        (string net, Side back) = (port.Net, port.Side.Opposite());
        List<Figure> next = [];
        if (drawsParts)
        {
            next.AddRange(Take(_figures, each => each.Ports.Any(IsEntry)));
            List<SymbolMark> inSeries =
                Take(_twoPinParts, part => NetsOf(part).Contains(net) && !PowerSymbols.Has(FarNetOf(part, net)));
            next.AddRange(inSeries.Select(part => new Figure(Figure.Facing(part, net, back))));
        }

        var run = new Run(net, port.Side);
        if (!_nets.HasFlags(net) && !PowerSymbols.Has(net))
            run.Name(isLast: next.Count == 0);
        if (drawsParts)
            HangParts(run, net);

        if (next.Count > 0)
        {
            if (_nets.HasFlags(net))
                run.RaiseFlag();
            run.LeadTo([.. next.Select(each => Grow(each, each.Ports.First(IsEntry)))]);
        }
        else if (_nets.HasFlags(net) || PowerSymbols.Has(net))
        {
            run.End(_nets.RemarkAt(figure.Component, port.Pin));
        }

        return run.Finish();

        bool IsEntry(Port other) => other.Net == net && other.Side == back;
    }

    private void HangParts(Run run, string net)
    {
        foreach (SymbolMark part in Take(
            _twoPinParts, each => NetsOf(each).Contains(net) && PowerSymbols.Has(FarNetOf(each, net))))
        {
            run.Hang(part, FarNetOf(part, net));
        }
    }
}
