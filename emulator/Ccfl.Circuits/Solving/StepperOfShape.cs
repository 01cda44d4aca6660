using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Solving;

/// <summary>
/// The arithmetic of a <see cref="Stepper"/>.
/// A point is a state, and then terms whose sum is the metered probe's integral.
/// </summary>
internal sealed unsafe partial class Stepper<TShape, T, TLanes> : Stepper
    where TShape : struct, IShape
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    // Switches that have not agreed after this many rounds are given a clock to do so.
    private const int MostRoundsPerClock = 12;

    // Volts or amperes. Ringing below this no longer sets the step.
    private const double CalmChangePerClock = 1e-5;

    private readonly TShape _shape;
    private readonly TopologyCache _topologies;
    private readonly double* _point, _trial, _sampled, _spare, _insideValues, _outsideValues;
    private StepTable* _table;
    private int _looks, _rounds;
    private long _tableStartedAt;

    public Stepper(TShape shape, TopologyCache topologies, int measured, long time)
        : base(shape.ProbeRows, measured, time)
    {
        (_shape, _topologies) = (shape, topologies);
        _point = Arena.Take(PointLength);
        _trial = Arena.Take(PointLength);
        _sampled = Arena.Take(PointLength);
        _spare = Arena.Take(PointLength + _shape.ProbeRows);
        _insideValues = Arena.Take(_shape.ProbeRows);
        _outsideValues = Arena.Take(_shape.ProbeRows);
        Seen = Arena.Take((StepTable.Steps + 1) * _shape.ProbeRows);
    }

    public override double MeteredIntegral
    {
        get
        {
            double sum = 0;
            for (int index = _shape.StateRows; index < PointLength; index++)
                sum += _point[index];
            return sum;
        }
    }

    private int PointLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 2 * _shape.StateRows;
    }

    public override double StateAt(int index) => _point[index];

    public override void SetState(int index, double value)
    {
        _point[index] = value;
        ForgetTopology();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetQuietRange(int lane, double low, double high) =>
        Tracker.SetQuietRange<T, TLanes>(lane, low, high);

    public override double ValueOf(int lane) =>
        HasTopology && lane < _shape.ProbeRows ? Seen[lane] : _topologies.Current.ValueOf(lane, _point);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double SquareIntegral(int lane, long time)
    {
        double sum = Tracker.SquareIntegral(lane);
        int clocks = ClocksUntil(time);
        if (clocks == 0)
            return sum;

        int stepClocks = _table->StepClocks;
        double* values = Seen + lane;
        double start = values[0] * values[0], end = values[_shape.ProbeRows] * values[_shape.ProbeRows];
        for (; clocks > stepClocks; clocks -= stepClocks)
        {
            sum += 0.5 * stepClocks * (start + end);
            values += _shape.ProbeRows;
            (start, end) = (end, values[_shape.ProbeRows] * values[_shape.ProbeRows]);
        }

        return sum + (clocks * (start + ((end - start) * clocks / (2 * stepClocks))));
    }

    public override (double First, double Second) Smoothed(int lane, long time) =>
        _looks == 0
            ? Tracker.Smoothed(lane, Seen, 0, 1)
            : Tracker.Smoothed(lane, Seen, ClocksUntil(time) / _table->StepClocks, _table->StepClocks);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool LookAhead(long end)
    {
        if (_looks == 0)
        {
            if (!HasTopology)
            {
                TrackedProbes = _topologies.Current.TrackedProbes;
                _table = null;
                Multiply(TrackedProbes, _shape.ProbeRows, _point, Seen);
            }

            Crossed = CrossedAt(Seen);
            if (Crossed != 0 && ++_rounds < MostRoundsPerClock)
                return true;

            _rounds = 0;
            bool isNewTopology = _table == null;
            if (isNewTopology)
            {
                _table = _topologies.Current.Ringing;
                _tableStartedAt = Time;
            }

            if (Crossed != 0)
            {
                MoveOn(1);
                return false;
            }

            if (isNewTopology && _table->UsualCrossingClocks != 0 && TryUsualCrossing(end))
                return true;
        }

        while (LookQuietly(end))
        {
            if (QuietUntil >= end)
                return false;

            // A passive circuit that has stopped ringing does not start again until something is switched.
            bool hasCalmed = _table->IsShortened && HasCalmed();
            TakeSteps(StepTable.Steps);
            if (hasCalmed)
                _table = _topologies.Current.Calm;
        }

        return StepToCrossing(end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void MoveOn(int clocks)
    {
        (int steps, int rest) = ((int, int))Math.DivRem((uint)clocks, (uint)_table->StepClocks);
        TakeSteps(steps);
        if (rest == 0)
            return;

        TakePartStep(rest, TryPartStep(rest));
    }

    protected override void TakeSample(Sampler sampler, int afterClocks)
    {
        Copy(_point, _sampled, PointLength);
        (int steps, int rest) = Math.DivRem(afterClocks, _table == null ? 1 : _table->StepClocks);
        if (steps > 0)
            Apply(Power(_table->OverSteps, steps), _sampled);
        if (rest > 0)
            ApplyPartStep(rest, _sampled);
        foreach (Probe probe in sampler.Probes)
            sampler.Add(_topologies.Current.ValueOf(probe.Lane, _sampled));
    }

    // Looks on until the end, the table's last step or a crossing. The first twelve states stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool LookQuietly(long end)
    {
        int looks = _looks, stepClocks = _table->StepClocks, rows = _shape.ProbeRows, columns = _shape.Columns;
        double* x = _point, matrix = _table->Looks + (looks * rows * columns), values = Seen + (looks * rows);
        double* lows = Tracker.QuietRanges, highs = lows + rows;
        T x0 = TLanes.All(x[0]), x1 = TLanes.All(x[1]), x2 = TLanes.All(x[2]), x3 = TLanes.All(x[3]);
        T x4 = TLanes.All(x[4]), x5 = TLanes.All(x[5]), x6 = TLanes.All(x[6]), x7 = TLanes.All(x[7]);
        T x8 = TLanes.All(x[8]), x9 = TLanes.All(x[9]), x10 = TLanes.All(x[10]), x11 = TLanes.All(x[11]);
        long until = QuietUntil;
        ulong crossed = 0;
        for (; looks < StepTable.Steps && until < end; looks++, until += stepClocks, matrix += rows * columns)
        {
            values += rows;
            if (IsPair(rows))
            {
                const int Half = 4;
                T upper = EightColumns(matrix, rows, x0, x1, x2, x3, x4, x5, x6, x7);
                T lower = EightColumns(matrix + Half, rows, x0, x1, x2, x3, x4, x5, x6, x7);
                if (columns > 8)
                {
                    upper = AddLastColumns(upper, matrix, rows, x8, x9, x10, x11);
                    lower = AddLastColumns(lower, matrix + Half, rows, x8, x9, x10, x11);
                }

                *(T*)values = upper;
                *(T*)(values + Half) = lower;
                crossed = TLanes.Outside(upper, *(T*)lows, *(T*)highs)
                    | (TLanes.Outside(lower, *(T*)(lows + Half), *(T*)(highs + Half)) << Half);
            }
            else
            {
                int row = 0;
                do
                {
                    T sum = EightColumns(matrix + row, rows, x0, x1, x2, x3, x4, x5, x6, x7);
                    if (columns > 8)
                        sum = AddLastColumns(sum, matrix + row, rows, x8, x9, x10, x11);
                    for (int column = 12; column < columns; column += 4)
                        sum = TLanes.Add(sum, FourColumns(matrix + row + (column * rows), rows, x + column));
                    *(T*)(values + row) = sum;
                    crossed |= TLanes.Outside(sum, *(T*)(lows + row), *(T*)(highs + row)) << row;
                }
                while (NextLanes(ref row, rows));
            }

            if (crossed != 0)
                break;
        }

        (_looks, QuietUntil, Crossed) = (looks, until, crossed);
        return crossed == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasCalmed()
    {
        double most = CalmChangePerClock * _table->StepClocks;
        for (int index = 0; index < StepTable.Steps * _shape.ProbeRows; index += TLanes.Count)
        {
            T change = TLanes.Subtract(*(T*)(Seen + index + _shape.ProbeRows), *(T*)(Seen + index));
            if (TLanes.Outside(change, TLanes.All(-most), TLanes.All(most)) != 0)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeSteps(int steps)
    {
        (_looks, QuietUntil) = (0, Time);
        if (steps == 0)
            return;

        SampleWithin(steps * _table->StepClocks);
        Apply(Power(_table->OverSteps, steps), _point);
        Track(steps, _table->StepClocks);
    }

    /// <summary>Puts the probes' values after part of a step in the place of the first look.</summary>
    /// <returns>The transition, or null if the state after it is in <see cref="_trial"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* TryPartStep(int clocks)
    {
        double* transition = _table->ShortcutOver(clocks, _topologies);
        if (transition != null)
            Multiply(transition + TransitionLength, _shape.ProbeRows, _point, Seen + _shape.ProbeRows);
        else
            TryPartStepTheLongWay(clocks);
        return transition;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TryPartStepTheLongWay(int clocks)
    {
        Copy(_point, _trial, PointLength);
        ApplyPartStep(clocks, _trial);
        Multiply(TrackedProbes, _shape.ProbeRows, _trial, Seen + _shape.ProbeRows);
    }

    /// <param name="transition">What <see cref="TryPartStep"/> gave for these clocks.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakePartStep(int clocks, double* transition)
    {
        SampleWithin(clocks);
        if (transition != null)
            Apply(transition, _point);
        else
            Copy(_trial, _point, PointLength);
        Track(1, clocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Track(int steps, int clocksEach)
    {
        double* seen = Seen;
        Tracker.Add<T, TLanes>(seen, steps, clocksEach, _shape.ProbeRows);
        Copy(seen + (steps * _shape.ProbeRows), seen, _shape.ProbeRows);
        Time += steps * clocksEach;
        QuietUntil = Time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ApplyPartStep(int clocks, double* point)
    {
        int coarse = (int)((uint)(clocks - 1) / StepTable.Coarse);
        if (coarse > 0)
            Apply(Power(_table->OverCoarse, coarse), point);
        Apply(Power(_table->OverClocks, clocks - (coarse * StepTable.Coarse)), point);
    }
}
