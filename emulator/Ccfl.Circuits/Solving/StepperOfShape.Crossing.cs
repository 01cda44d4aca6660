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
        double* lastQuiet = Seen + (_looks * rows);
        double* earlier = _looks > 0 ? lastQuiet - rows : null;
        double* values = Seen + rows;
        ulong crossedOutside = Crossed, crossed;
        double share = Tracker.FirstCrossing(earlier, lastQuiet, lastQuiet + rows, crossedOutside);
        Copy(lastQuiet, _insideValues, rows);
        Copy(lastQuiet + rows, _outsideValues, rows);
        if (_looks > 0)
            TakeQuietSteps();

        // In clocks from the state. The crossing is after the inside one, and no later than the outside one.
        int inside = 0, outside = _table->StepClocks, limit = (int)Math.Min(outside, end - Time);
        int likely = _table->HardCrossingClocks, tries = 0, trial;
        double* transition;
        while (true)
        {
            int guess = likely > inside && likely <= outside
                ? likely - 1
                : inside + 1 + double.ConvertToIntegerNative<int>(share * (outside - inside));
            trial = Math.Min(limit, Math.Max(inside + 1, Math.Min(guess, outside - 1)));
            transition = TryPartStep(trial);
            crossed = CrossedAt(values);
            tries++;
            if (crossed == 0)
            {
                if (trial == limit)
                    break;
                Copy(values, _insideValues, rows);
                inside = trial;
            }
            else
            {
                if (trial == inside + 1 || WasQuiet(values, inside - trial, outside - trial))
                    break;
                Copy(values, _outsideValues, rows);
                (outside, limit, crossedOutside) = (trial, trial, crossed);
            }

            // Between two clocks there is nothing to guess.
            bool isWorthGuessing = tries < StraightTries && outside - inside > 2;
            share = isWorthGuessing ? Tracker.FirstCrossing(null, _insideValues, _outsideValues, crossedOutside) : 0.5;
        }

        if (crossed != 0)
        {
            bool isWorthKeeping = likely > 0 ? trial - likely is >= -1 and <= 1 : tries > EasyTries;
            _table->HardCrossingClocks = isWorthKeeping ? trial : 0;
            int promptClocks = Time == _tableStartedAt ? trial : 0;
            _table->UsualCrossingClocks = promptClocks == _table->PromptCrossingClocks ? promptClocks : 0;
            _table->PromptCrossingClocks = promptClocks;
        }

        TakePartStep(trial, transition);
        Crossed = crossed;
        return crossed != 0;
    }

    // A crossing that a switch sets off mostly comes as long after it as in the last cycle. Two looks confirm that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TryUsualCrossing(long end)
    {
        int clocks = _table->UsualCrossingClocks;
        if (Time + clocks > end)
            return false;

        double* values = Seen + _shape.ProbeRows;
        bool wasQuiet = true;
        if (clocks > 1)
        {
            TryPartStep(clocks - 1);
            wasQuiet = CrossedAt(values) == 0;
        }

        double* transition = TryPartStep(clocks);
        Crossed = CrossedAt(values);
        if (!wasQuiet || Crossed == 0)
        {
            _table->UsualCrossingClocks = 0;
            return false;
        }

        TakePartStep(clocks, transition);
        return true;
    }

    // Out of line, or the search would pass the JIT's limit on inlining.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TakeQuietSteps() => TakeSteps(_looks);

    // Whether it was quiet a clock before these values. However the waveform bends, one of the lines from them to the
    // inside and the outside values has no more slope than it, so it is enough that both lines were.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WasQuiet(double* values, int clocksToInside, int clocksToOutside)
    {
        T towardsInside = TLanes.All(-1.0 / clocksToInside), towardsOutside = TLanes.All(-1.0 / clocksToOutside);
        double* lows = Tracker.QuietRanges, highs = lows + _shape.ProbeRows;
        ulong crossed = 0;
        int lane = 0;
        do
        {
            T value = *(T*)(values + lane), low = *(T*)(lows + lane), high = *(T*)(highs + lane);
            T byInside = TLanes.MultiplyAdd(TLanes.Subtract(*(T*)(_insideValues + lane), value), towardsInside, value);
            T byOutside =
                TLanes.MultiplyAdd(TLanes.Subtract(*(T*)(_outsideValues + lane), value), towardsOutside, value);
            crossed |= TLanes.Outside(byInside, low, high) | TLanes.Outside(byOutside, low, high);
        }
        while (NextLanes(ref lane, _shape.ProbeRows));
        return crossed == 0;
    }
}
