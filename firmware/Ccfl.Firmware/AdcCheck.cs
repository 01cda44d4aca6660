namespace Ccfl.Firmware;

/// <summary>Judges the ADC by what it reads for a known voltage.</summary>
internal sealed class AdcCheck(int referenceCounts)
{
    // Three bad readings in a row fail it; so does noise that spoils more than one in three.
    private const int BadReadingWeight = 2, FailingScore = 6;

    // One that goes on failing needs this many good readings to be trusted again.
    private const int MostScore = 32;

    // The reference is good to 2.5 % and the ADC's own to about 3 %; a twelfth leaves room for noise.
    private readonly int _lowestCounts = referenceCounts - (referenceCounts / 12),
        _highestCounts = referenceCounts + (referenceCounts / 12);
    private int _score;

    public bool IsInDoubt => _score > 0;

    public bool HasFailed => _score >= FailingScore;

    /// <summary>Takes a tick's reading, and tells whether it is a good one.</summary>
    public bool Accepts(int counts)
    {
        if (counts < _lowestCounts || counts > _highestCounts)
        {
            if (_score < MostScore)
                _score += BadReadingWeight;
            return false;
        }

        if (_score > 0)
            _score--;
        return true;
    }
}
