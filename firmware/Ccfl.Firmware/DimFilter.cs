using Ccfl.Hal;

namespace Ccfl.Firmware;

/// <summary>
/// Smooths the dimming input, so that noise and ripple on it do not flicker. It follows a real change at once.
/// </summary>
internal sealed class DimFilter(int tickUs)
{
    // Every tick's reading goes into a mean over at least this time.
    // Each mean then moves the result an eighth of the way.
    private const int MeanUs = 4500, SmoothingBits = 3, FractionBits = 4;

    // A real change is more than this many means in a row, each this far off on the same side.
    // Ripple changes sides sooner.
    private const int MeansToChange = 2, Noise = 48 << FractionBits;

    // It then follows for this many more, while the adapter's own filter settles.
    private const int MeansToSettle = 4;

    // A sum of more is from before a stop, and may have overflowed.
    private const int MostSamples = 100;

    private readonly int _leastSamples = MeanUs / tickUs;
    private int _level;
    private int _meansOff;
    private int _meansToFollow = MeansToSettle;

    /// <summary>The input, in ADC counts.</summary>
    public int Counts => _level >> FractionBits;

    public void Update(int[] readings)
    {
        int samples = readings[Reading.DimSamples];
        if (samples <= 0 || samples > MostSamples)
            _level = readings[Reading.Dim] << FractionBits;
        else if (samples >= _leastSamples)
            Follow((readings[Reading.DimSum] << FractionBits) / samples);
        else
            return;

        readings[Reading.DimSum] = 0;
        readings[Reading.DimSamples] = 0;
    }

    private void Follow(int mean)
    {
        int level = _level, offset = mean - level;
        _level = IsChanging(offset) ? mean : level + (offset >> SmoothingBits);
    }

    private bool IsChanging(int offset)
    {
        int side = offset > Noise ? 1 : offset < -Noise ? -1 : 0;
        int meansToFollow = _meansToFollow;
        if (meansToFollow > 0)
        {
            _meansToFollow = side == 0 ? meansToFollow - 1 : MeansToSettle;
            return true;
        }

        // Counted up for means above the level, and down for those below.
        int meansOff = _meansOff;
        meansOff = meansOff * side > 0 ? meansOff + side : side;
        _meansOff = meansOff;
        if (meansOff * side <= MeansToChange)
            return false;

        _meansToFollow = MeansToSettle;
        return true;
    }
}
