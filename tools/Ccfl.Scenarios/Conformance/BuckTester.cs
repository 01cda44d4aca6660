using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Buck;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// A test socket for a replaced buck controller, with no power stage. It drives VBAT, BUCK and FB, and watches OUT.
/// BUCK is a square wave between two levels below VBAT.
/// </summary>
internal sealed class BuckTester
{
    // The adapter scales the sense line so that rated current stands for this much at FB.
    private const double FeedbackAtRatedVolts = 1.5;

    private readonly Scheduler _scheduler = BuckReplacement.CreateScheduler();
    private readonly DrivenSignal _buck = new(), _sense = new();
    private readonly BuckReplacement _replacement;
    private readonly double _sensePerFeedbackVolt;
    private readonly Alarm _edge;
    private long _halfCycles;

    public BuckTester(Board board)
    {
        var design = new BuckDesign(board);
        _replacement = new BuckReplacement(design, _scheduler, _buck, _sense, new DrivenSignal());
        _sensePerFeedbackVolt = design.RatedSenseVolts / FeedbackAtRatedVolts;
        Out = new PulseMeter(_replacement.Adapter.Gate, _scheduler);
        _edge = new Alarm(_scheduler, NextHalfCycle);
        _edge.SetAfter(0);
        SetSupply(12);
        SetFeedback(1);
    }

    public PulseMeter Out { get; }

    public double SyncHz { get; set; } = 120e3;

    public double TroughVolts { get; set; }

    /// <summary>The level in each cycle, by the cycle's number.</summary>
    public Func<long, double> PeakVolts { get; set; } = _ => 3;

    public BuckTester SetSupply(double volts)
    {
        _replacement.SetSupply(volts);
        return this;
    }

    public BuckTester SetFeedback(double volts)
    {
        _sense.Set(volts * _sensePerFeedbackVolt);
        return this;
    }

    public BuckTester Wait(double seconds)
    {
        _replacement.Mcu.RunUntil(_scheduler.Now + _scheduler.ToClocks(seconds));
        return this;
    }

    public Pulses Measure(double seconds = 2e-3) => Out.During(() => Wait(seconds));

    private void NextHalfCycle()
    {
        _buck.Set(_halfCycles % 2 == 0 ? TroughVolts : PeakVolts(_halfCycles / 2));
        _halfCycles++;
        _edge.SetAfter(_scheduler.ToClocks(0.5 / SyncHz));
    }
}
