using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// The chips count cycles above the open-lamp level one by one. Hardware counters give only a tick's totals,
/// so this trips only when every order of those hits and misses would have tripped the chip.
/// </summary>
/// <remarks>
/// The UCC3974 counts up for a hit and down for a miss, so its counter stands at least at their difference.
/// The others count hits in a row.
/// M misses split the hits into at most M + 1 runs, so each miss accounts for one run that is too short.
/// A read between a cycle's start and its hit hides one miss.
/// A burst of a few cycles is too short for such proof.
/// Its misses are the tank ringing up, so there it is enough that burst after burst has the hits.
/// A tick may fall within each of them, so the hits from its two sides are added.
/// </remarks>
internal sealed class OpenLampCounter(BuckPart part)
{
    private const int HighTurnsToTrip = 16;

    private readonly int _cyclesToTrip = part.OpenLampCycles;
    private readonly int _missWeight = part.OpenLampCountsDown ? 1 : part.OpenLampCycles - 1;
    private readonly int _mostCount = part.OpenLampCountsDown ? part.OpenLampCycles : 2 * (part.OpenLampCycles - 1);
    private int _count;
    private int _highTurns;
    private bool _hasHighBurst, _hadHighBurst;

    // From the part of a burst that came before a tick.
    private int _carriedHits;

    public void Reset() => _count = _highTurns = 0;

    /// <summary>Forgets the high cycles, but not a run of high bursts, which outlasts any excuse.</summary>
    public void Excuse() => _count = 0;

    /// <summary>For a turn after a burst. Tells whether burst after burst has had the hits.</summary>
    public bool CountTurn()
    {
        // A turn can fall within a burst, so it takes two turns without hits to show a burst without them.
        if (_hasHighBurst)
            _highTurns++;
        else if (!_hadHighBurst)
            _highTurns = 0;

        _hadHighBurst = _hasHighBurst;
        _hasHighBurst = false;
        return _highTurns >= HighTurnsToTrip;
    }

    /// <summary>
    /// Takes a tick's cycles above the level and its gate pulses, and tells whether the lamp is open.
    /// </summary>
    /// <param name="first">How far the channel's readings are from the first channel's.</param>
    public bool Count(int[] readings, int first)
    {
        int hits = readings[first + BuckReading.OpenLampHits];
        if (hits == 0)
        {
            _count = 0;
            return false;
        }

        // Only driven cycles can be misses. Between bursts the tank just decays, and the count starts again.
        int misses = readings[first + BuckReading.Pulses] - hits;
        int count = hits;
        if (misses > 0)
            count -= misses * _missWeight;
        else if (hits >= _cyclesToTrip)
            return true;

        if (readings[Reading.Tracking] != 0)
        {
            count += _count;
            _carriedHits = hits;
        }
        else
        {
            hits += _carriedHits;
            _carriedHits = 0;
        }

        if (count > _mostCount)
            return true;

        if (hits >= _cyclesToTrip)
            _hasHighBurst = true;
        _count = count > 0 ? count : 0;
        return false;
    }
}
