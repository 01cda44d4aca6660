using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ccfl.Circuits.Solving;

/// <summary>
/// Holds a circuit's state and takes it through time. It looks ahead at the probes without moving the state,
/// so looks do not wait for each other, and an alarm that leaves the circuit alone costs it nothing.
/// </summary>
internal abstract unsafe class Stepper
{
    private readonly Tracker _tracker;
    private Sampler[] _samplers = [];
    private long _nextSample = long.MaxValue;

    protected Stepper(int probes, int measured, long time)
    {
        _tracker = new Tracker(probes, measured, Arena);
        Time = QuietUntil = time;
    }

    public ref readonly Tracker Tracker => ref _tracker;

    /// <summary>How far it has looked without finding a crossing.</summary>
    public long QuietUntil { get; protected set; }

    /// <summary>A bit for each probe that had crossed when <see cref="LookAhead"/> last said so.</summary>
    public ulong Crossed { get; protected set; }

    public bool HasTopology => TrackedProbes != null;

    public abstract double MeteredIntegral { get; }

    protected Arena Arena { get; } = new();

    /// <summary>The time of the state.</summary>
    protected long Time { get; set; }

    /// <summary>The present topology's, or null once that has changed.</summary>
    protected double* TrackedProbes { get; set; }

    /// <summary>The tracked probes' values at <see cref="Time"/>, and then at each look.</summary>
    protected double* Seen { get; init; }

    /// <param name="measured">How many of the first probes need their peaks, integrals and filters.</param>
    public static Stepper Create(AnyShape shape, TopologyCache topologies, int measured, long time)
    {
        if (Vector512.IsHardwareAccelerated)
            return Create<Vector512<double>, Lanes512>(shape, topologies, measured, time);
        if (Vector256.IsHardwareAccelerated)
            return Create<Vector256<double>, Lanes256>(shape, topologies, measured, time);
        if (Vector128.IsHardwareAccelerated)
            return Create<Vector128<double>, Lanes128>(shape, topologies, measured, time);
        return Create<double, OneLane>(shape, topologies, measured, time);
    }

    /// <summary>
    /// Moves <see cref="QuietUntil"/> on.
    /// At a crossing, which is no later than <paramref name="end"/>, it stops and says so.
    /// </summary>
    public abstract bool LookAhead(long end);

    /// <summary>
    /// Takes the state to a time, and drops the looks beyond it. A time that has not been looked at is not reached.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CatchUp(long time)
    {
        if (QuietUntil != Time)
            MoveOn(ClocksUntil(time));
    }

    public void ForgetTopology() => TrackedProbes = null;

    public abstract double StateAt(int index);

    public abstract void SetState(int index, double value);

    public abstract void SetQuietRange(int lane, double low, double high);

    /// <summary>
    /// The sum of a probe's square over every clock until a time, from the looks. It leaves the state where it is.
    /// </summary>
    public abstract double SquareIntegral(int lane, long time);

    /// <summary>Likewise its filter, as of the last look before that time.</summary>
    public abstract (double First, double Second) Smoothed(int lane, long time);

    public abstract double ValueOf(int lane);

    public double TrackedValue(int lane) => Seen[lane];

    public void Sample(Sampler sampler)
    {
        _samplers = [.. _samplers.Where(other => other.Next != long.MaxValue), sampler];
        _nextSample = Math.Min(_nextSample, sampler.Next);
    }

    /// <summary>Takes the samples that are due before a time, and leaves the state where it is.</summary>
    public void SampleBefore(long time) => TakeSamples(ClocksUntil(time));

    protected abstract void MoveOn(int clocks);

    protected abstract void TakeSample(Sampler sampler, int afterClocks);

    /// <summary>Takes the samples that are due before the state moves on by some clocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void SampleWithin(int clocks)
    {
        if (Time + clocks > _nextSample)
            TakeSamples(clocks);
    }

    private static Stepper Create<T, TLanes>(AnyShape shape, TopologyCache topologies, int measured, long time)
        where T : unmanaged
        where TLanes : struct, ILanes<T> => shape switch
        {
            { Columns: 8, ProbeRows: 8 } => new Stepper<EightStates, T, TLanes>(default, topologies, measured, time),
            { UsedColumns: 10, MovingRows: 8, ProbeRows: 8 } =>
                new Stepper<TenStates, T, TLanes>(default, topologies, measured, time),
            { Columns: 12, MovingRows: 8, ProbeRows: 8 } =>
                new Stepper<TwelveStates, T, TLanes>(default, topologies, measured, time),
            _ => new Stepper<AnyShape, T, TLanes>(shape, topologies, measured, time),
        };

    private void TakeSamples(int clocks)
    {
        _nextSample = long.MaxValue;
        foreach (Sampler sampler in _samplers)
        {
            for (; sampler.Next < Time + clocks; sampler.MoveOn())
                TakeSample(sampler, (int)Math.Max(0, sampler.Next - Time));
            _nextSample = Math.Min(_nextSample, sampler.Next);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int ClocksUntil(long time) => (int)Math.Max(0, Math.Min(time, QuietUntil) - Time);
}
