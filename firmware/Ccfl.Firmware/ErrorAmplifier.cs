namespace Ccfl.Firmware;

/// <summary>
/// The error amplifier, wired as an integrator. Not calling <see cref="Integrate"/> holds it, as the chip's tri-stated COMP does.
/// </summary>
/// <param name="gainPerMs">Change of output in a millisecond, for each count of error.</param>
/// <param name="sampleUs">The time from one sample to the next.</param>
internal sealed class ErrorAmplifier(int gainPerMs, int sampleUs)
{
    public int Output;

    // A sample that comes seldom still counts for only a millisecond, or the loop would overshoot.
    private readonly int _gain = sampleUs < 1000 ? 1 + (gainPerMs * sampleUs / 1000) : gainPerMs;

    // The adapter's filter takes several short bursts to follow. An edge counts the same at any tick, as there are no more of them.
    private readonly int _burstGain = (gainPerMs + 1) / 2;

    /// <summary>
    /// The error to work with while hardware limits the lamp current. That hides how far the drive is too high.
    /// A limit met in part of a burst may be no more than its first cycles ringing, and then the reading is believed.
    /// </summary>
    /// <param name="backOff">The error that the drive comes down with, at least.</param>
    public static int WhileLimited(int error, int backOff, Driven driven) => driven == Driven.Throughout && error > -backOff ? -backOff : error;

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
