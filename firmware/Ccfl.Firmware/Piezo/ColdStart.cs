using Ccfl.Hal;

namespace Ccfl.Firmware.Piezo;

/// <summary>
/// A cold lamp strikes only after some time at its strike voltage,
/// and a sweep at full speed goes from there to the open-lamp trip in a moment.
/// So the sweep first slows down, and then stays just below the trip.
/// Once the lamp has had its time, it goes on to the trip as the chip's does.
/// </summary>
internal sealed class ColdStart(int turnUs)
{
    // For all the attempts together. With more, seven retries would not end within 0.7 s.
    private const int AllowanceUs = 260_000;

    // It comes down faster than it goes up, so that only the crests of a supply's ripple reach the level.
    private const int ApproachSpeed = Vco.FullSpeed / 4,
        CreepSpeed = Vco.FullSpeed / 16,
        BackSpeed = -Vco.FullSpeed / 4;

    // A retry hurries over most of the way on which an earlier attempt found the voltage low.
    private const int HurrySpeed = 3 * Vco.FullSpeed, HurriedQuarters = 3;

    private int _leftUs;
    private int _hurryUntilComp;
    private int _approachSpeed;

    /// <summary>For the first attempt.</summary>
    public void Begin()
    {
        _leftUs = AllowanceUs;
        _hurryUntilComp = 0;
        _approachSpeed = ApproachSpeed;
    }

    /// <summary>For a later attempt. The steps of the last may have been too long to stop below the trip.</summary>
    public void BeginAgain() => _approachSpeed = _approachSpeed > CreepSpeed ? _approachSpeed / 2 : CreepSpeed;

    /// <summary>A lamp that has been lit needs no time.</summary>
    public void End() => _leftUs = 0;

    /// <summary>How fast to sweep with the lamp dark. A negative speed takes the voltage down.</summary>
    /// <param name="comp">How far the sweep has got.</param>
    public int Speed(int[] readings, int comp)
    {
        if (readings[PiezoReading.NearStrike] == 0)
            return comp < _hurryUntilComp ? HurrySpeed : Vco.FullSpeed;

        int hurryUntilComp = comp / 4 * HurriedQuarters;
        if (hurryUntilComp > _hurryUntilComp)
            _hurryUntilComp = hurryUntilComp;
        if (_leftUs <= 0)
            return Vco.FullSpeed;

        _leftUs -= turnUs;
        if (readings[PiezoReading.AtStrike] == 0)
            return _approachSpeed;

        _approachSpeed = CreepSpeed;
        return BackSpeed;
    }
}
