using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// The chips count cycles above the open-lamp level one by one. Hardware counters give only a tick's totals,
/// so this trips only when every order of those hits and misses would have tripped the chip.
/// </summary>
/// <param name="first">Where the channel's readings start.</param>
internal sealed class OpenLampCounter(BuckPart part, int first)
{
    private readonly int _cyclesToTrip = part.OpenLampCycles;
    private readonly bool _countsDown = part.OpenLampCountsDown;
    private int _pulses;
    private int _hits;
    private int _count;

    /// <summary>Tells whether the cycles since the last call prove an open lamp.</summary>
    public bool Update(int[] readings)
    {
        int place = first + BuckReading.Pulses;
        int pulses = readings[place], hits = readings[place + (BuckReading.OpenLampHits - BuckReading.Pulses)];
        int newPulses = pulses - _pulses, newHits = (hits - _hits) & Converter.CounterMask;
        _pulses = pulses;
        if (newHits == 0)
        {
            _count = 0;
            return false;
        }

        // Only driven cycles can be misses. Between bursts the tank just decays, which starts no new run of hits.
        _hits = hits;
        int misses = (newPulses & Converter.CounterMask) - newHits;
        if (misses < 0)
            misses = 0;

        // M misses split the hits into at most M + 1 runs.
        if (!_countsDown)
            return newHits > (_cyclesToTrip - 1) * (misses + 1);

        // The chip's counter stands at least this high, less one for a read between a cycle's start and its hit.
        // A gap between bursts empties it.
        int count = newHits - misses + (readings[Reading.Tracking] != 0 ? _count : 0);
        _count = count > 0 && count <= _cyclesToTrip ? count : 0;
        return count > _cyclesToTrip;
    }
}
