using Ccfl.Hal;

namespace Ccfl.Firmware.Buck;

/// <summary>
/// The MODE pin. Its capacitor is the time for which its constant current has flowed (UCC3972/3, equation 17).
/// </summary>
internal sealed class ModeSequencer(BuckPart part, int capacitorNf)
{
    private readonly int _deviceEnableUs = ChargeTimeUs(part, capacitorNf, part.DeviceEnableMv);
    private readonly int _outputEnableUs = ChargeTimeUs(part, capacitorNf, BuckPart.OutputEnableMv);
    private readonly int _blankingEndUs = ChargeTimeUs(part, capacitorNf, BuckPart.OpenLampEnableMv);
    private readonly int _dimmingEnableUs = ChargeTimeUs(part, capacitorNf, part.DimmingEnableMv);

    // The clock starts with the program, at zero.
    private int _emptyAtUs;

    // The clock wraps, so it is no longer asked once the capacitor is full.
    private bool _isFull;

    /// <summary>How far the capacitor has charged, or the equipment lets it.</summary>
    public ModePhase Sense(int[] readings, bool isLampWanted, int nowUs)
    {
        if (readings[Reading.Enabled] == 0 || readings[Reading.WasDisabled] != 0)
        {
            Discharge(nowUs);
            return ModePhase.Disabled;
        }

        if (!isLampWanted)
        {
            Pause(nowUs);
            return ModePhase.Disabled;
        }

        ModePhase phase = _isFull ? ModePhase.Normal : Charge(nowUs);
        return readings[BuckReading.ModeHigh] == 0 && phase > ModePhase.Blanking ? ModePhase.Blanking : phase;
    }

    public ModePhase Charge(int nowUs)
    {
        int chargedUs = nowUs - _emptyAtUs;
        if (chargedUs < _outputEnableUs)
            return chargedUs < _deviceEnableUs ? ModePhase.Disabled : ModePhase.Delay;
        if (chargedUs < _blankingEndUs)
            return ModePhase.Blanking;
        if (chargedUs < _dimmingEnableUs)
            return ModePhase.Protected;

        _isFull = true;
        return ModePhase.Normal;
    }

    /// <summary>
    /// Charges no further than the start of blanking, so that a lamp left dark gets its full time to strike.
    /// </summary>
    public void Pause(int nowUs)
    {
        if (_isFull || nowUs - _emptyAtUs > _outputEnableUs)
            _emptyAtUs = nowUs - _outputEnableUs;
        _isFull = false;
    }

    public void Discharge(int nowUs)
    {
        _emptyAtUs = nowUs;
        _isFull = false;
    }

    // t = C·V/I, and nF·mV/nA is a millisecond.
    private static int ChargeTimeUs(BuckPart part, int capacitorNf, int levelMv) =>
        (int)(1000L * capacitorNf * levelMv / part.ModeCurrentNa);
}
