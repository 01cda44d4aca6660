using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>What a tick's cycles show of a tank. Or-ing two gives the graver.</summary>
internal enum TankLevel
{
    Low = 0,
    Hit = 1,
    Open = 3,
}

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

    /// <summary>Judges the cycles since the last call.</summary>
    public TankLevel Update(int[] readings)
    {
        int place = first, pulses = readings[place + BuckReading.Pulses], hits = readings[place + BuckReading.OpenLampHits];
        if (hits == _hits)
        {
            _pulses = pulses;
            _count = 0;
            return TankLevel.Low;
        }

        // Only driven cycles can be misses. Between bursts the tank just decays, which starts no new run of hits.
        int newHits = (hits - _hits) & Converter.CounterMask, misses = ((pulses - _pulses) & Converter.CounterMask) - newHits;
        _hits = hits;
        _pulses = pulses;
        if (misses < 0)
            misses = 0;

        // M misses split the hits into at most M + 1 runs. A read between a cycle's start and its hit hides one of them.
        if (!_countsDown)
            return newHits > (_cyclesToTrip - 1) * (misses > 0 ? misses + 2 : 1) ? TankLevel.Open : TankLevel.Hit;

        // The chip's counter stands at least this high, less one for a read between a cycle's start and its hit.
        // A gap between bursts empties it.
        int count = newHits - misses + (readings[Reading.Tracking] != 0 ? _count : 0);
        _count = count > 0 && count <= _cyclesToTrip ? count : 0;
        return count > _cyclesToTrip ? TankLevel.Open : TankLevel.Hit;
    }
}
