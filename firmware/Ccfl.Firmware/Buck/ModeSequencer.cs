namespace Ccfl.Firmware.Buck;

/// <summary>The MODE capacitor, as the time for which its constant current has flowed (UCC3972/3, equation 17).</summary>
internal sealed class ModeSequencer(BuckPart part, int capacitorNf)
{
    private readonly int _deviceEnableUs = ChargeTimeUs(part, capacitorNf, part.DeviceEnableMv);
    private readonly int _outputEnableUs = ChargeTimeUs(part, capacitorNf, BuckPart.OutputEnableMv);
    private readonly int _blankingEndUs = ChargeTimeUs(part, capacitorNf, BuckPart.OpenLampEnableMv);
    private readonly int _dimmingEnableUs = ChargeTimeUs(part, capacitorNf, part.DimmingEnableMv);

    // The clock starts with the program, at zero.
    private int _emptyAtUs;

    /// <summary>When a phase before <see cref="ModePhase.Normal"/> ends.</summary>
    public int EndOf(ModePhase phase) =>
        _emptyAtUs + (phase == ModePhase.Disabled ? 0 : phase == ModePhase.Delay ? _outputEnableUs : phase == ModePhase.Blanking ? _blankingEndUs : _dimmingEnableUs);

    /// <summary>Not to be asked once it has given <see cref="ModePhase.Normal"/>, as the clock wraps.</summary>
    public ModePhase PhaseAt(int nowUs)
    {
        int chargedUs = nowUs - _emptyAtUs;
        return chargedUs >= _blankingEndUs ? chargedUs >= _dimmingEnableUs ? ModePhase.Normal : ModePhase.Protected
            : chargedUs >= _outputEnableUs ? ModePhase.Blanking
            : chargedUs >= _deviceEnableUs ? ModePhase.Delay
            : ModePhase.Disabled;
    }

    /// <summary>Charges no further than the start of blanking, so that a lamp left dark gets its full time to strike.</summary>
    public void Pause(int nowUs)
    {
        int chargedUs = nowUs - _emptyAtUs;
        if (chargedUs > _outputEnableUs || chargedUs < 0)
            _emptyAtUs = nowUs - _outputEnableUs;
    }

    public void Discharge(int nowUs) => _emptyAtUs = nowUs;

    // t = C·V/I, and nF·mV/nA is a millisecond.
    private static int ChargeTimeUs(BuckPart part, int capacitorNf, int levelMv) => (int)(1000L * capacitorNf * levelMv / part.ModeCurrentNa);
}
