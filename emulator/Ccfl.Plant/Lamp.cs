using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Plant;

/// <summary>
/// A cold-cathode lamp: open until its strike voltage is reached,
/// then a resistance that follows its V-I curve over many cycles.
/// </summary>
internal sealed class Lamp
{
    private const double UpdateSeconds = 20e-6;
    private const double CurrentSmoothingSeconds = 30e-6, PlasmaSeconds = 120e-6;

    // The curve is at two thirds of the rated voltage there, about the least that keeps a glow discharge up.
    private const double GoesOutBelowRated = 0.04;

    // A lit lamp below its rated conductance breaks down too: like one just out while it is faint,
    // and otherwise at this margin.
    private const double FaintPlasma = 0.2, LitMargin = 1.3;

    // A lamp just out re-strikes a little above its running peak,
    // and needs its full strike voltage again as it recovers.
    private const double RestrikeMargin = 1.15, RecoverySeconds = 0.03;

    // For each degree below 20 °C.
    private const double StrikeRise = 0.01, VoltageRise = 0.004, StrikeLagSeconds = 0.004, HalfLightDegrees = 30;

    // While the plasma changes fast, steps of 9 % are fine enough, and larger ones while it is faint.
    // That spares the solver.
    private const int CoarseSteps = 8, UpdatesToSettle = 250;

    private readonly Circuit _circuit;
    private readonly Part _tube;
    private readonly Scheduler _scheduler;
    private readonly Threshold _positiveStrike;
    private readonly Threshold _negativeStrike;
    private readonly double _intervalClocks;
    private double _siemens;
    private double _seenSquareVolts;
    private double _updatedSquareAmps;
    private double _squareCurrentRatio;
    private double _plasma;
    private double _stepRatio;
    private double _warmth;
    private double _laggedSeconds;
    private double _strikeVolts;
    private double _squareAmps;
    private double _watts;
    private double _peakVolts;
    private Peaks _peakAmps;
    private long _updatesAtStep;
    private bool _overStrike;

    public Lamp(LampRating rating, Circuit circuit, Part tube, Probe voltage, Probe current, Scheduler scheduler)
    {
        Rating = rating;
        Voltage = voltage;
        Current = current;
        _circuit = circuit;
        _tube = tube;
        _scheduler = scheduler;
        _strikeVolts = rating.StrikePeakVolts;
        _positiveStrike = voltage.Watch(_strikeVolts, 0, OverStrike);
        _negativeStrike = voltage.Watch(-_strikeVolts, 0, above => OverStrike(!above));
        _intervalClocks = scheduler.ToClocks(UpdateSeconds);
        if (IsDummy)
            SetConductance(0);
        else
            scheduler.Every((long)_intervalClocks, Update);
    }

    /// <summary>Raised as the lamp strikes or goes out.</summary>
    public event Action<bool>? LitChanged;

    public LampRating Rating { get; }

    public Probe Voltage { get; }

    /// <summary>The current at this instant, into the lamp's terminals.</summary>
    public Probe Current { get; }

    /// <summary>A resistor conducts at any voltage, and gives no light.</summary>
    public bool IsDummy => Rating.DummyOhms is not null;

    public bool IsLit { get; private set; }

    /// <summary>When it last went out, or null if it never has.</summary>
    public long? WentOutAt { get; private set; }

    public double Celsius { get; set; } = LampRating.RatedCelsius;

    /// <summary>How much more voltage it needs than when new: 0.3 is 30 % more.</summary>
    public double Ageing { get; set; }

    /// <summary>Broken, or unplugged.</summary>
    public bool IsOpen
    {
        get;
        set
        {
            field = value;
            if (IsDummy)
                SetConductance(value ? null : 0);
            else if (value && IsLit)
                GoOut();
        }
    }

    /// <summary>Bridged at its terminals.</summary>
    public bool IsShorted
    {
        get => _tube.Condition == PartCondition.Shorted;
        set => _circuit.Alter(_tube, value ? PartCondition.Shorted : PartCondition.Sound);
    }

    /// <summary>The peak voltage that strikes it after a long rest.</summary>
    public double ColdStrikeVolts => Rating.StrikePeakVolts * (1 + Ageing) * (1 + (StrikeRise * DegreesCold));

    /// <summary>The sum over every clock so far of the square of the current in the gas.</summary>
    public double SquareAmpsIntegral =>
        _squareAmps + ((Voltage.SquareIntegral - _seenSquareVolts) * _siemens * _siemens);

    /// <summary>The sum over every clock so far of the power that it takes.</summary>
    public double WattsIntegral => _watts + ((Voltage.SquareIntegral - _seenSquareVolts) * _siemens);

    /// <summary>The sum over every clock so far of the light, as a share of rated.</summary>
    public double LightIntegral { get; private set; }

    /// <summary>As a share of a new lamp's at 20 °C.</summary>
    public double LightAtRatedCurrent =>
        1 / ((1 + Ageing) * (1 + (DegreesCold * DegreesCold / (HalfLightDegrees * HalfLightDegrees))));

    private double DegreesCold => Celsius < LampRating.RatedCelsius ? LampRating.RatedCelsius - Celsius : 0;

    private double VoltageFactor => (1 + Ageing) * (1 + (VoltageRise * DegreesCold));

    /// <summary>The largest magnitude of its voltage since the last call.</summary>
    public double TakePeakVolts()
    {
        CollectPeaks();
        (double volts, _peakVolts) = (_peakVolts, 0);
        return volts;
    }

    /// <summary>Of the current in the gas, from the last call until the voltage's peak was last taken.</summary>
    public Peaks TakePeakAmps()
    {
        (Peaks amps, _peakAmps) = (_peakAmps, default);
        return amps;
    }

    private void CollectPeaks()
    {
        Peaks volts = Voltage.TakePeaks();
        _peakVolts = Math.Max(_peakVolts, volts.Larger);
        _peakAmps = _peakAmps.With(volts.Times(_siemens));
    }

    private void OverStrike(bool over)
    {
        if (!over || IsOpen || IsDummy)
            return;

        if (IsLit)
        {
            if (_plasma * VoltageFactor < 0.9)
                BreakDown();
            return;
        }

        _overStrike = true;
        if (_laggedSeconds < StrikeLagSeconds * DegreesCold && _warmth < 0.01)
            return;

        IsLit = true;
        _warmth = 1;
        BreakDown();
        LitChanged?.Invoke(true);
    }

    private void BreakDown()
    {
        _squareCurrentRatio = 1;
        _plasma = 1 / VoltageFactor;
        Conduct(CoarseSteps);
    }

    private void Update()
    {
        double squareAmps = SquareAmpsIntegral;
        double squareRatio = (squareAmps - _updatedSquareAmps) / (_intervalClocks * Rating.RmsAmps * Rating.RmsAmps);
        _updatedSquareAmps = squareAmps;
        if (IsLit)
            Burn(squareRatio > 0 ? squareRatio : 0);
        else
            Recover();
        MoveStrikeLevel();
    }

    private void Burn(double squareRatio)
    {
        LightIntegral += Math.Sqrt(squareRatio) * _intervalClocks * LightAtRatedCurrent;

        _squareCurrentRatio +=
            (squareRatio - _squareCurrentRatio) * (UpdateSeconds / (UpdateSeconds + CurrentSmoothingSeconds));
        double currentRatio = Math.Sqrt(_squareCurrentRatio);
        if (currentRatio < GoesOutBelowRated)
        {
            GoOut();
            return;
        }

        _plasma +=
            ((LampRating.ConductanceRatio(currentRatio) / VoltageFactor) - _plasma) * (UpdateSeconds / PlasmaSeconds);

        _updatesAtStep++;
        int coarseness = _plasma switch { > 0.5 => 1, > 0.2 => 2, _ => 4 };
        int steps = _updatesAtStep < UpdatesToSettle ? CoarseSteps * coarseness : 1;

        // A little more than half a step, so that ripple does not rock it between two.
        if (Math.Abs(_plasma - _stepRatio) > 0.007 * steps * _stepRatio)
            Conduct(steps);
    }

    private void Recover()
    {
        _warmth = _warmth > 1e-6 ? _warmth * (1 - (UpdateSeconds / RecoverySeconds)) : 0;
        if (_overStrike)
            _laggedSeconds += UpdateSeconds;
        _overStrike = false;

        // A lamp plugged in at a steady voltage sees no crossing.
        OverStrike(_positiveStrike.IsAbove || !_negativeStrike.IsAbove);
    }

    private void GoOut()
    {
        IsLit = false;
        WentOutAt = _scheduler.Now;
        _laggedSeconds = 0;
        SetConductance(null);
        LitChanged?.Invoke(false);
    }

    private void MoveStrikeLevel()
    {
        double cold = ColdStrikeVolts;
        double margin = IsLit && _plasma * VoltageFactor > FaintPlasma ? LitMargin : RestrikeMargin;
        double warm = Math.Min(cold, margin * Math.Sqrt(2) * Rating.RmsVolts * VoltageFactor);
        double volts = cold + ((warm - cold) * _warmth);
        if (volts == _strikeVolts)
            return;

        _strikeVolts = volts;
        _positiveStrike.MoveTo(volts);
        _negativeStrike.MoveTo(-volts);
    }

    private void Conduct(int steps) =>
        SetConductance(steps * (int)Math.Round(Math.Log2(_plasma) * Circuit.RheostatStepsPerOctave / steps));

    private void SetConductance(int? step)
    {
        CollectPeaks();
        (_squareAmps, _watts) = (SquareAmpsIntegral, WattsIntegral);
        _seenSquareVolts = Voltage.SquareIntegral;
        _updatesAtStep = 0;
        _stepRatio = step is { } value ? Circuit.RheostatRatio(value) : 0;
        _siemens = _stepRatio / Rating.Ohms;
        _circuit.SetRheostat(_tube, step);
    }
}
