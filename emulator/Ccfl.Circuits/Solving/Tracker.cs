using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ccfl.Circuits.Solving;

/// <summary>Follows the probes from step to step, eight at a time: their thresholds, integrals, peaks and filters.</summary>
internal sealed unsafe class Tracker
{
    // Each block of probes has these rows.
    private const int Low = 0, High = 1, SquareSum = 2, Peak = 3, FirstPole = 4, SecondPole = 5, Rows = 6;

    // Then, for each length of step, the share of the way that a filter pole goes.
    private const int Stride = Rows + Topology.LongestStepClocks;

    private readonly Lanes _lanes;
    private readonly Vector512<double>* _rows;

    public Tracker(int blocks)
    {
        _lanes = new Lanes(blocks * Stride);
        _rows = _lanes.Blocks;
        for (int lane = 0; lane < blocks * Lanes.Width; lane++)
            SetQuietRange(lane, double.NegativeInfinity, double.PositiveInfinity);
    }

    public double SquareIntegral(int lane) => At(lane, SquareSum);

    public double SmoothedRms(int lane) => Math.Sqrt(Math.Max(0, At(lane, SecondPole)));

    public double TakePeak(int lane)
    {
        double peak = At(lane, Peak);
        At(lane, Peak) = 0;
        return peak;
    }

    public void SetQuietRange(int lane, double low, double high)
    {
        At(lane, Low) = low;
        At(lane, High) = high;
    }

    public void SetFilter(int lane, double timeConstantClocks)
    {
        for (int clocks = 1; clocks <= Topology.LongestStepClocks; clocks++)
            At(lane, Rows + clocks - 1) = 1 - Math.Exp(-clocks / timeConstantClocks);
    }

    /// <summary>A bit for each probe that has left its quiet range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Crossed(Vector512<double>* values, int blocks)
    {
        ulong crossed = 0;
        Vector512<double>* rows = _rows;
        for (int block = 0; block < blocks; block++, rows += Stride)
        {
            Vector512<double> outside = Vector512.LessThan(values[block], rows[Low]) | Vector512.GreaterThan(values[block], rows[High]);
            crossed |= outside.ExtractMostSignificantBits() << (block * Lanes.Width);
        }

        return crossed;
    }

    /// <summary>How far along a straight line between two sets of values the first of the crossings lies.</summary>
    public double FirstCrossing(double* before, double* after, ulong crossed)
    {
        double first = 1;
        for (; crossed != 0; crossed &= crossed - 1)
        {
            int lane = BitOperations.TrailingZeroCount(crossed);
            double level = after[lane] > At(lane, High) ? At(lane, High) : At(lane, Low);
            double share = (level - before[lane]) / (after[lane] - before[lane]);
            if (share < first)
                first = share;
        }

        return first;
    }

    /// <summary>Adds a step by the trapezoid rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector512<double>* before, Vector512<double>* after, int clocks, int blocks)
    {
        var halfStep = Vector512.Create(0.5 * clocks);
        Vector512<double>* rows = _rows;
        for (int block = 0; block < blocks; block++, rows += Stride)
        {
            Vector512<double> start = before[block], end = after[block], squares = (start * start) + (end * end);
            rows[SquareSum] += squares * halfStep;

            // The end of a step may be a clock past a diode's turn-on, so only starts count as peaks.
            rows[Peak] = Vector512.MaxNative(rows[Peak], Vector512.Abs(start));
            Vector512<double> share = rows[Rows + clocks - 1], first = rows[FirstPole];
            rows[SecondPole] += (first - rows[SecondPole]) * share;
            rows[FirstPole] = first + (((squares * 0.5) - first) * share);
        }
    }

    private ref double At(int lane, int row) => ref _lanes.Values[((((lane >> 3) * Stride) + row) << 3) + (lane & 7)];
}
