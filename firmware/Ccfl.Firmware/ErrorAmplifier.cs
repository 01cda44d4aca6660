namespace Ccfl.Firmware;

/// <summary>
/// The error amplifier, wired as an integrator.
/// Not calling <see cref="Integrate"/> holds it, as the chip's tri-stated COMP does.
/// </summary>
/// <param name="gainPerMs">Change of output in a millisecond, for each count of error.</param>
/// <param name="turnUs">The mean time from one of the loop's turns to the next.</param>
internal sealed class ErrorAmplifier(int gainPerMs, int turnUs)
{
    public int Output;

    /// <summary>For one turn.</summary>
    public readonly int Gain = 1 + (gainPerMs * (turnUs < LongestTurnUs ? turnUs : LongestTurnUs) / 1000);

    // Turns that are further apart count for no more than this, or the loop would overshoot.
    private const int LongestTurnUs = 1700;

    // The adapter's filter takes several short bursts to follow.
    // An edge counts the same at any tick, as there are no more of them.
    private readonly int _burstGain = (gainPerMs + 1) / 2;

    public int Integrate(int error, Driven driven, int limit) =>
        Move(error * (driven == Driven.Throughout ? Gain : _burstGain), limit);

    /// <summary>Stops at 0 and at <paramref name="limit"/>, so it leaves either as soon as the error turns.</summary>
    public int Move(int change, int limit)
    {
        int output = Output + change;
        if (output > limit)
            output = limit;
        else if (output < 0)
            output = 0;
        Output = output;
        return output;
    }
}
