using System.Runtime.CompilerServices;

namespace Ccfl.Circuits.Solving;

// Finds the clock of a crossing.
internal sealed unsafe partial class Stepper<TShape, T, TLanes>
{
    // The look after the last quiet one has crossed. A parabola through the looks, then false position, then halving if
    // the waveform is too bent for that.
    // A crossing that was hard to find is first sought where it was last time, as the next cycle is much the same.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool StepToCrossing(long end)
    {
        const int EasyTries = 2, StraightTries = 5;
        int rows = _shape.ProbeRows;
        double* lastQuiet = Seen + (_looks * rows), values = Seen + rows;
        ulong crossedOutside = Crossed, crossed;
        double share =
            Tracker.FirstCrossing(_looks > 0 ? lastQuiet - rows : null, lastQuiet, lastQuiet + rows, crossedOutside);
        Copy(lastQuiet, _insideValues, rows);
        Copy(lastQuiet + rows, _outsideValues, rows);
        TakeSteps(_looks);

        int inside = 0;
        int outside = _table->StepClocks;
        int limit = (int)Math.Min(outside, end - Time);
        int likely = _table->HardCrossingClocks;
        int tries = 0;
        int trial;
        while (true)
        {
            int guess = likely > inside && likely <= outside
                ? likely - 1
                : inside + 1 + double.ConvertToIntegerNative<int>(share * (outside - inside));
            trial = Math.Min(limit, Math.Max(inside + 1, Math.Min(guess, outside - 1)));
            Copy(_point, _trial, PointLength);
            ApplyPartStep(trial, _trial);
            ReadProbes(_trial, values);
            crossed = CrossedAt(values);
            tries++;

            // However the waveform bends, one of the lines to the two ends has no more slope than it.
            if (crossed == 0
                ? trial == limit
                : trial == inside + 1
                    || (WasQuiet(values, _insideValues, inside - trial)
                        && WasQuiet(values, _outsideValues, outside - trial)))
            {
                break;
            }

            Copy(values, crossed == 0 ? _insideValues : _outsideValues, rows);
            if (crossed == 0)
                inside = trial;
            else
                (outside, limit, crossedOutside) = (trial, trial, crossed);
            share = tries < StraightTries
                ? Tracker.FirstCrossing(null, _insideValues, _outsideValues, crossedOutside)
                : 0.5;
        }

        if (crossed != 0)
            _table->HardCrossingClocks = (likely > 0 ? Math.Abs(trial - likely) <= 1 : tries > EasyTries) ? trial : 0;
        SampleWithin(trial);
        Copy(_trial, _point, PointLength);
        Track(1, trial);
        Crossed = crossed;
        return crossed != 0;
    }

    // Whether the line through two sets of values, some clocks apart, is quiet a clock before the first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WasQuiet(double* values, double* others, int clocksOn)
    {
        double share = -1.0 / clocksOn;
        int lane = 0;
        do
        {
            *(T*)(_spare + lane) = TLanes.MultiplyAdd(
                *(T*)(others + lane), TLanes.All(share), TLanes.Multiply(*(T*)(values + lane), TLanes.All(1 - share)));
        }
        while (NextLanes(ref lane, _shape.ProbeRows));
        return CrossedAt(_spare) == 0;
    }
}
