namespace Ccfl.Firmware;

/// <summary>
/// The error amplifier, wired as an integrator. Not calling <see cref="Integrate"/> holds it, as the chip's tri-stated COMP does.
/// </summary>
/// <param name="gainPerMs">Change of output in a millisecond of the loop's turns, for each count of error.</param>
internal sealed class ErrorAmplifier(int gainPerMs, int tickUs)
{
    public int Output;

    // A longer tick still counts for only a millisecond, or the loop would overshoot.
    private readonly int _gain = tickUs < 1000 ? 1 + (gainPerMs * tickUs / 1000) : gainPerMs;

    // The adapter's filter takes several short bursts to follow. An edge counts the same at any tick, as there are no more of them.
    private readonly int _burstGain = (gainPerMs + 1) / 2;

    public int Integrate(int error, Driven driven, int limit) => Move(error * (driven == Driven.Throughout ? _gain : _burstGain), limit);

    /// <summary>Stops at 0 and at <paramref name="limit"/>, so it leaves either as soon as the error turns.</summary>
    public int Move(int change, int limit)
    {
        int output = Output + change;
        if (output > limit)
            output = limit;
        else if (output < 0)
            output = 0;
        return Output = output;
    }
}
