using Ccfl.Boards.Input;
using Ccfl.Chips;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Hosting;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;

namespace Ccfl.Emulator.Watching;

/// <summary>Watches for what must never happen, and keeps the first case of each kind.</summary>
internal sealed class Monitors(Scheduler scheduler, Meter meter)
{
    // Hardware has cut a short off well within this.
    private const double ShootThroughSeconds = 1e-6;

    // A pulse already on its way through the gate driver is no violation.
    private const double GateLagSeconds = 1e-6;

    // Longer than a tank rings and than the loop takes to answer a step.
    private const double LastingSeconds = 0.02;
    private const double OverCurrentRated = 1.5, UncontrolledRated = 0.1;

    private readonly List<Violation> _violations = [];
    private int _seen;

    public IReadOnlyList<Violation> Violations => _violations;

    public void WatchTicks(Microcontroller mcu, Wire stallTimeout)
    {
        mcu.TicksMissed += missed => Report(ViolationKind.MissedTick, missed, static count => $"the firmware missed {count} of its ticks");
        stallTimeout.Changed += high =>
        {
            if (high)
                Report(ViolationKind.MissedTick, 0, static _ => "the firmware stopped ticking");
        };
    }

    public void WatchGate(Wire gate, Microcontroller mcu, Timeline timeline)
    {
        long lag = scheduler.ToClocks(GateLagSeconds), allowedUntil = -1;
        timeline.Added += added => allowedUntil = added.Kind == EventKind.StallTimeout ? scheduler.Now + lag : allowedUntil;
        mcu.StatusChanged += () => allowedUntil = mcu.Controller is null ? scheduler.Now + lag : allowedUntil;
        gate.Changed += _ => Check();
        meter.FrameEnded += Check;

        void Check()
        {
            if (!gate.IsHigh || scheduler.Now <= allowedUntil)
                return;

            if (timeline.State == ControllerState.Fault || mcu.Controller?.State == ControllerState.Fault)
                Report(ViolationKind.GateAfterFault, 0, static _ => "the gate was on after a fault");
            else if (mcu.Controller is not { OutputEnabled: true })
                Report(ViolationKind.GateBeforeSetUp, 0, static _ => "the gate was on while the output was not enabled");
        }
    }

    public void WatchShootThrough(Signal supplyCurrent, double limitAmps)
    {
        var lasting = new Delay(scheduler, ShootThroughSeconds, 0, new Wire());
        supplyCurrent.Watch(limitAmps, limitAmps / 20, lasting.Set);
        lasting.Output.Changed += high =>
        {
            if (high)
                Report(ViolationKind.ShootThrough, limitAmps, static amps => $"the supply was shorted through the switch, with over {Unit.Ampere.Format(amps, 2)}");
        };
    }

    public void WatchRating(ViolationKind kind, string part, Reading peak, double ratingVolts) => meter.FrameEnded += () =>
    {
        if (peak.FrameValue > ratingVolts)
            ReportOverVoltage(kind, part, peak.FrameValue, ratingVolts);
    };

    public void WatchPin(Pin pin, double ratingVolts) => meter.FrameEnded += () =>
    {
        if (pin.AnalogSource?.Invoke() is { } volts && volts > ratingVolts)
            ReportOverVoltage(ViolationKind.PinOverVoltage, pin.Name, volts, ratingVolts);
    };

    public void WatchLamp(Reading current, double ratedAmps, HighTime gateTime)
    {
        int lastingFrames = (int)(LastingSeconds / Meter.FrameSeconds), overFrames = 0, undrivenFrames = 0;
        long gateClocks = 0;
        meter.FrameEnded += () =>
        {
            double amps = current.FrameValue;
            overFrames = amps > OverCurrentRated * ratedAmps ? overFrames + 1 : 0;
            undrivenFrames = amps > UncontrolledRated * ratedAmps && gateTime.Clocks == gateClocks ? undrivenFrames + 1 : 0;
            gateClocks = gateTime.Clocks;
            if (overFrames == lastingFrames)
                Report(ViolationKind.LampOverCurrent, amps, static value => $"the lamp carried {Unit.Ampere.Format(value, 3)}, over half as much again as rated");
            if (undrivenFrames == lastingFrames)
                Report(ViolationKind.UncontrolledCurrent, amps, static value => $"the lamp carried {Unit.Ampere.Format(value, 3)} with the gate off");
        };
    }

    private void ReportOverVoltage(ViolationKind kind, string part, double volts, double ratingVolts) => Report(
        kind,
        (Part: part, Volts: volts, Rating: ratingVolts),
        static seen => $"{seen.Part} saw {Unit.Volt.Format(seen.Volts)}, over its rating of {Unit.Volt.Format(seen.Rating)}");

    // The message is made only the first time, as a violation may repeat in every cycle.
    private void Report<T>(ViolationKind kind, T seen, Func<T, string> describe)
    {
        if ((_seen & (1 << (int)kind)) != 0)
            return;

        _seen |= 1 << (int)kind;
        _violations.Add(new Violation(scheduler.NowSeconds, kind, describe(seen)));
    }
}
