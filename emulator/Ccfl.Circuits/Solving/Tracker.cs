using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Solving;

/// <summary>Follows the probes from step to step: their thresholds, integrals, peaks and filters. Each of those is a row, with a lane for each probe.</summary>
internal readonly unsafe struct Tracker
{
    // The peak is that of the square. Last comes, for each length of step, the share of the way that a filter pole goes.
    private const int Low = 0, High = 1, SquareSum = 2, Peak = 3, FirstPole = 4, SecondPole = 5, Shares = 6;

    private readonly double* _rows;
    private readonly int _probes;

    public Tracker(int probes, Arena arena)
    {
        _probes = probes;
        _rows = arena.Take((Shares + StepTable.MostStepClocks) * probes);
        for (int lane = 0; lane < probes; lane++)
            SetQuietRange<double, OneLane>(lane, double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>The row of the quiet ranges' low ends, and after it that of their high ends.</summary>
    public double* QuietRanges => _rows;

    public double SquareIntegral(int lane) => *At(SquareSum, lane);

    /// <summary>What the filter would show after an <see cref="Add"/> of these steps.</summary>
    public double SmoothedRms(int lane, double* values, int steps, int clocksEach)
    {
        double first = *At(FirstPole, lane), second = *At(SecondPole, lane), share = *At(Shares + clocksEach - 1, lane);
        for (values += lane; steps > 0; steps--, values += _probes)
        {
            second += (first - second) * share;
            first += ((0.5 * ((values[0] * values[0]) + (values[_probes] * values[_probes]))) - first) * share;
        }

        return Math.Sqrt(second);
    }

    public double TakePeak(int lane)
    {
        double square = *At(Peak, lane);
        *At(Peak, lane) = 0;
        return Math.Sqrt(square);
    }

    public void SetFilter(int lane, double timeConstantClocks)
    {
        for (int clocks = 1; clocks <= StepTable.MostStepClocks; clocks++)
            *At(Shares + clocks - 1, lane) = 1 - Math.Exp(-clocks / timeConstantClocks);
    }

    /// <summary>Whole vectors are written, as the next load of one would have to wait for a store of a single lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetQuietRange<T, TLanes>(int lane, double low, double high)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        int place = lane & (TLanes.Count - 1);
        T* lows = (T*)At(Low, lane - place), highs = (T*)At(High, lane - place);
        *lows = TLanes.With(*lows, place, low);
        *highs = TLanes.With(*highs, place, high);
    }

    /// <summary>How far between two sets of values the first of the crossings lies.</summary>
    /// <param name="earlier">The values as long before the first set, which show the bend. With null it is taken as straight.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FirstCrossing(double* earlier, double* before, double* after, ulong crossed)
    {
        double first = 1;
        for (; crossed != 0; crossed &= crossed - 1)
        {
            int lane = BitOperations.TrailingZeroCount(crossed);
            double level = after[lane] > *At(High, lane) ? *At(High, lane) : *At(Low, lane);
            double needed = level - before[lane], rise = after[lane] - before[lane], share = needed / rise;
            if (earlier != null)
                share = needed / (rise + (0.5 * (share - 1) * (rise - before[lane] + earlier[lane])));
            if (share < first)
                first = share;
        }

        return first > 0 ? first : 0;
    }

    /// <summary>Adds steps by the trapezoid rule, and puts the last values in place of the first.</summary>
    /// <param name="values">At the start, and after each step.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T, TLanes>(double* values, int steps, int clocksEach, int probes)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        int stride = probes / TLanes.Count, part = 0;
        do
        {
            T* rows = (T*)_rows + part, next = (T*)values + part;
            T share = rows[(Shares + clocksEach - 1) * stride], halfShare = TLanes.Multiply(share, TLanes.All(0.5)), kept = TLanes.MultiplyAdd(share, TLanes.All(-1), TLanes.All(1));
            T peak = rows[Peak * stride], first = rows[FirstPole * stride], second = rows[SecondPole * stride];
            T value = *next, start = TLanes.Multiply(value, value), sum = default;
            for (int step = 0; step < steps; step++)
            {
                value = *(next += stride);
                T end = TLanes.Multiply(value, value), both = TLanes.Add(start, end);
                sum = TLanes.Add(sum, both);

                // The end of a step may be a clock past a diode's turn-on, so only starts count as peaks.
                peak = TLanes.Max(peak, start);
                second = TLanes.MultiplyAdd(second, kept, TLanes.Multiply(first, share));
                first = TLanes.MultiplyAdd(first, kept, TLanes.Multiply(both, halfShare));
                start = end;
            }

            rows[SquareSum * stride] = TLanes.MultiplyAdd(sum, TLanes.All(0.5 * clocksEach), rows[SquareSum * stride]);
            rows[Peak * stride] = peak;
            rows[FirstPole * stride] = first;
            rows[SecondPole * stride] = second;
            ((T*)values)[part] = value;
        }
        while (probes > TLanes.Count && ++part < stride);
    }

    private double* At(int row, int lane) => _rows + (row * _probes) + lane;
}
