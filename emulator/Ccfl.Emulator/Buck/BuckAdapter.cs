using Ccfl.Chips;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Firmware.Buck;
using Ccfl.Hal.Stm32F767;

namespace Ccfl.Emulator.Buck;

/// <summary>
/// Every part between the microcontroller and the pads of the removed chip. The wiring guide lists the same parts.
/// </summary>
internal sealed class BuckAdapter
{
    /// <summary>
    /// Each of the two poles of the lamp current's rms-to-DC converter. A plain rectifier would read up to 2 % low
    /// on a dimmed lamp, whose current has a strong third harmonic.
    /// </summary>
    public const double SenseFilterSeconds = 25e-6;

    private const double ComparatorSeconds = 80e-9, GateDriverSeconds = 40e-9;

    // At the comparators' inputs.
    private const double HysteresisVolts = 0.025;

    // The sense amplifier runs from the chip's rail, so it cannot overdrive the ADC.
    private const double RailVolts = 3.3;

    private readonly Chip _chip;
    private readonly Wire _modePin;
    private readonly Delay _zeroDetect;
    private bool _isNearZero = true;

    /// <param name="tank">VBAT minus the BUCK node, before R10 and R11.</param>
    /// <param name="sense">The voltage on the sense resistor.</param>
    public BuckAdapter(BuckDesign design, Chip chip, Scheduler scheduler, Signal tank, Signal sense, Signal switchCurrent)
    {
        _chip = chip;
        double tankPerPinVolt = design.PinDivider * BuckAdapterScale.BuckPinDivider;
        double hysteresis = HysteresisVolts * tankPerPinVolt;

        _zeroDetect = Comparator(BuckPins.ZeroDetect, ComparatorSeconds);
        _zeroDetect.Set(true);
        tank.Watch(design.ZeroDetectVolts + hysteresis, hysteresis, above =>
        {
            _isNearZero = !above;
            DriveZeroDetect();
        });

        CompareWithDac(BuckPins.OpenLampLevel, Comparator(BuckPins.OpenLamp, ComparatorSeconds));
        if (design.ClampVolts is not null)
            CompareWithDac(BuckPins.ClampLevel, Comparator(BuckPins.Clamp, design.ClampHoldSeconds));
        switchCurrent.Watch(design.CurrentLimitAmps, design.CurrentLimitAmps / 20, Comparator(BuckPins.OverCurrent, ComparatorSeconds).Set);

        Wire inhibit = WireAt(BuckPins.Inhibit);
        Clamp = WireAt(BuckPins.Clamp);
        BurstGap = WireAt(BuckPins.BurstGap);
        Clamp.Changed += high => inhibit.Set(high || BurstGap.IsHigh);
        BurstGap.Changed += high => inhibit.Set(high || Clamp.IsHigh);
        StallTimeout.Changed += WireAt(BuckPins.StallIn).Set;
        WireAt(BuckPins.Gate).Changed += new Delay(scheduler, GateDriverSeconds, GateDriverSeconds, Gate).Set;

        _modePin = WireAt(BuckPins.Mode);
        _modePin.Set(true);

        double senseGain = design.SenseGain, ratedVolts = BuckAdapterScale.RatedCurrentMv * 1e-3;
        Func<double> lampCurrent = () => Math.Min(RailVolts, SenseStuckAtRated * ratedVolts ?? sense.SmoothedRms * senseGain);
        chip.GetPin(BuckPins.LampCurrent).AnalogSource = lampCurrent;
        chip.GetPin(BuckPins.BurstCurrent).AnalogSource = lampCurrent;
        chip.GetPin(BuckPins.Supply).AnalogSource = () => SupplyVolts / BuckAdapterScale.SupplyDivider;
        chip.GetPin(BuckPins.Dim).AnalogSource = () => DimVolts;
        AnalogPins = [chip.GetPin(BuckPins.LampCurrent), chip.GetPin(BuckPins.Supply), chip.GetPin(BuckPins.Dim)];

        Delay Comparator(int pin, double releaseSeconds) => new(scheduler, ComparatorSeconds, releaseSeconds, WireAt(pin));

        void CompareWithDac(int dacPin, Delay comparator)
        {
            Threshold threshold = tank.Watch(0, hysteresis, comparator.Set);
            chip.GetPin(dacPin).VoltsDriven += volts => threshold.MoveTo(volts * tankPerPinVolt);
        }
    }

    /// <summary>The OUT pad.</summary>
    public Wire Gate { get; } = new();

    public Wire ZeroDetect => _zeroDetect.Output;

    public Wire OpenLamp => WireAt(BuckPins.OpenLamp);

    public Wire Clamp { get; }

    public Wire BurstGap { get; }

    public Wire StallTimeout => WireAt(BuckPins.StallOut);

    public IReadOnlyList<Pin> AnalogPins { get; }

    /// <summary>The VBAT pad.</summary>
    public double SupplyVolts { get; set; }

    public double DimVolts { get; set; }

    /// <summary>False while the equipment pulls the MODE pad low.</summary>
    public bool IsModeReleased
    {
        get => _modePin.IsHigh;
        set => _modePin.Set(value);
    }

    /// <summary>A fault: the lamp-current line shows this share of rated whatever flows.</summary>
    public double? SenseStuckAtRated { get; set; }

    /// <summary>A fault: the zero-detect line stays low.</summary>
    public bool IsZeroDetectLost
    {
        get;
        set
        {
            field = value;
            DriveZeroDetect();
        }
    }

    private void DriveZeroDetect() => _zeroDetect.Set(_isNearZero && !IsZeroDetectLost);

    private Wire WireAt(int pin) => _chip.GetPin(pin).Wire;
}
