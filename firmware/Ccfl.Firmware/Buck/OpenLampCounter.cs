using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// The chips count cycles above the open-lamp level one by one. Hardware counters give only a tick's totals,
/// so this trips only when every order of those hits and misses would have tripped the chip.
/// </summary>
internal sealed class OpenLampCounter(BuckPart part)
{
    private readonly int _cyclesToTrip = part.OpenLampCycles;
    private readonly bool _countsDown = part.OpenLampCountsDown;
    private int _count;

    public void Reset() => _count = 0;

    /// <summary>Takes a tick's cycles above the level and its gate pulses, and tells whether the lamp is open.</summary>
    public bool Count(int[] readings, int first)
    {
        int hits = readings[first + BuckReading.OpenLampHits];
        if (hits == 0)
        {
            _count = 0;
            return false;
        }

        // Only driven cycles can be misses. Between bursts the tank just decays, which starts no new run of hits.
        int pulses = readings[first + BuckReading.Pulses], misses = pulses > hits ? pulses - hits : 0;
        return _countsDown ? CountUpAndDown(hits - misses, readings[Reading.Tracking] != 0) : HasLongRun(hits, misses);
    }

    // M misses split the hits into at most M + 1 runs. A read between a cycle's start and its hit hides one of them.
    private bool HasLongRun(int hits, int misses) => hits > (_cyclesToTrip - 1) * (misses > 0 ? misses + 2 : 1);

    // The chip's counter stands at least this high, less one for a read between a cycle's start and its hit. A gap empties it.
    private bool CountUpAndDown(int change, bool isInBurst)
    {
        int count = isInBurst ? _count + change : change;
        _count = count > 0 ? count : 0;
        return count > _cyclesToTrip;
    }
}
