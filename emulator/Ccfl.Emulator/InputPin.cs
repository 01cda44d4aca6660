using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator;

/// <summary>A pad of the removed chip that the equipment drives, with a level or a train of pulses.</summary>
public sealed class InputPin
{
    public const double HighVolts = 3.3;

    private readonly Scheduler _scheduler;
    private readonly Alarm _edge;
    private double _periodClocks, _duty, _riseAt;
    private double _volts;

    internal InputPin(string name, double volts, Scheduler scheduler)
    {
        Name = name;
        _scheduler = scheduler;
        _edge = new Alarm(scheduler, NextEdge);
        Volts = volts;
    }

    public string Name { get; }

    /// <summary>Setting it ends any pulses.</summary>
    public double Volts
    {
        get => _volts;
        set
        {
            if (!double.IsFinite(value))
                throw new ArgumentOutOfRangeException(nameof(value), value, "A pad needs a finite voltage.");
            _edge.Cancel();
            Drive(value);
        }
    }

    /// <summary>The pad's voltage, with any ripple and noise.</summary>
    internal DrivenSignal Signal { get; } = new();

    /// <summary>The ripple and noise now.</summary>
    internal double AddedVolts
    {
        get;
        set
        {
            field = value;
            Drive(_volts);
        }
    }

    /// <summary>Starts pulses from 0 V to <see cref="HighVolts"/>, with a rising edge now.</summary>
    public void Pulse(double hertz, double duty)
    {
        if (hertz is not (>= 1e-3 and <= 10e6) || duty is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(hertz), "Pulses need a rate from 1 mHz to 10 MHz, and a duty between 0 and 1.");
        }

        Volts = 0;
        (_periodClocks, _duty, _riseAt) = (_scheduler.ClockHz / hertz, duty, _scheduler.Now);
        NextEdge();
    }

    private void NextEdge()
    {
        bool rises = _volts == 0;
        if (!rises)
            _riseAt += _periodClocks;
        double nextEdge = rises ? _riseAt + (_duty * _periodClocks) : _riseAt;
        _edge.SetAt(Math.Max(_scheduler.Now + 1, (long)Math.Round(nextEdge)));
        Drive(rises ? HighVolts : 0);
    }

    private void Drive(double volts)
    {
        _volts = volts;
        Signal.Set(volts + AddedVolts);
    }
}
