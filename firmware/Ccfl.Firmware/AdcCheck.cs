namespace Ccfl.Firmware;

/// <summary>Judges the ADC by its reading of a fixed reference.</summary>
internal sealed class AdcCheck(int expectedCounts)
{
    // Three bad readings in a row fail; so does noise that spoils more than one in three.
    private const int BadReadingWeight = 2, FailingScore = 6;

    // The reference is good to 2.5 % and the Nucleo's 3.3 V to about 3 %; a twelfth leaves room for noise.
    private readonly int _tolerance = expectedCounts / 12;
    private int _score;

    public bool HasFailed => _score >= FailingScore;

    public bool IsSound(int counts)
    {
        int error = counts - expectedCounts;
        int tolerance = _tolerance;
        if (error <= tolerance && -error <= tolerance)
        {
            if (_score > 0)
                _score--;
            return true;
        }

        if (_score < FailingScore)
            _score += BadReadingWeight;
        return false;
    }
}
