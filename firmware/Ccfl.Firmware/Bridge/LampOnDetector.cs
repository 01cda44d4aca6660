namespace Ccfl.Firmware.Bridge;

/// <summary>
/// Whether the lamps count as on (UBA2074, section 7.10.5). If not once the sweep is over, that is an ignition failure.
/// </summary>
internal sealed class LampOnDetector(int turnUs)
{
    public bool IsOn;

    // Longer than the loop takes to make up for a supply that halves. The edge of a burst counts for a millisecond.
    private const int PatienceUs = 10_000, EdgeUs = 1000;

    private int _lowUs;

    /// <summary>Tells whether this reading shows them on.</summary>
    public bool Update(int current, int target, Driven driven)
    {
        if (current * BridgePart.RegulationMv > target * BridgePart.LampOnMv)
        {
            IsOn = true;
            _lowUs = 0;
            return true;
        }

        // The shortest bursts end before the phase has swept up, so less is asked of them.
        if (driven == Driven.InPart && current > target >> 2)
            return false;

        if (_lowUs < PatienceUs)
            _lowUs += driven == Driven.Throughout ? turnUs : EdgeUs;
        else
            IsOn = false;
        return false;
    }
}
