using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Solving;

/// <summary>
/// Follows the probes from step to step: their thresholds, integrals, peaks and filters.
/// Each of those is a row, with a lane for each probe.
/// </summary>
internal readonly unsafe struct Tracker
{
    // Last comes, for each length of step, the share of the way that each filter pole goes.
    private const int Low = 0, High = 1, SquareSum = 2, Highest = 3, Lowest = 4, FirstPole = 5, SecondPole = 6,
        Shares = 7;

    private readonly double* _rows;
    private readonly int _probes, _measured;

    /// <param name="measured">The probes after so many have only thresholds.</param>
    public Tracker(int probes, int measured, Arena arena)
    {
        (_probes, _measured) = (probes, measured);
        _rows = arena.Take(SharesOf(StepTable.MostStepClocks + 1) * probes);
        for (int lane = 0; lane < probes; lane++)
            SetQuietRange<double, OneLane>(lane, double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>The row of the quiet ranges' low ends, and after it that of their high ends.</summary>
    public double* QuietRanges => _rows;

    public double SquareIntegral(int lane) => *At(SquareSum, lane);

    /// <summary>What the filter would show after an <see cref="Add"/> of these steps.</summary>
    public (double First, double Second) Smoothed(int lane, double* values, int steps, int clocksEach)
    {
        double first = *At(FirstPole, lane), second = *At(SecondPole, lane);
        double firstShare = *At(SharesOf(clocksEach), lane), secondShare = *At(SharesOf(clocksEach) + 1, lane);
        for (values += lane; steps > 0; steps--, values += _probes)
        {
            second += (first - second) * secondShare;
            first += ((0.5 * (Math.Max(0, values[0]) + Math.Max(0, values[_probes]))) - first) * firstShare;
        }

        return (first, second);
    }

    public void SetPoles(int lane, double first, double second) =>
        (*At(FirstPole, lane), *At(SecondPole, lane)) = (first, second);

    public Peaks TakePeaks(int lane)
    {
        var peaks = new Peaks(*At(Highest, lane), Math.Abs(*At(Lowest, lane)));
        *At(Highest, lane) = *At(Lowest, lane) = 0;
        return peaks;
    }

    public void SetFilter(int lane, double firstClocks, double secondClocks)
    {
        (double firstShare, double secondShare) = (1 - Math.Exp(-1 / firstClocks), 1 - Math.Exp(-1 / secondClocks));
        (double first, double second) = (0, 0);
        for (int clocks = 1; clocks <= StepTable.MostStepClocks; clocks++)
        {
            *At(SharesOf(clocks), lane) = first += (1 - first) * firstShare;
            *At(SharesOf(clocks) + 1, lane) = second += (1 - second) * secondShare;
        }
    }

    /// <summary>
    /// Whole vectors are written, as the next load of one would have to wait for a store of a single lane.
    /// </summary>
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
    /// <param name="earlier">
    /// The values as long before the first set, which show the bend. With null it is taken as straight.
    /// </param>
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

    /// <summary>Adds one or more steps, by the trapezoid rule.</summary>
    /// <param name="values">At the start, and after each step.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T, TLanes>(double* values, int steps, int clocksEach, int probes)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        nint stride = probes / TLanes.Count, lane = 0;
        do
        {
            T* rows = (T*)(_rows + lane), next = (T*)(values + lane), shares = rows + (SharesOf(clocksEach) * stride);
            T firstShare = shares[0], secondShare = shares[stride];
            T halfShare = TLanes.Multiply(firstShare, TLanes.All(0.5));
            T firstKept = TLanes.Subtract(TLanes.All(1), firstShare);
            T secondKept = TLanes.Subtract(TLanes.All(1), secondShare);
            T highest = rows[Highest * stride], lowest = rows[Lowest * stride];
            T first = rows[FirstPole * stride], second = rows[SecondPole * stride];
            T value = *next, positiveStart = TLanes.Max(value, default);

            // The two ends count half.
            T squares = TLanes.Multiply(TLanes.Multiply(value, TLanes.All(0.5)), value);
            int left = steps;
            do
            {
                // The end of a step may be a clock past a diode's turn-on, so only starts count as peaks.
                highest = TLanes.Max(highest, value);
                lowest = TLanes.Min(lowest, value);
                next += stride;
                value = *next;
                squares = TLanes.MultiplyAdd(value, value, squares);

                T positiveEnd = TLanes.Max(value, default);
                T inflow = TLanes.Multiply(TLanes.Add(positiveStart, positiveEnd), halfShare);
                second = TLanes.MultiplyAdd(second, secondKept, TLanes.Multiply(first, secondShare));
                first = TLanes.MultiplyAdd(first, firstKept, inflow);
                positiveStart = positiveEnd;
            }
            while (--left > 0);

            squares = TLanes.MultiplyAdd(TLanes.Multiply(value, TLanes.All(-0.5)), value, squares);
            rows[SquareSum * stride] = TLanes.MultiplyAdd(squares, TLanes.All(clocksEach), rows[SquareSum * stride]);
            rows[Highest * stride] = highest;
            rows[Lowest * stride] = lowest;
            rows[FirstPole * stride] = first;
            rows[SecondPole * stride] = second;
            lane += TLanes.Count;
        }
        while (probes > TLanes.Count && lane < _measured);
    }

    private static int SharesOf(int stepClocks) => Shares + (2 * (stepClocks - 1));

    private double* At(int row, int lane) => _rows + (row * _probes) + lane;
}
