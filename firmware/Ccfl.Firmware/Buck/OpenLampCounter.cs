using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// The chip trips on a run of consecutive cycles above the open-lamp level. Counters give only the totals of a tick,
/// but M misses split the hits into at most M + 1 runs, so enough hits prove that one run was long enough.
/// </summary>
internal sealed class OpenLampCounter(int cyclesToTrip)
{
    private int _pulses;
    private int _hits;

    /// <summary>Takes the two hardware counters, and tells whether the cycles since the last call prove an open lamp.</summary>
    public bool Update(int pulseCounter, int hitCounter)
    {
        int hits = (hitCounter - _hits) & BuckConverter.CounterMask;
        int pulses = pulseCounter - _pulses;
        _pulses = pulseCounter;
        if (hits == 0)
            return false;

        // Only driven cycles can be misses. Between bursts the tank just decays, which starts no new run.
        _hits = hitCounter;
        int misses = (pulses & BuckConverter.CounterMask) - hits;
        return hits > (cyclesToTrip - 1) * (misses > 0 ? misses + 1 : 1);
    }
}
