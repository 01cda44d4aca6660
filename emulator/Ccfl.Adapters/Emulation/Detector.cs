using System.Runtime.CompilerServices;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>
/// The input of a comparator or of a gate. It tells, with no delay, when the difference of two nodes passes its levels.
/// </summary>
internal sealed class Detector
{
    private const double NeverClocks = 1e15;

    private readonly Node _plus;
    private readonly Node? _minus;
    private readonly double _risingVolts, _fallingVolts;
    private readonly Action<bool> _changed;
    private readonly Alarm _crossing;
    private readonly Threshold? _onProbe;

    // How the difference followed the probe last, and the probe's values at which it then rises and falls.
    private Line _difference = new(double.NaN, double.NaN);
    private double _probeRising, _probeFalling;
    private bool _isHigh;

    /// <param name="minus">Null for ground.</param>
    public Detector(
        Node plus, Node? minus, (double Rising, double Falling) volts, Action<bool> changed, Scheduler scheduler)
    {
        (_plus, _minus, _changed) = (plus, minus, changed);
        (_risingVolts, _fallingVolts) = volts;
        _crossing = new Alarm(scheduler, Update);
        foreach (Island island in new[] { plus.Island, minus?.Island }.OfType<Island>().Distinct())
            island.Tell(this);
        if ((plus.Island.Probe ?? minus?.Island.Probe) is { } probe)
        {
            _onProbe = probe.Watch(double.MaxValue, 0, _ => Update());
            Update();
            _onProbe.Compare(probe.Value);
        }
        else
        {
            Update();
        }
    }

    private double NextVolts => _isHigh ? _fallingVolts : _risingVolts;

    /// <summary>At least one, and no more than the clock can count.</summary>
    public static long WholeClocks(double clocks) =>
        Math.Max(1, double.ConvertToIntegerNative<long>(clocks < NeverClocks ? Math.Ceiling(clocks) : NeverClocks));

    /// <summary>Looks at the nodes again, and works out when they will next cross.</summary>
    public void Update()
    {
        bool wasHigh = _isHigh;
        if (_onProbe is not null)
            FollowProbe(_onProbe);
        else if (_plus.Island.IsAtRest && (_minus is not { } minus || minus.Island.IsAtRest))
            FollowSteadyNodes();
        else
            FollowCapacitors();
        if (_isHigh != wasHigh)
            _changed(_isHigh);
    }

    // A node that does not follow the probe is taken as it stands.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Line OfProbe(Node node) =>
        node.Island.Probe is null ? new Line(node.Line.At(node.Island.CapacitorVolts), 0) : node.Line;

    private void FollowProbe(Threshold threshold)
    {
        Line difference = OfProbe(_plus);
        if (_minus is { } minus)
            difference -= OfProbe(minus);

        if (difference.Offset != _difference.Offset || difference.Slope != _difference.Slope)
        {
            _difference = difference;
            _probeRising = (_risingVolts - difference.Offset) / difference.Slope;
            _probeFalling = (_fallingVolts - difference.Offset) / difference.Slope;
        }

        bool risesWithProbe = _difference.Slope > 0;
        _isHigh = threshold.IsAbove == risesWithProbe;
        double level = _isHigh ? _probeFalling : _probeRising;
        if (level != threshold.Level)
            threshold.MoveTo(level);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowSteadyNodes()
    {
        double volts = _plus.Line.At(_plus.Island.CapacitorVolts);
        if (_minus is { } minus)
            volts -= minus.Line.At(minus.Island.CapacitorVolts);

        _isHigh = volts > NextVolts;
        _crossing.Cancel();
    }

    private void FollowCapacitors()
    {
        var plus = Decay.Of(_plus);
        Decay minus = _minus is { } node ? Decay.Of(node) : default;
        double finalVolts = plus.FinalVolts - minus.FinalVolts;
        _isHigh = finalVolts + plus.ToGoVolts - minus.ToGoVolts > NextVolts;

        minus = minus with { ToGoVolts = -minus.ToGoVolts };
        double toGoVolts = NextVolts - finalVolts;
        double clocks;
        if (minus.ToGoVolts == 0)
            clocks = plus.ClocksUntil(toGoVolts);
        else if (plus.ToGoVolts == 0)
            clocks = minus.ClocksUntil(toGoVolts);
        else if (plus.Clocks < minus.Clocks)
            clocks = ClocksToCrossing(fast: plus, slow: minus, toGoVolts);
        else
            clocks = ClocksToCrossing(fast: minus, slow: plus, toGoVolts);

        if (clocks >= 0)
            _crossing.SetAfter(WholeClocks(clocks));
        else
            _crossing.Cancel();
    }

    // When the two decays first add up to this voltage. Below zero if they never do.
    private static double ClocksToCrossing(Decay fast, Decay slow, double volts)
    {
        // Their sum turns round at most once, where their slopes cancel.
        bool startsAbove = IsAbove(0);
        double turnClocks = Math.Log(-fast.ToGoVolts * slow.Clocks / (slow.ToGoVolts * fast.Clocks))
            / ((1 / fast.Clocks) - (1 / slow.Clocks));
        bool crossesBeforeTurn = turnClocks > 0 && turnClocks < NeverClocks && IsAbove(turnClocks) != startsAbove;
        if (!crossesBeforeTurn && IsAbove(NeverClocks) == startsAbove)
            return -1;

        (double before, double after) = (0, crossesBeforeTurn ? turnClocks : fast.Clocks);
        while (IsAbove(after) == startsAbove)
            (before, after) = (after, 2 * after);
        while (after - before > 0.5)
        {
            double middle = (before + after) / 2;
            (before, after) = IsAbove(middle) == startsAbove ? (middle, after) : (before, middle);
        }

        return after;

        bool IsAbove(double clocks) => fast.After(clocks) + slow.After(clocks) > volts;
    }

    /// <summary>A node on its way to a final voltage.</summary>
    /// <param name="ToGoVolts">How far above that it is now.</param>
    /// <param name="Clocks">The time constant.</param>
    private readonly record struct Decay(double FinalVolts, double ToGoVolts, double Clocks)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Decay Of(Node node)
        {
            (Line line, double final) = (node.Line, node.Island.Regime.FinalVolts);
            return new Decay(
                line.At(final), line.Slope * (node.Island.CapacitorVolts - final), node.Island.TimeConstantClocks);
        }

        public double After(double clocks) => ToGoVolts * Math.Exp(-clocks / Clocks);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double ClocksUntil(double toGoVolts) =>
            ToGoVolts / toGoVolts >= 1 ? Clocks * Math.Log(ToGoVolts / toGoVolts) : -1;
    }
}
