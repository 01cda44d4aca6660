using Ccfl.Adapters;
using static Ccfl.Boards.Input.Unit;
using static Ccfl.Scenarios.Conformance.ConformanceRow;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// The UBA2074's table 5. Where it has only a typical value, the limits are 2 % of it, or of its range.
/// </summary>
internal sealed class BridgeTable(string part, Func<string, TestBoard> load)
{
    private const string Quick = "controller.sweep-time=20ms controller.frequency=44.8k controller.pwm-capacitor=33n ";

    // With 2 nF, a fault is signalled in 1.4 ms and stops the bridge in 19 ms.
    private readonly TestBoard _low = load(Quick + "controller.fault-capacitor=2n"),
        _timed = load(Quick + "controller.fault-capacitor=100n");
    private readonly TestBoard _high = load(Quick + "controller.supply-configuration=high-voltage");
    private readonly TestBoard _slave = load(Quick + "controller.pwm-mode=slave");

    // Only a supply above the level can switch hard.
    private readonly TestBoard _hard = load(Quick + "controller.fault-capacitor=2n supply=150V highest-supply=150V");

    public RowGroup[] Groups() =>
    [
        new(nameof(Supply), Supply()), new(nameof(Running), Running()), new(nameof(Dimming), Dimming()),
        new(nameof(Protections), Protections()),
        new(nameof(FaultLine), FaultLine()), new(nameof(Pins), Pins()),
    ];

    private static BridgeTester Started(TestBoard board)
    {
        var tester = new BridgeTester(board);
        tester.Wait(0.04);
        return tester;
    }

    private static double? PhaseOf(Tester tester) => PhaseOf(tester, tester.Measure().Hertz);

    private static double? PhaseOf(Tester tester, double hertz) =>
        360 * hertz * tester.MeasureDelay(0, true, 2, true, 1 / hertz);

    private IEnumerable<ConformanceRow> Supply()
    {
        (double? start, double? stop) = Tester.MeasureLockOut(() => Started(_high), 5, 14);
        yield return new("Start-up voltage", "VDC = VDD", Volt, 11.5, 12.5) { Measured = start };
        yield return new("Stop voltage", "VDC = VDD", Volt, 9.6, 10.4) { Measured = stop };
        yield return new("Start-stop hysteresis", "VDC = VDD", Volt, 1.8, 2.2) { Measured = start - stop };
        (start, stop) = Tester.MeasureLockOut(() => Started(_low), 5, 14);
        yield return new("Start-up voltage", "", Volt, 8.6, 9.4) { Measured = start };
        yield return new("Stop voltage", "", Volt, 7.7, 8.3) { Measured = stop };
        yield return new("Start-stop hysteresis", "", Volt, 0.9, 1.1) { Measured = start - stop };
        yield return Meaningless("Supply currents, VDD regulator and clamp", Tester.OwnRegulator);
        yield return Meaningless("Leakage, bootstrap drop, driver currents", Tester.AdapterPart);
    }

    private IEnumerable<ConformanceRow> Running()
    {
        double lowest = Started(_low).Measure().Hertz;
        Tester opening = new BridgeTester(_low).Set("supply", 5).Wait(0.02).Set("supply", 15);
        yield return new("Frequency ratio", "", None, 2.2, 2.6)
        {
            Measured = opening.Wait(0.002).Measure().Hertz / lowest,
        };
        yield return new("Minimum switching frequency", "As for 100 pF", Hertz, 43.0e3, 46.6e3) { Measured = lowest };
        yield return new("Lowest setting", "", Hertz, null, 10.01e3)
        {
            Measured = Started(load("controller.sweep-time=20ms controller.frequency=10k")).Measure().Hertz,
        };
        yield return new("Highest setting", "", Hertz, 99.9e3, null)
        {
            Measured = Started(load("controller.sweep-time=20ms controller.frequency=100k")).Measure().Hertz,
        };
        yield return Meaningless(
            "CVFB, CIFB and CSWP levels and currents", "They are numbers in the firmware, or the adapter's ramp.");
        yield return new("Current regulation level", "IFB, rectified mean", Volt, 1.24, 1.40)
        {
            Measured =
                Search.Boundary(1.1, 1.6, volts => PhaseOf(Started(_low).Set("feedback", volts).Wait(0.2)) < 179),
        };
        yield return Meaningless("IFB range and impedance, transconductance", Tester.SampledIntegrator);
        yield return new("Non-overlap time", "", Second, 0.45e-6, 0.65e-6)
        {
            Measured = Started(_low).MeasureDelay(0, false, 1, true),
        };
        yield return new("Non-overlap time", "VDC = VDD", Second, 1.2e-6, 1.6e-6)
        {
            Measured = Started(_high).MeasureDelay(3, false, 2, true),
        };
    }

    private IEnumerable<ConformanceRow> Dimming()
    {
        Pulses least = PwmAt(0);
        yield return new("PWM frequency", "33 nF", Hertz, 308, 340) { Measured = least.Hertz };
        yield return new("Minimum phase shift", "VDC = VDD", Degree, 22.05, 22.95) { Measured = LeastPhase(_high) };
        yield return new("Minimum phase shift", "", Degree, 0, 3.6) { Measured = LeastPhase(_low) };
        yield return new("Maximum phase shift", "", Degree, 176.4, 180.1) { Measured = PhaseOf(Started(_low)) };
        yield return new("PWMa for minimum duty", "", Volt, 1.215, 1.265)
        {
            Measured = Search.Boundary(1, 2, volts => PwmAt(volts).Duty < least.Duty - 0.001),
        };
        yield return new("PWMa for maximum duty", "", Volt, 2.94, 3.06)
        {
            Measured = Search.Boundary(2, 3.3, volts => !PwmAt(volts).Any),
        };
        yield return new("Minimum PWM duty", "Internal", Percent, 0.1176, 0.1224) { Measured = 1 - least.Duty };
        yield return new("Maximum PWM duty", "", Percent, 1, 1) { Measured = 1 - PwmAt(3.3).Duty };
        yield return new("Phase shift at 0 % duty", "PWMd held high", Degree, 0, 3.6)
        {
            Measured = PhaseOf(Started(_slave).Set("pwmd", 3).Wait(0.002)),
        };
        yield return new("PWMd high level", "", Volt, null, 1.7)
        {
            Measured = Search.Boundary(0, 3, volts => PhaseOf(Started(_slave).Set("pwmd", volts).Wait(0.002)) < 90),
        };
        yield return new("PWMd low level", "", Volt, 0.85, null)
        {
            Measured = Search.Boundary(
                3, 0, volts => PhaseOf(Started(_slave).Set("pwmd", 3).Wait(0.002).Set("pwmd", volts).Wait(0.002)) > 90),
        };
        yield return Meaningless("PWMa impedance, PWMd currents", Tester.AdapterPart);

        // The lowest phase that the gates show in a period of deep dimming.
        static double? LeastPhase(TestBoard board)
        {
            Tester tester = Started(board);
            double hertz = tester.Measure().Hertz;
            tester.Set("pwma", 0).Wait(0.05);
            return Enumerable.Range(0, 8).Min(_ => PhaseOf(tester, hertz));
        }
    }

    private IEnumerable<ConformanceRow> Protections()
    {
        yield return new("Over-voltage level", "VFB", Volt, 2.40, 2.64)
        {
            Measured = Search.Boundary(2, 3, volts => Stops(tester => tester.Set("vfb", volts))),
        };
        if (part == "UBA2074")
        {
            bool StopsAt(double volts) => Stops(tester => tester.Set("step", volts), _hard);
            yield return new("Hard-switching level", "", Volt, 30, null)
            {
                Measured = Search.Boundary(10, 100, StopsAt),
            };
        }
        else
        {
            double? duty = Started(_hard).Set("step", 150).Wait(0.05).Measure().Duty;
            yield return new("Duty with hard switching", "150 V steps", Percent, 0.4, 0.5) { Measured = duty };
        }
        yield return new("Lamp-on level", "IFB, rectified mean", Volt, 0.882, 0.918)
        {
            Measured = Search.Boundary(1.2, 0.5, volts => Stops(tester => tester.Set("feedback", volts))),
        };
        yield return new("Over-current level", "IFB", Volt, 2.65, 3.3)
        {
            Measured =
                Search.Boundary(2.2, 4, peakVolts => Stops(tester => tester.Set("feedback", 2 / Math.PI * peakVolts))),
        };
        yield return new("Arcing spike amplitude", "400 ns", Volt, 4.9, 5.1)
        {
            Measured = Search.Boundary(3, 8, volts => Stops(tester => Spike(tester, volts, 400e-9))),
        };
        yield return new("Arcing spike duration", "6 V", Second, 190e-9, 210e-9)
        {
            Measured = Search.Boundary(50e-9, 600e-9, seconds => Stops(tester => Spike(tester, 6, seconds))),
        };

        static void Spike(Tester tester, double volts, double seconds)
        {
            for (int spike = 0; spike < 30; spike++)
                tester.Wait(0.93e-3).Set("ifb", volts).Wait(seconds).Set("feedback", 1.2);
        }
    }

    private IEnumerable<ConformanceRow> FaultLine()
    {
        yield return new("nonFAULT open voltage", "", Volt, 4.7, 5.3)
        {
            Measured = Started(_low).Adapter.VoltsAt(Nets.NonFault),
        };
        double? triggerVolts = Search.Boundary(4.9, 3.5, volts => Stops(tester => tester.Set("nonfault", volts)));
        yield return new("nonFAULT trigger voltage", "", Volt, 3.8, 4.8) { Measured = triggerVolts };
        yield return new("nonFAULT trigger current", "", Ampere, -32e-6, -22e-6)
        {
            Measured = triggerVolts is { } level ? Started(_low).FaultLineAmps(level) : null,
        };
        yield return new("nonFAULT short-circuit current", "0 V", Ampere, -240e-6, -180e-6)
        {
            Measured = Started(_low).FaultLineAmps(0),
        };
        yield return Meaningless(
            "nonFAULT current at 3 V",
            "Not met: the chip's current source gives -160 to -220 uA, and the adapter's resistor "
            + $"{Ampere.Format(Started(_low).FaultLineAmps(3), 2)}.");

        BridgeTester timed = Started(_timed);
        var signal = new PulseMeter(timed.FaultSignal, timed.Scheduler);
        double since = timed.Scheduler.NowSeconds;
        bool stopped = !timed.Set("vfb", 2.8).Wait(1.2).Measure().Any;
        yield return new("nonFAULT sink current", "1 V, in a fault", Ampere, 0.75e-3, 1.5e-3)
        {
            Measured = timed.FaultLineAmps(1),
        };
        yield return new("Fault output delay", "100 nF", Second, 0.063, 0.075)
        {
            Measured = signal.FirstSeconds - since,
        };
        yield return new("Fault stop time", "100 nF", Second, 0.85, 1.05)
        {
            Measured = stopped ? timed.Out.LastEndSeconds - since : null,
        };
        timed.Set("vfb", 0).Set("nonfault", 5);
        yield return new("Duty after EN clears a stop", "", Percent, 0.4, 0.5)
        {
            Measured = timed.Set("en", 0).Wait(0.005).Set("en", 3).Wait(0.04).Measure().Duty,
        };
    }

    private IEnumerable<ConformanceRow> Pins()
    {
        yield return new("EN high level", "", Volt, null, 1.7)
        {
            Measured = Search.Boundary(
                0, 3, volts => Started(_low).Set("en", 0).Wait(0.003).Set("en", volts).Wait(0.01).Measure().Any),
        };
        yield return new("EN low level", "", Volt, 0.9, null)
        {
            Measured = Search.Boundary(3, 0, volts => !Started(_low).Set("en", volts).Wait(0.003).Measure().Any),
        };

        double own = Started(_low).Measure().Hertz;
        yield return new("Highest sync frequency", "Over the minimum; 0.3 µs pulses", None, 1.1, null)
        {
            Measured = Search.Boundary(1.3, 1.02, ratio => Locks(ratio, 0.3e-6 * ratio * own)),
        };
        yield return new("Highest sync duty cycle", "At 1.05", Percent, 0.5, null)
        {
            Measured = Enumerable.Range(1, 9)
                .Select(tenths => tenths / 10.0)
                .TakeWhile(duty => Locks(1.05, duty))
                .LastOrDefault(),
        };
        BridgeTester leader = Started(_low);
        double outVolts = 0;
        leader.Sync.Changed += high => outVolts = high ? leader.Adapter.VoltsAt(Nets.Sync) : outVolts;
        Pulses sync = new PulseMeter(leader.Sync, leader.Scheduler).During(() => leader.Wait(0.002));
        yield return new("Sync output pulse width", "", Second, 0.36e-6, 0.52e-6)
        {
            Measured = sync.Hertz > 0 ? sync.Duty / sync.Hertz : null,
        };
        yield return new("Sync output amplitude", "4.7 kΩ", Volt, 2.5, 3.3) { Measured = outVolts };
        yield return new("Least sync input amplitude", "At 1.05", Volt, null, 2.5)
        {
            Measured = Search.Boundary(0.5, 5, volts => Locks(1.05, 0.1, volts)),
        };

        bool Locks(double ratio, double duty, double volts = 2.5) =>
            own > 0
            && Math.Abs(
                (Started(_low).PulseSync(ratio * own, duty, volts).Wait(0.01).Measure().Hertz / (ratio * own))
                - 1) < 1e-3;
    }

    private bool Stops(Action<Tester> provoke, TestBoard? board = null)
    {
        BridgeTester tester = Started(board ?? _low);
        provoke(tester);
        return !tester.Wait(0.05).Measure().Any;
    }

    // PWMd is high while the lamps are off.
    private Pulses PwmAt(double pwmaVolts)
    {
        BridgeTester tester = Started(_low);
        tester.Set("pwma", pwmaVolts).Wait(0.09);
        return new PulseMeter(tester.Pwmd, tester.Scheduler).During(() => tester.Wait(0.01));
    }
}
