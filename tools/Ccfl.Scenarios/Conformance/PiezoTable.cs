using static Ccfl.Boards.Input.Unit;
using static Ccfl.Scenarios.Conformance.ConformanceRow;

namespace Ccfl.Scenarios.Conformance;

/// <summary>The UCC3975/6/7's electrical characteristics, and the counts and equations in their text.</summary>
internal sealed class PiezoTable(string part, Func<string, TestBoard> load)
{
    // With so large a RANGE, the top of the range is the sheet's test point.
    private readonly TestBoard _oscillator = load("controller.rosc=24k controller.cosc=470p controller.range=2.4M");
    private readonly TestBoard _board = load("controller.rosc=15.8k controller.cosc=820p controller.range=162k");

    public RowGroup[] Groups() =>
    [
        new(nameof(Supply), Supply()), new(nameof(Oscillator), Oscillator()), new(nameof(Amplifier), Amplifier()),
        new(nameof(OpenAndShutdown), OpenAndShutdown()),
    ];

    private IEnumerable<ConformanceRow> Supply()
    {
        yield return Meaningless("VDD supply current", Tester.OwnRegulator);
        (double? start, double? stop) = Tester.MeasureLockOut(() => Started(), 2.2, 5);
        yield return new("UVLO threshold", "Turn-on", Volt, 2.70, 3.00) { Measured = start };
        yield return new("UVLO hysteresis", "", Volt, 0.1, 0.3) { Measured = start - stop };
    }

    private IEnumerable<ConformanceRow> Oscillator()
    {
        // The sheet has only a typical value, so the limits are a timer clock and a little.
        yield return Meaningless("Driver levels, rise and fall time", Tester.AdapterPart);
        Pulses top = Started().Measure();
        yield return part switch
        {
            "UCC3975" => new("Off-time beyond half a period", "", Second, 240e-9, 260e-9)
            {
                Measured = (0.5 - top.Duty) / top.Hertz,
            },
            "UCC3976" =>
                new("Dead time", "", Second, 240e-9, 260e-9) { Measured = Started().MeasureDelay(0, false, 1, true) },
            _ => new("Overlap time", "", Second, 240e-9, 260e-9)
            {
                Measured = Started().MeasureDelay(0, true, 1, false),
            },
        };

        yield return Meaningless(
            "OSC thresholds, no-lock threshold at COMP",
            "They enter equation 9 of the UCC3975/6/7 data sheet, which gives the two ends of the range below.");
        yield return new("Oscillator frequency", "24 kΩ, 470 pF", Hertz, 95e3, 105e3)
        {
            Measured = new PiezoTester(_oscillator).Wait(0.015).Measure().Hertz,
        };

        // Equations 9 and 10 give 91.1 kHz and 72.3 kHz; the limits are the oscillator's 5 %.
        yield return new("Highest frequency", "15.8 kΩ, 820 pF, 162 kΩ", Hertz, 86.6e3, 95.7e3)
        {
            Measured = top.Hertz,
        };
        Tester sweeping = Started().Set("feedback", 0);
        yield return new("Lowest frequency", "Just before no-lock", Hertz, 68.7e3, 75.9e3)
        {
            Measured = Enumerable.Range(0, 150)
                .Select(_ => sweeping.Measure(1e-3))
                .Where(pulses => pulses.Count > 50)
                .Min(pulses => (double?)pulses.Hertz),
        };
    }

    private IEnumerable<ConformanceRow> Amplifier()
    {
        double? reference = Reference(12, 0);
        yield return new("Error amplifier input voltage", "", Volt, 1.465, 1.535) { Measured = reference };
        yield return new("Line regulation", "3 V to 13.5 V", Volt, -2e-3, 6e-3)
        {
            Measured = Reference(13.5, 0) - Reference(3, 0),
        };
        yield return new(
            "Current at a 3 V control voltage",
            "Of that at 0 V; UCC3975/6/7 data sheet, equation 13",
            Percent, 0.195, 0.205)
        { Measured = Reference(12, 3) / reference };
        yield return Meaningless("FB bias current, OPEN/SD pull-down current", Tester.AdapterPart);
        yield return Meaningless("Open-loop gain, unity-gain bandwidth", Tester.SampledIntegrator);
        yield return Meaningless("COMP levels and currents", "COMP is a number in the firmware, not a pin.");
    }

    private IEnumerable<ConformanceRow> OpenAndShutdown()
    {
        // Between the open-lamp and shutdown levels it latches off too, but only from shutdown does it come back.
        yield return new("Shutdown threshold", "OPEN/SD", Volt, 2.45, 2.65)
        {
            Measured = Search.Boundary(
                2, 3, volts => Started().Set("open-sd", volts).Wait(0.2).Set("open-sd", 0).Wait(0.01).Measure().Any),
        };
        yield return new("Restart threshold", "OPEN/SD", Volt, 0.3, 0.7)
        {
            Measured = Search.Boundary(
                1.2, 0, volts => Started().Set("open-sd", 3).Wait(0.03).Set("open-sd", volts).Wait(0.01).Measure().Any),
        };
        yield return new("Open lamp threshold", "OPEN/SD", Volt, 1.4, 1.6)
        {
            Measured = Search.Boundary(1, 2, volts => !Started().Set("open-sd", volts).Wait(0.001).Measure().Any),
        };
        foreach ((string crest, int sign) in new[] { ("positive", 1), ("negative", -1) })
        {
            yield return new("Open lamp threshold", $"The output divider's {crest} crest", Volt, 1.4, 1.6)
            {
                Measured =
                    Search.Boundary(1, 2, volts => !Started().Set("tap", sign * volts).Wait(0.001).Measure().Any),
            };
        }

        yield return new("Retries", "Open lamp", None, 7, 7)
        {
            Measured =
                CountRestarts(Started(), tester => tester.Set("open-sd", 2).Wait(0.002).Set("open-sd", 0).Wait(0.03)),
        };
        Tester latched = Started().Set("feedback", 0);
        yield return new("Retries", "No lock", None, 7, 7)
        {
            Measured = CountRestarts(latched, tester => tester.Wait(0.1)),
        };
        yield return new("Duty after the last retry", "", Percent, null, 0)
        {
            Measured = latched.Set("feedback", 1.5).Measure(0.1).Duty,
        };
        yield return new("Duty after a shutdown clears it", "", Percent, 0.4, 0.6)
        {
            Measured = latched.Set("open-sd", 3).Wait(100e-6).Set("open-sd", 0).Wait(0.01).Measure().Duty,
        };
    }

    private static int CountRestarts(Tester tester, Action<Tester> provoke)
    {
        int restarts = 0;
        double lastSeconds = tester.Scheduler.NowSeconds;
        tester.Adapter.Gates[0].Changed += _ =>
        {
            restarts += tester.Scheduler.NowSeconds - lastSeconds > 1e-3 ? 1 : 0;
            lastSeconds = tester.Scheduler.NowSeconds;
        };
        for (int attempt = 0; attempt < 14; attempt++)
            provoke(tester);
        return restarts;
    }

    private Tester Started() => new PiezoTester(_board).Wait(0.015);

    // The FB voltage at which a frequency within the range turns from falling to rising.
    // An error must be watched until it has moved the period by a count, and a low voltage is to be found more finely.
    private double? Reference(double supplyVolts, double controlVolts)
    {
        (double leastVolts, double mostVolts, double watchSeconds) = controlVolts > 0
            ? (0.2, 0.4, 0.16)
            : (1.3, 1.7, 0.04);
        return Search.Boundary(leastVolts, mostVolts, volts =>
        {
            Tester tester = Started().Set("supply", supplyVolts).Set("control", controlVolts).Set("feedback", 0)
                .Wait(0.045).Set("feedback", volts).Wait(0.002);
            return tester.Measure().Hertz < tester.Wait(watchSeconds).Measure().Hertz;
        });
    }
}
