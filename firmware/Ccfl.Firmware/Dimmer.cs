using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>Turns shares of full brightness into a current to aim for and a burst length.</summary>
/// <param name="leastLightUs">The least light that a burst is to give, as a time at full current.</param>
internal sealed class Dimmer(Settings settings, AdapterScale scale, int[] commands, int leastLightUs)
{
    public const int Full = Controller.FullBrightness;

    /// <summary>For a part whose data sheet sets no least duty.</summary>
    public const int LeastBurstPermille = 10;

    private const int LeastCurrentPermille = 100;

    // A shorter gap would only upset the stage.
    private const int ShortestGapUs = 20;

    public int TargetCounts = scale.RatedCurrentCounts;

    /// <summary>
    /// Makes up for a current that is peaky while the stage rings up, and so gives more light than its mean says.
    /// </summary>
    public int ExcessUs;

    // A gap of less than a tenth leaves the lamp half out, and how it then comes back is erratic.
    // The current does the rest.
    private readonly int _mostBurstPermille = settings[Setting.AnalogDimming] != 0 ? -1 : 900;
    private readonly int _periodUs = settings[Setting.BurstPeriodUs];
    private readonly int _leadUs = settings[Setting.BurstLeadUs];
    private readonly int _ratedCounts = scale.RatedCurrentCounts;

    /// <summary>So many thousandths of the burst period.</summary>
    public static int ShareOfPeriodUs(Settings settings, int permille) =>
        settings[Setting.BurstPeriodUs] * permille / Full;

    /// <param name="brightness">Applied by the board's method, on top of the other two.</param>
    /// <param name="burstShare">What a dimming pin asks of the bursts.</param>
    /// <param name="currentShare">What a dimming pin asks of the current.</param>
    /// <param name="burstsAllowed">False until the loop has found the drive that the bursts will hold.</param>
    public void Update(int brightness, int burstShare, int currentShare, bool burstsAllowed)
    {
        int periodUs = _periodUs, lightUs = periodUs * burstShare / Full, burstUs = lightUs;
        if (brightness > _mostBurstPermille)
        {
            currentShare = currentShare * brightness / Full;
        }
        else
        {
            lightUs = AtLeast(leastLightUs, lightUs * brightness / Full);
            burstUs = lightUs + _leadUs;
        }

        // The adapter reads a burst's light over its whole length, which has the lead in it.
        int target = _ratedCounts * AtLeast(LeastCurrentPermille, currentShare) / Full;
        bool hasGaps = burstsAllowed && burstUs < periodUs - ShortestGapUs;
        TargetCounts = hasGaps && burstUs > lightUs ? target * lightUs / (burstUs + ExcessUs) : target;
        commands[Command.BurstUs] = hasGaps ? burstUs : periodUs;
    }

    /// <summary>No gaps, so that the adapter follows the lamp current again.</summary>
    public void Reset() => commands[Command.BurstUs] = _periodUs;

    private static int AtLeast(int least, int value) => value > least ? value : least;
}
