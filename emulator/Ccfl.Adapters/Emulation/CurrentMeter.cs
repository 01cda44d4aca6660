using Ccfl.Adapters.Catalogue;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Adapters.Emulation;

/// <summary>
/// Runs a <see cref="CurrentFilter"/>. Its two capacitors follow every cycle of the lamp's current, so the stage's own
/// solver steps them, as two poles in a row.
/// In the stage's netlist the sense resistor is <see cref="CurrentFilter.Negative"/>, with no diodes.
/// </summary>
internal sealed class CurrentMeter
{
    // The peaks' divider need not hear of a smaller change on the first capacitor.
    private const double LeastStepVolts = 0.05;

    // What drains the first capacitor in a gap: about 1.5 µA, through the Schottky diodes and the MOSFET.
    private const double LeakOhms = 1e6;

    private readonly Probe _sense;
    private readonly Scheduler _scheduler;
    private readonly DrivenSignal _charging = new();
    private readonly double _gain, _gapGain, _dropVolts, _clampVolts, _leakVolts, _droopVoltsPerSecond;
    private readonly double _gapSeconds, _slowPoleSeconds, _fastPoleSeconds;

    // The first capacitor leads the second by this many times the first pole's lead.
    private readonly double _leadRatio;
    private double _heldVolts, _heldAtSeconds;
    private bool _isTracking;

    /// <param name="sense">Across the stage's sense resistor.</param>
    /// <param name="lampCurrents">Of each lamp, if each has its own input.</param>
    /// <param name="pinLeakAmps">Out of the ADC's pin.</param>
    public CurrentMeter(
        Specimen specimen,
        CurrentFilter filter,
        Probe sense,
        IReadOnlyList<Probe> lampCurrents,
        double pinLeakAmps,
        Scheduler scheduler)
    {
        (_sense, _scheduler) = (sense, scheduler);
        Func<Component, double> value = specimen.ValueOf;
        SwitchFigures analogSwitch = filter.Switch.Figures<SwitchFigures>();
        double drainOhms = filter.DrainOhms(
            value, specimen.Draw(filter.DrainSwitch, "on", filter.DrainSwitch.Figures<MosfetFigures>().OnOhms));
        double passedShare = filter.PassedShare(value), senseOhms = value(filter.Negative);
        (_gain, _gapGain) = (passedShare * drainOhms / senseOhms, passedShare * LeakOhms / senseOhms);
        _dropVolts = specimen.Draw(filter.Diodes, "drop", filter.Diodes.Figures<DiodeFigures>().ForwardVolts);
        _clampVolts = specimen.LogicVolts;

        double secondOhms = value(filter.Second) + specimen.Draw(filter.Switch, "on", analogSwitch.OnOhms);
        double leakAmps = pinLeakAmps + specimen.Draw(filter.Switch, "leak", analogSwitch.LeakageAmps);
        (double firstFarads, double holdFarads) = (value(filter.FirstCapacitor), value(filter.HoldCapacitor));
        (_leakVolts, _droopVoltsPerSecond) = (leakAmps * (drainOhms + secondOhms), leakAmps / holdFarads);

        // With the switch closed the second stage loads the first, which moves the poles apart.
        (double firstSeconds, double secondSeconds) = (drainOhms * firstFarads, secondOhms * holdFarads);
        double meanSeconds = (firstSeconds + secondSeconds + (drainOhms * holdFarads)) / 2;
        _slowPoleSeconds = meanSeconds + Math.Sqrt((meanSeconds * meanSeconds) - (firstSeconds * secondSeconds));
        _fastPoleSeconds = firstSeconds * secondSeconds / _slowPoleSeconds;
        (_leadRatio, _gapSeconds) = (secondSeconds / _fastPoleSeconds, LeakOhms * firstFarads);
        sense.FilterWith(_gapSeconds, _fastPoleSeconds);

        PositiveHalves = [.. filter.Inputs.Select((input, index) =>
        {
            (Probe current, double ampsPerUnit) = filter.Inputs.Count > 1
                ? (lampCurrents[index], 1)
                : (sense, 1 / senseOhms);
            return Source.Sum(
                (current, input.PassedShare(value) * value(input.Positive) * ampsPerUnit),
                (_charging, input.PassedShare(value)));
        })];
        var lifted = new DrivenSignal();
        lifted.Set(specimen.LogicVolts * senseOhms / value(filter.Lift!));
        NegativeHalf = Source.Sum((sense, 1), (lifted, 1));
    }

    /// <summary>
    /// The voltage before each <see cref="LampInput.Positive"/>, in the half cycles in which it conducts.
    /// </summary>
    public IReadOnlyList<Source> PositiveHalves { get; }

    /// <summary>
    /// The voltage on <see cref="CurrentFilter.Negative"/>.
    /// It is exact at the current limit, which is all that reads it.
    /// </summary>
    public Source NegativeHalf { get; }

    public double FirstCapacitorVolts
    {
        get
        {
            (double first, double second) = _sense.Smoothed;
            return Math.Min(
                _clampVolts, _isTracking ? _gain * (second + ((first - second) * _leadRatio)) : _gapGain * first);
        }
    }

    public double HoldCapacitorVolts => _isTracking
        ? Math.Min(_clampVolts, _gain * _sense.Smoothed.Second) + _leakVolts
        : Math.Clamp(_heldVolts + (_droopVoltsPerSecond * (_scheduler.NowSeconds - _heldAtSeconds)), 0, _clampVolts);

    public double ReadAdcVolts()
    {
        double chargingVolts = FirstCapacitorVolts + _dropVolts;
        if (Math.Abs(chargingVolts - _charging.Value) > LeastStepVolts)
            _charging.Set(LeastStepVolts * Math.Round(chargingVolts / LeastStepVolts));
        return HoldCapacitorVolts;
    }

    /// <summary>Closes or opens both switches. The capacitors keep their charge.</summary>
    public void Track(bool isClosed)
    {
        if (isClosed == _isTracking)
            return;

        (double firstVolts, double holdVolts) = (FirstCapacitorVolts, HoldCapacitorVolts);
        if (isClosed)
        {
            double second = (holdVolts - _leakVolts) / _gain;
            _sense.Smoothed = (second + (((firstVolts / _gain) - second) / _leadRatio), second);
        }
        else
        {
            (_heldVolts, _heldAtSeconds) = (holdVolts, _scheduler.NowSeconds);
            _sense.Smoothed = (firstVolts / _gapGain, 0);
        }

        _isTracking = isClosed;
        _sense.FilterWith(isClosed ? _slowPoleSeconds : _gapSeconds, _fastPoleSeconds);
    }
}
