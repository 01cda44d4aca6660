namespace Ccfl.Firmware.Buck;

/// <summary>What the dimming pad does now.</summary>
internal enum DimUse
{
    /// <summary>The UCC3974's, while MODE is below 4 V.</summary>
    Ignored,

    /// <summary>The UCC3972's and UCC3973's: it is summed into FB.</summary>
    Feedback,

    /// <summary>It is compared with the UCC3974's oscillator.</summary>
    Oscillator,

    /// <summary>It turns the UCC3974's lamps on and off directly.</summary>
    Digital,
}

/// <summary>What the dimming pad of a buck adapter asks for, in thousandths of full.</summary>
internal sealed class BuckDimInput(Settings settings, AdapterScale scale)
{
    private const int Full = Dimmer.Full, Segments = 10;

    // UCC3972/3, figure 3: the voltage is summed into FB, so more of it means less light.
    private readonly int _brightestCounts = scale.DimCounts(200), _darkestCounts = scale.DimCounts(3000);

    // UCC3974, figure 4: the lamp is on while the timing capacitor discharges, and until it has charged to DIM.
    private readonly int _valleyCounts = scale.DimCounts(500), _spanCounts = scale.DimCounts(2500);
    private readonly int[] _duties = TabulateDuties(settings[Setting.LeastDimPermille]);

    public int FeedbackShare(int counts) =>
        counts <= _brightestCounts ? Full
            : counts >= _darkestCounts ? 0
            : Full * (_darkestCounts - counts) / (_darkestCounts - _brightestCounts);

    public int OscillatorShare(int counts)
    {
        int[] duties = _duties;
        int position = ((counts - _valleyCounts) * (Segments << 8)) / _spanCounts;
        if (position >= Segments << 8)
            return Full;
        if (position < 0)
            position = 0;

        int segment = position >> 8, low = duties[segment];
        return low + (((duties[segment + 1] - low) * (position & 255)) >> 8);
    }

    private static int[] TabulateDuties(int leastPermille)
    {
        // The share of the charge time at each quarter volt from 0.5 V: ln(3.7 / (4.2 - V)) / 1.126.
        int[] duties = { 0, 62, 129, 201, 280, 366, 462, 569, 691, 832, 1000 };
        for (int index = 0; index < duties.Length; index++)
            duties[index] = leastPermille + ((Full - leastPermille) * duties[index] / Full);
        return duties;
    }
}
