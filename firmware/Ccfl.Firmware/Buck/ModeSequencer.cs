namespace Ccfl.Firmware.Buck;

/// <summary>The MODE capacitor, as the time for which its constant current has flowed (UCC3972/3, equation 17).</summary>
internal sealed class ModeSequencer(BuckPart part, int capacitorNf)
{
    private readonly int _outputEnableUs = ChargeTimeUs(capacitorNf, part.OutputEnableMv, part.ModeCurrentNa);
    private readonly int _blankingEndUs = ChargeTimeUs(capacitorNf, part.OpenLampEnableMv, part.ModeCurrentNa);
    private int _chargedUs;

    public ModePhase Charge(int elapsedUs)
    {
        int chargedUs = _chargedUs;
        if (chargedUs >= _blankingEndUs)
            return ModePhase.Normal;

        _chargedUs = chargedUs += elapsedUs;
        return chargedUs >= _blankingEndUs ? ModePhase.Normal : chargedUs >= _outputEnableUs ? ModePhase.Blanking : ModePhase.Delay;
    }

    /// <summary>Charges no further than the start of blanking, so that a lamp left dark gets its full time to strike.</summary>
    public void Pause(int elapsedUs)
    {
        int chargedUs = _chargedUs + elapsedUs;
        _chargedUs = chargedUs < _outputEnableUs ? chargedUs : _outputEnableUs;
    }

    public void Discharge() => _chargedUs = 0;

    // t = C·V/I, and nF·mV/nA is a millisecond.
    private static int ChargeTimeUs(int capacitorNf, int levelMv, int currentNa) => (int)(1000L * capacitorNf * levelMv / currentNa);
}
