using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>Turns shares of full brightness into a current to aim for and a burst length.</summary>
internal sealed class Dimmer(Settings settings, AdapterScale scale, int[] commands, int leastBurstPermille)
{
    public const int Full = Controller.FullBrightness;

    /// <summary>For a part whose data sheet sets no least duty.</summary>
    public const int LeastBurstPermille = 10;

    private const int LeastCurrentPermille = 100;

    // A shorter gap would only upset the stage.
    private const int ShortestGapUs = 20;

    public int TargetCounts = scale.RatedCurrentCounts;

    // A gap of less than a tenth leaves the lamp half out, and how it then comes back is erratic. The current does the rest.
    private readonly int _mostBurstPermille = settings[Setting.AnalogDimming] != 0 ? -1 : 900;
    private readonly int _periodUs = settings[Setting.BurstPeriodUs];
    private readonly int _leadUs = settings[Setting.BurstLeadUs];
    private readonly int _ratedCounts = scale.RatedCurrentCounts;

    /// <param name="brightness">Applied by the board's method, on top of the other two.</param>
    /// <param name="burstShare">What a dimming pin asks of the bursts.</param>
    /// <param name="currentShare">What a dimming pin asks of the current.</param>
    /// <param name="burstsAllowed">False until the loop has found the drive that the bursts will hold.</param>
    public void Update(int brightness, int burstShare, int currentShare, bool burstsAllowed)
    {
        int periodUs = _periodUs, burstUs = periodUs * burstShare / Full;
        if (brightness > _mostBurstPermille)
        {
            currentShare = currentShare * brightness / Full;
        }
        else
        {
            burstShare = burstShare * brightness / Full;
            int leadUs = _leadUs;
            burstUs = leadUs + ((periodUs - leadUs) * (burstShare > leastBurstPermille ? burstShare : leastBurstPermille) / Full);
        }

        TargetCounts = _ratedCounts * (currentShare > LeastCurrentPermille ? currentShare : LeastCurrentPermille) / Full;
        commands[Command.BurstUs] = burstsAllowed && burstUs < periodUs - ShortestGapUs ? burstUs : periodUs;
    }

    /// <summary>No gaps, so that the adapter follows the lamp current again.</summary>
    public void Reset() => commands[Command.BurstUs] = _periodUs;
}
