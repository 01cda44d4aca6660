namespace Ccfl.Firmware.Buck;

/// <summary>Turns the commanded brightness and the dimming input into a current to aim for and a burst length.</summary>
internal sealed class Dimmer(BuckSettings settings, BuckScale scale)
{
    private const int Full = Controller.FullBrightness;
    private const int LeastAnalogPermille = 100, LeastBurstPermille = 10;

    // The tank, the lamp and the adapter's filter are within 1 % by then.
    private const int SettledBurstUs = 400;

    public readonly int BurstPeriodUs = 1_000_000 / settings.BurstHz;
    public int TargetCounts;
    public int BurstUs;
    public Sampling Sampling;

    private readonly int _ratedCounts = scale.RatedCurrentCounts;
    private readonly int _brightestCounts = scale.PinCounts(BuckAdapterScale.DimBrightestMv);
    private readonly int _darkestCounts = scale.PinCounts(BuckAdapterScale.DimDarkestMv);
    private int _permille = -1;

    /// <param name="burstsAllowed">False until the loop has found the drive that the bursts will hold.</param>
    public void Update(int permille, int dimCounts, bool burstsAllowed)
    {
        // As on the chip's FB node, a higher voltage means less light (UCC3972/3, figures 3 and 4).
        if (dimCounts > _brightestCounts)
            permille = permille * (_darkestCounts - dimCounts) / (_darkestCounts - _brightestCounts);

        bool analog = settings.Dimming == DimmingMethod.Analog;
        int least = analog ? LeastAnalogPermille : LeastBurstPermille;
        if (permille > Full || !(analog || burstsAllowed))
            permille = Full;
        else if (permille < least)
            permille = least;

        if (permille == _permille)
            return;

        _permille = permille;
        TargetCounts = analog ? _ratedCounts * permille / Full : _ratedCounts;
        BurstUs = analog ? BurstPeriodUs : BurstPeriodUs * permille / Full;
        Sampling = analog || permille == Full ? Sampling.EveryTick : BurstUs >= SettledBurstUs ? Sampling.EndOfBurst : Sampling.Never;
    }
}
