namespace Ccfl.Firmware;

/// <summary>
/// The error amplifier, wired as an integrator. Not calling <see cref="Integrate"/> holds it, as the chip's tri-stated COMP does.
/// </summary>
/// <param name="gain">Change of output for each count of error in a sample.</param>
internal sealed class ErrorAmplifier(int gain)
{
    public int Output;

    /// <summary>Stops at 0 and at <paramref name="limit"/>, so it leaves either as soon as the error turns.</summary>
    public int Integrate(int error, int limit)
    {
        int output = Output + (error * gain);
        if (output > limit)
            output = limit;
        else if (output < 0)
            output = 0;
        return Output = output;
    }
}
