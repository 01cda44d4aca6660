using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>Smooths the dimming input, so that noise and ripple on it do not flicker. It follows a real change at once.</summary>
internal sealed class DimFilter(int tickUs)
{
    /// <summary>The input, in ADC counts.</summary>
    public int Counts;

    // Every tick's reading goes into a mean over this time. Each mean then moves the result an eighth of the way.
    private const int MeanUs = 4000, SmoothingBits = 3, FractionBits = 4;

    // A real change is this many means in a row, each this far off on the same side. Ripple changes sides sooner.
    private const int MeansToChange = 3, NoiseCounts = 40;

    // It then follows for this many more, while the adapter's own filter settles.
    private const int MeansToSettle = 4;

    // A sum of more is from before a stop, and may have overflowed.
    private const int MostSamples = 100;

    private readonly int _leastSamples = MeanUs / tickUs;
    private int _level;
    private int _meansOff;
    private int _meansToFollow = MeansToSettle;

    public void Update(int[] readings)
    {
        int samples = readings[Reading.DimSamples];
        bool isStale = samples <= 0 || samples > MostSamples;
        if (samples < _leastSamples && !isStale)
            return;

        int mean = isStale ? readings[Reading.Dim] << FractionBits : (readings[Reading.DimSum] << FractionBits) / samples;
        readings[Reading.DimSum] = 0;
        readings[Reading.DimSamples] = 0;

        int level = _level, offset = mean - level;
        level = isStale || IsChanging(offset) ? mean : level + (offset >> SmoothingBits);
        _level = level;
        Counts = level >> FractionBits;
    }

    private bool IsChanging(int offset)
    {
        int side = offset > NoiseCounts << FractionBits ? 1 : offset < -NoiseCounts << FractionBits ? -1 : 0;
        int meansToFollow = _meansToFollow;
        if (meansToFollow > 0)
        {
            _meansToFollow = side == 0 ? meansToFollow - 1 : MeansToSettle;
            return true;
        }

        int meansOff = _meansOff * side > 0 ? _meansOff + side : side;
        _meansOff = meansOff;
        if (meansOff * side < MeansToChange)
            return false;

        _meansOff = 0;
        _meansToFollow = MeansToSettle;
        return true;
    }
}
