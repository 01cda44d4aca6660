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
        bool dimsByBursts = brightness <= _mostBurstPermille;
        if (dimsByBursts)
            burstShare = AtLeast(leastBurstPermille, burstShare * brightness / Full);
        else
            currentShare = currentShare * brightness / Full;

        int target = _ratedCounts * AtLeast(LeastCurrentPermille, currentShare) / Full;
        int periodUs = _periodUs, lightUs = periodUs * burstShare / Full;
        int burstUs = dimsByBursts ? lightUs + _leadUs : lightUs;
        if (burstsAllowed && burstUs < periodUs - ShortestGapUs)
        {
            // The adapter reads a burst's light over its whole length, which has the lead in it.
            TargetCounts = target * lightUs / burstUs;
            commands[Command.BurstUs] = burstUs;
        }
        else
        {
            TargetCounts = target;
            commands[Command.BurstUs] = periodUs;
        }
    }

    /// <summary>No gaps, so that the adapter follows the lamp current again.</summary>
    public void Reset() => commands[Command.BurstUs] = _periodUs;

    private static int AtLeast(int least, int value) => value > least ? value : least;
}
