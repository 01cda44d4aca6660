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

    // Both gates off for longer than this is a stop, not a gap in the drive.
    private const double ShortestStopSeconds = 5e-6;

    // Two gates that are started or stopped together pass through different drivers, and may be this far apart.
    private const double SkewSeconds = 20e-9;

    // Longer than a tank rings and than the loop takes to answer a step.
    private const double LastingSeconds = 0.02;
    private const double OverCurrentRated = 1.5, UncontrolledRated = 0.1;

    private readonly List<Violation> _violations = [];
    private int _seen;

    public IReadOnlyList<Violation> Violations => _violations;

    public void WatchTicks(Microcontroller mcu, Wire stallTimeout)
    {
        mcu.TicksMissed += missed =>
            Report(ViolationKind.MissedTick, missed, static count => $"the firmware missed {count} of its ticks");
        stallTimeout.Changed += high =>
        {
            if (high)
                Report(ViolationKind.MissedTick, 0, static _ => "the firmware stopped ticking");
        };
    }

    public bool Saw(ViolationKind kind) => (_seen & (1 << (int)kind)) != 0;

    public void WatchGates(IReadOnlyList<Wire> gates, Microcontroller mcu, Wire stallTimeout)
    {
        long lag = scheduler.ToClocks(GateLagSeconds), allowedUntil = -1;
        bool wasEnabled = false, hasStalled = false, wasOnInTick = false;
        stallTimeout.Changed += high =>
            (hasStalled, allowedUntil) = high ? (true, scheduler.Now + lag) : (hasStalled, allowedUntil);
        mcu.StatusChanged += () =>
        {
            allowedUntil = wasEnabled && !mcu.Status.OutputEnabled ? scheduler.Now + lag : allowedUntil;
            wasEnabled = mcu.Status.OutputEnabled;
            hasStalled &= wasEnabled;
            if (wasOnInTick && !wasEnabled && mcu.IsPowered)
                ReportEarly();
            wasOnInTick = false;
        };
        foreach (Wire gate in gates)
        {
            gate.Changed += Check;
            meter.FrameEnded += () => Check(gate.IsHigh);
        }

        // The tick that enables the output has done so before it ends.
        void Check(bool isOn)
        {
            if (!isOn || (wasEnabled && !hasStalled) || scheduler.Now <= allowedUntil)
                return;

            if (hasStalled || mcu.Status.State == ControllerState.Fault)
                Report(ViolationKind.GateAfterFault, 0, static _ => "a gate was on after a fault");
            else if (mcu.MayHaveEnabledOutput)
                wasOnInTick = true;
            else
                ReportEarly();
        }

        void ReportEarly() =>
            Report(ViolationKind.GateBeforeSetUp, 0, static _ => "a gate was on while the output was not enabled");
    }

    /// <summary>A pin that the adapter obeys must be held low whenever the chip does not drive it.</summary>
    public void WatchHold(Pin pin, string role) => pin.HoldChanged += () =>
    {
        if (pin.IsFloating)
        {
            Report(
                ViolationKind.FloatingPin,
                $"{pin.Name} ({role}) floated, with no pull-down to hold it",
                static text => text);
        }
        else if (!pin.IsDrivenByChip && pin.Wire.IsHigh)
        {
            Report(
                ViolationKind.FloatingPin,
                $"{pin.Name} ({role}) was high before the firmware took it",
                static text => text);
        }
    };

    /// <summary>Two gates in series across the supply.</summary>
    public void WatchDeadTime(Wire first, Wire second, double deadSeconds)
    {
        // The timer's clock rounds it by up to one.
        long least = scheduler.ToClocks(deadSeconds) - 1;
        long[] edgeAt = [long.MinValue / 2, long.MinValue / 2];
        Watch(first, second, 0);
        Watch(second, first, 1);

        void Watch(Wire gate, Wire other, int side) => gate.Changed += on =>
        {
            long sinceOther = scheduler.Now - edgeAt[1 - side];
            edgeAt[side] = scheduler.Now;
            if (on && other.IsHigh)
            {
                Report(ViolationKind.ShootThrough, 0, static _ => "both gates of a leg were on");
            }
            else if (on && sinceOther < least)
            {
                Report(
                    ViolationKind.DeadTime,
                    scheduler.ToSeconds(sinceOther),
                    static seconds => $"the dead time was only {Unit.Second.Format(seconds, 3)}");
            }
        };
    }

    /// <summary>A push-pull's two gates, one of which must be on whenever it is switching.</summary>
    public void WatchOverlap(Wire first, Wire second, double overlapSeconds)
    {
        long least = scheduler.ToClocks(overlapSeconds) - 1;
        long shortestStop = scheduler.ToClocks(ShortestStopSeconds);
        long skew = scheduler.ToClocks(SkewSeconds);
        long bothOffAt = long.MinValue / 2, startedAt = 0, bothOnAt = 0, shortOverlapEndedAt = -1;
        Watch(first, second);
        Watch(second, first);

        // A start or a stop may fall within an overlap. It is cut short only if the other gate then stays on.
        void Watch(Wire gate, Wire other) => gate.Changed += on =>
        {
            long now = scheduler.Now;
            if (shortOverlapEndedAt >= 0 && now > shortOverlapEndedAt + skew)
                Report(ViolationKind.OverlapLost, 0, static _ => "the push-pull's overlap was cut short");
            shortOverlapEndedAt = !on && other.IsHigh && bothOnAt > startedAt + skew && now - bothOnAt < least
                ? now
                : -1;
            if (on && !other.IsHigh && now - bothOffAt < shortestStop)
            {
                Report(
                    ViolationKind.OverlapLost,
                    0,
                    static _ => "both gates of the push-pull were off while it was switching");
            }

            bothOnAt = on && other.IsHigh ? now : bothOnAt;
            startedAt = on && !other.IsHigh ? now : startedAt;
            bothOffAt = !on && !other.IsHigh ? now : bothOffAt;
        };
    }

    public void WatchShootThrough(Signal shunt, double shuntOhms, double limitAmps)
    {
        var lasting = new Delay(scheduler, ShootThroughSeconds, 0, new Wire());
        shunt.Watch(shuntOhms * limitAmps, shuntOhms * limitAmps / 20, lasting.Set);
        lasting.Output.Changed += high =>
        {
            if (high)
            {
                Report(
                    ViolationKind.ShootThrough,
                    limitAmps,
                    static amps => $"the supply was shorted through a switch, with over {Unit.Ampere.Format(amps, 2)}");
            }
        };
    }

    public void WatchRating(
        ViolationKind kind, string part, Reading peak, double ratingVolts) => meter.FrameEnded += () =>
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
            undrivenFrames = amps > UncontrolledRated * ratedAmps && gateTime.Clocks == gateClocks
                ? undrivenFrames + 1
                : 0;
            gateClocks = gateTime.Clocks;
            if (overFrames == lastingFrames)
            {
                Report(ViolationKind.LampOverCurrent, amps, static value =>
                    $"the lamp carried {Unit.Ampere.Format(value, 3)}, over half as much again as rated");
            }

            if (undrivenFrames == lastingFrames)
            {
                Report(
                    ViolationKind.UncontrolledCurrent,
                    amps,
                    static value => $"the lamp carried {Unit.Ampere.Format(value, 3)} with the gates off");
            }
        };
    }

    private void ReportOverVoltage(ViolationKind kind, string part, double volts, double ratingVolts) => Report(
        kind,
        (Part: part, Volts: volts, Rating: ratingVolts),
        static seen =>
            $"{seen.Part} saw {Unit.Volt.Format(seen.Volts)}, over its rating of {Unit.Volt.Format(seen.Rating)}");

    // The message is made only the first time, as a violation may repeat in every cycle.
    private void Report<T>(ViolationKind kind, T seen, Func<T, string> describe)
    {
        if (Saw(kind))
            return;

        _seen |= 1 << (int)kind;
        _violations.Add(new Violation(scheduler.NowSeconds, kind, describe(seen)));
    }
}
