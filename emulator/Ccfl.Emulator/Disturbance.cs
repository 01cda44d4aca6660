using Ccfl.Circuits.Timing;
using MathNet.Numerics.Distributions;

namespace Ccfl.Emulator;

/// <summary>Ripple and noise, on top of whatever a supply or a pad is set to.</summary>
internal sealed class Disturbance
{
    public const double HighestRippleHz = 20e3;

    private const int StepsPerPeriod = 24;
    private const double NoiseStepSeconds = 50e-6;

    // Noise comes in eighths of its rms value, so that the adapter meets few different voltages and can remember them.
    private const int NoiseStepsPerRms = 8;

    private readonly Scheduler _scheduler;
    private readonly Random _random;
    private readonly Action _changed;
    private readonly Alarm _rippleStep, _noiseStep;
    private double _peakVolts, _stepClocks, _rmsVolts, _rippleVolts, _noiseVolts;
    private long _rippleStartedAt, _rippleSteps;

    public Disturbance(Scheduler scheduler, Random random, Action changed)
    {
        (_scheduler, _random, _changed) = (scheduler, random, changed);
        (_rippleStep, _noiseStep) = (new Alarm(scheduler, StepRipple), new Alarm(scheduler, StepNoise));
    }

    public double Volts => _rippleVolts + _noiseVolts;

    /// <summary>A sine that rises from zero now. No volts end it.</summary>
    public void SetRipple(double peakToPeakVolts, double hertz)
    {
        (_peakVolts, _stepClocks) = (peakToPeakVolts / 2, _scheduler.ClockHz / hertz / StepsPerPeriod);
        (_rippleStartedAt, _rippleSteps) = (_scheduler.Now, 0);
        _rippleStep.Cancel();
        StepRipple();
    }

    /// <summary>No volts end it.</summary>
    public void SetNoise(double rmsVolts)
    {
        _rmsVolts = rmsVolts;
        _noiseStep.Cancel();
        StepNoise();
    }

    private void StepRipple()
    {
        _rippleVolts = _peakVolts * Math.Sin(2 * Math.PI * (_rippleSteps % StepsPerPeriod) / StepsPerPeriod);
        if (_peakVolts > 0)
            _rippleStep.SetAt(_rippleStartedAt + (long)(++_rippleSteps * _stepClocks));
        _changed();
    }

    private void StepNoise()
    {
        _noiseVolts = _rmsVolts * Math.Round(Normal.Sample(_random, 0, NoiseStepsPerRms)) / NoiseStepsPerRms;
        if (_rmsVolts > 0)
            _noiseStep.SetAfter(_scheduler.ToClocks(NoiseStepSeconds));
        _changed();
    }
}
