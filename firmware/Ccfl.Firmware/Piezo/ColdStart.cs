using Ccfl.Hal;

namespace Ccfl.Firmware.Piezo;

/// <summary>
/// A cold lamp strikes only after some time at its strike voltage, and a sweep at full speed goes from there to the open-lamp trip in a moment.
/// So the sweep first slows down, and then stays just below the trip. Once the lamp has had its time, it goes on as the chip's does.
/// </summary>
internal sealed class ColdStart(int tickUs)
{
    // For all the attempts together. With more, seven retries would not end within 0.7 s.
    private const int AllowanceUs = 135_000;

    // What the edge of a burst counts for. Little of a short burst is at full voltage.
    private const int EdgeUs = 250;

    private const int ApproachSpeed = Vco.FullSpeed / 4, HoldSpeed = Vco.FullSpeed / 8;

    private int _leftUs;
    private bool _hasBeenAtStrike;

    /// <summary>For the first attempt.</summary>
    public void Begin()
    {
        _leftUs = AllowanceUs;
        _hasBeenAtStrike = false;
    }

    /// <summary>A lamp that has been lit needs no time.</summary>
    public void End() => _leftUs = 0;

    /// <summary>How fast to sweep with the lamp dark. A negative speed takes the voltage down.</summary>
    public int Speed(int[] readings, Driven driven)
    {
        if (readings[PiezoReading.NearStrike] == 0 || _leftUs <= 0)
            return Vco.FullSpeed;

        _leftUs -= driven == Driven.Throughout ? tickUs : EdgeUs;
        if (readings[PiezoReading.AtStrike] == 0)
            return _hasBeenAtStrike ? HoldSpeed : ApproachSpeed;

        _hasBeenAtStrike = true;
        return -HoldSpeed;
    }
}
