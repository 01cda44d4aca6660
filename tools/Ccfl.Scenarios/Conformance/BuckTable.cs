using Ccfl.Boards;
using static Ccfl.Boards.Input.Unit;
using static Ccfl.Scenarios.Conformance.ConformanceRow;

namespace Ccfl.Scenarios.Conformance;

/// <summary>
/// The UCC3972/3's and UCC3974's electrical characteristics at 0 to 70 °C, and the counts and times in their text.
/// </summary>
internal sealed class BuckTable(string part, Func<string, TestBoard> load)
{
    // The sheets' levels are at the pin, so the chip is tested without R11 or an external clamp.
    // The firmware is told of a tank that suits the whole sync range, as it distrusts one far faster than its board's.
    private const string Bare = "stage.resonant-capacitor=47n stage.ballast-capacitor=12p controller.r11=0 "
        + "controller.clamp-voltage=none controller.mode-capacitor=";
    private const double OpenVolts = 8.55;

    // MODE climbs a volt in 50 ms on the slow board, and is through in 2 ms on the quick one.
    private const double SecondsPerModeVolt = 0.05;

    private readonly bool _isDual = part == "UCC3974";
    private readonly TestBoard _slow = load(Bare + (part == "UCC3974" ? "250nF" : "1uF")), _quick = load(Bare + "2nF");

    public RowGroup[] Groups() =>
    [
        new(nameof(Supply), Supply()),
        new(nameof(Oscillator), Oscillator()),
        new(nameof(Amplifier), Amplifier()),
        new(nameof(Mode), Mode()),
        new(nameof(OpenLamp), OpenLamp()), new(nameof(Dimming), _isDual ? Dimming() : []),
    ];

    private IEnumerable<ConformanceRow> Supply()
    {
        yield return Meaningless(
            _isDual ? "VIN supply current" : "Supply currents, VDD regulator", Tester.OwnRegulator);
        (double? start, double? stop) = Tester.MeasureLockOut(() => Started(), 3.1, 6);
        yield return new("UVLO threshold", "Low to high", Volt, 3.6, 4.4) { Measured = start };
        yield return new("UVLO hysteresis", "", Volt, _isDual ? 0.035 : 0.1, _isDual ? 0.2 : 0.3)
        {
            Measured = start - stop,
        };
        yield return Meaningless("OUT levels, resistance, rise and fall time", Tester.AdapterPart);
        yield return new("Duty before MODE reaches 1 V", "FB = 1 V", Percent, null, 0)
        {
            Measured = new BuckTester(_slow).Measure(0.04).Duty,
        };
    }

    private IEnumerable<ConformanceRow> Oscillator()
    {
        yield return new("Lowest synchronisable frequency", "", Hertz, null, _isDual ? 62e3 : 80e3)
        {
            Measured = Search.Boundary(20e3, 120e3, hertz => Follows(hertz)),
        };
        yield return new("Highest synchronisable frequency", "", Hertz, _isDual ? 220e3 : 160e3, null)
        {
            Measured = Search.Boundary(1e6, 120e3, hertz => Follows(hertz)),
        };
        yield return new("Free-running frequency", "BUCK = VBAT", Hertz, _isDual ? 30e3 : 1, _isDual ? 60e3 : 80e3)
        {
            Measured = Started(tester => tester.PeakVolts = _ => 0).Measure().Hertz,
        };
        yield return new("Maximum duty cycle", "FB = 1 V", Percent, _isDual ? 1 : 0.90, 1)
        {
            Measured = Started().Wait(0.3).Measure().Duty,
        };
        yield return new("Minimum duty cycle", "FB = 2 V", Percent, null, 0)
        {
            Measured = Started().Set("feedback", 2).Wait(0.04).Measure().Duty,
        };
        yield return Meaningless("BUCK input bias current", Tester.AdapterPart);
        yield return new("Zero detect threshold", "BUCK from VBAT", Volt, _isDual ? -2.4 : -2.0, _isDual ? -1.1 : -0.3)
        {
            Measured = -Search.Boundary(3.5, 0, trough => Follows(120e3, trough)),
        };
    }

    private IEnumerable<ConformanceRow> Amplifier()
    {
        double? reference = Reference(12);
        yield return new("Error amplifier input voltage", "", Volt, 1.465, 1.535) { Measured = reference };
        yield return new("Line regulation", "12 V to 25 V", Volt, _isDual ? -5e-3 : -2e-3, _isDual ? 5e-3 : 10e-3)
        {
            Measured = Reference(25) - reference,
        };
        yield return Meaningless("FB input bias current", Tester.AdapterPart);
        yield return Meaningless("Open-loop gain, unity-gain bandwidth", Tester.SampledIntegrator);
        yield return Meaningless("COMP levels and currents", "COMP is a number in the firmware, not a pin.");
    }

    // Only times can be seen. They give the levels at the typical current, and the current between the typical levels.
    private IEnumerable<ConformanceRow> Mode()
    {
        const string Conditions = "Time at the typical current";
        var open = new BuckTester(_slow) { PeakVolts = _ => OpenVolts };
        bool stopped = !open.Wait(0.3).Measure().Any;
        double? enabled = open.Out.FirstSeconds - open.ReadySeconds;
        double? tripped = stopped && enabled is not null ? open.Out.LastEndSeconds - open.ReadySeconds : null;
        if (_isDual)
        {
            yield return Meaningless(
                "MODE enable threshold",
                "It only changes the chip's supply current. The state goes from off to starting there.");
        }

        yield return new("MODE output enable threshold", Conditions, Volt, 0.85, 1.15)
        {
            Measured = enabled / SecondsPerModeVolt,
        };
        yield return new("MODE open lamp enable threshold", Conditions, Volt, 2.75, 3.25)
        {
            Measured = tripped / SecondsPerModeVolt,
        };
        if (_isDual)
        {
            // LFDSYNC high and DIM low stop the output as soon as they count.
            Tester digital = new BuckTester(_slow).Set("lfdsync", 3).Set("dim", 0).Wait(0.3);
            yield return new("MODE dimming enable threshold", Conditions, Volt, 3.8, 4.1)
            {
                Measured = digital.Measure().Any
                    ? null
                    : (digital.Out.LastEndSeconds - digital.ReadySeconds) / SecondsPerModeVolt,
            };
        }

        yield return new(
            "MODE output current", "Time from 1 V to 3 V", Ampere, _isDual ? 3.3e-6 : 15e-6, _isDual ? 6.8e-6 : 25e-6)
        {
            Measured = 2 * _slow.Board[Keys.ModeCapacitor] / (tripped - enabled),
        };
        yield return Meaningless("MODE clamp voltage", "MODE is a timer in the firmware.");

        open.PeakVolts = _ => BuckTester.NormalPeakVolts;
        yield return new("Duty after an open lamp is mended", "Power kept on", Percent, null, 0)
        {
            Measured = open.Measure(0.3).Duty,
        };
        yield return new("Duty after an open lamp is mended", "Power cycled", Percent, 0.01, null)
        {
            Measured = open.Set("feedback", 0).Set("supply", 3.3).Wait(0.01).Set("supply", 12).Wait(0.04)
                .Set("feedback", 1).Wait(0.06).Measure().Duty,
        };
    }

    private IEnumerable<ConformanceRow> OpenLamp()
    {
        yield return new(
            "Open lamp threshold",
            _isDual ? "BUCK2 from VIN, OUT1 stops" : "BUCK from VBAT",
            Volt,
            _isDual ? -8.5 : -8,
            _isDual ? -7 : -6)
        {
            Measured = -Search.Boundary(5, OpenVolts, volts => Trips(_ => volts)),
        };

        // Good and bad cycles take turns, and now and then a bad one comes twice.
        // Reads once a tick may need two more than the chip.
        // That is on a tank that drifts against the tick, as a real one does. One locked to it can hide a third.
        // The gains are more than a tick apart, as one in the first tick would be lost among the good cycles before it.
        yield return _isDual
            ? new("Net count to open lamp", "Gained over many ticks, at 119.37 kHz", None, 16, 18)
            {
                Measured = 1 + First(0, 24, TripsWithGain),
            }
            : new("Cycles to open lamp", "Runs one good cycle apart", None, 7, 7)
            {
                Measured = First(1, 20, TripsWithRunsOf),
            };

        if (part == "UCC3972")
        {
            yield return new("Duty with no clamp", "BUCK 12 V from VBAT", Percent, 0.90, 1)
            {
                Measured = DutyInBlanking(12),
            };
            yield break;
        }

        (double least, double most) = _isDual ? (-9.6, -8) : (-10.3, -7.7);
        double? clampVolts = -Search.Boundary(5, 12, volts => DutyInBlanking(volts) < 0.1);
        yield return new("Clamp threshold", "BUCK from VBAT", Volt, least, most) { Measured = clampVolts };

        static int? First(int from, int to, Func<int, bool> holds) =>
            Enumerable.Range(from, to - from + 1).Where(holds).Cast<int?>().FirstOrDefault();

        // High and good cycles take turns. Every 131st repeats the one before, until that has happened so many times.
        bool TripsWithGain(int gain) =>
            Trips(cycle => (cycle - Math.Min(gain, cycle / 131)) % 2 == 0 ? OpenVolts : 4, syncHz: 119.37e3);

        bool TripsWithRunsOf(int cycles) => Trips(cycle => cycle % (cycles + 1) < cycles ? OpenVolts : 4);
    }

    private IEnumerable<ConformanceRow> Dimming()
    {
        const string Conditions = "400 kΩ, 20 kΩ, 10 nF";
        Pulses least = Settled().Set("dim", 0.3).Wait(0.06).MeasureBursts(0.05);
        yield return new("Dimming: least duty", $"{Conditions}, DIM = 0.3 V", Percent, 0.06, 0.12)
        {
            Measured = least.Duty,
        };
        yield return new("Dimming: most duty", "DIM = 3.2 V", Percent, 1, 1)
        {
            Measured = Settled().Set("dim", 3.2).Wait(0.06).MeasureBursts(0.02).Duty,
        };

        // The sheet has only typical values here. Its equations give 205.7 Hz.
        yield return new("Dimming: free-running frequency", Conditions, Hertz, 190, 210) { Measured = least.Hertz };
        yield return new("Dimming: synchronised frequency", "LFDSYNC at 400 Hz", Hertz, 399, 401)
        {
            Measured = Settled().Set("dim", 0.3).Pulse("lfdsync", 400, 0.1).Wait(0.06).MeasureBursts(0.1).Hertz,
        };

        Tester Settled() => Started().Set("feedback", 1.5);
    }

    private BuckTester Started(Action<BuckTester>? prepare = null)
    {
        var tester = new BuckTester(_quick);
        prepare?.Invoke(tester);
        tester.Wait(0.025);
        return tester;
    }

    private bool Follows(double hertz, double troughVolts = 0)
    {
        BuckTester tester = Started(socket => (socket.SyncHz, socket.TroughVolts) = (hertz, troughVolts));
        return Math.Abs((tester.Set("feedback", 1.5).Wait(0.02).Measure().Hertz / hertz) - 1) < 0.01;
    }

    private bool Trips(Func<long, double> peakVolts, double? syncHz = null)
    {
        BuckTester tester = Started();
        tester.SyncHz = syncHz ?? tester.SyncHz;
        long? first = null;
        tester.DrivesBoth = false;
        tester.PeakVolts = cycle =>
        {
            first ??= cycle;
            return peakVolts(cycle - first.Value);
        };
        return !tester.Set("feedback", 1.5).Wait(0.025).Measure().Any;
    }

    // The FB voltage at which a duty between the limits turns from rising to falling.
    private double? Reference(double supplyVolts) => Search.Boundary(1.3, 1.7, volts =>
    {
        Tester tester = Started(socket => socket.Set("supply", supplyVolts)).Set("feedback", volts).Wait(0.005);
        return tester.Measure().Duty > tester.Wait(0.04).Measure().Duty;
    });

    private double DutyInBlanking(double peakVolts) =>
        new BuckTester(_slow) { PeakVolts = _ => peakVolts }.Wait(0.14).Measure().Duty;
}
