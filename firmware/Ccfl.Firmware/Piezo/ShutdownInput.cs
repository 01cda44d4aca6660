using Ccfl.Hal;

namespace Ccfl.Firmware.Piezo;

/// <summary>
/// OPEN/SD as a shutdown. Hardware stops the drive at once.
/// A square wave on it is burst dimming (figure 22), and no shutdown.
/// </summary>
internal sealed class ShutdownInput
{
    /// <summary>Whether the latest shutdown came soon after another.</summary>
    public bool IsBursting;

    // Longer than a period of the slowest bursts.
    private const int LongestGapUs = 25_000;

    private int _shutDownAtUs;
    private bool _isRecent;

    /// <summary>Tells whether a shutdown has lasted too long for a gap between bursts.</summary>
    public bool Sense(int[] readings, int nowUs)
    {
        if (readings[Reading.WasDisabled] != 0)
        {
            IsBursting = _isRecent;
            _isRecent = true;
            _shutDownAtUs = nowUs;
            return false;
        }

        if (!_isRecent)
            return readings[Reading.Enabled] == 0;

        if (nowUs - _shutDownAtUs > LongestGapUs)
            IsBursting = _isRecent = false;
        return false;
    }
}
