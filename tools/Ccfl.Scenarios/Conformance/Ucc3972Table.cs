using Ccfl.Boards;
using Ccfl.Boards.Input;
using static Ccfl.Boards.Input.Unit;
using static Ccfl.Scenarios.Conformance.ConformanceRow;

namespace Ccfl.Scenarios.Conformance;

/// <summary>The UCC3972/3's electrical characteristics at 0 to 70 °C, and the counts and times in its pin descriptions.</summary>
internal sealed class Ucc3972Table(string part, IReadOnlyList<Node> changes)
{
    private const string NoCompPin = "COMP is a number in the firmware, not a pin.";
    private const string AdapterPart = "Set by the adapter's parts, not by firmware.";
    private const double ModeAmps = 20e-6, ModeFarads = 1e-6;

    // With 1 µF, the output runs from 50 ms and blanking ends at 150 ms. 10 nF makes both happen at once.
    private readonly Board _slow = BareChip(part, "1 uF", changes), _quick = BareChip(part, "10 nF", changes);

    public IEnumerable<ConformanceRow> Measure()
    {
        yield return Meaningless("VDD and VBAT supply current", "The microcontroller has its own regulator.");
        yield return Meaningless("VDD regulator turn-on voltage", "There is no shunt regulator.");
        double? start = Search.Boundary(3.1, 6, volts => Started().SetSupply(0).SetSupply(volts).Wait(0.02).Measure().Any);
        double? stop = Search.Boundary(6, 3.1, volts => !Started().SetSupply(volts).Wait(0.01).Measure().Any);
        yield return new("UVLO threshold", "Low to high", Volt, 3.6, 4.4) { Measured = start };
        yield return new("UVLO hysteresis", "", Volt, 0.1, 0.3) { Measured = start - stop };

        yield return Meaningless("OUT resistance, clamp, low level, rise and fall time", AdapterPart);
        yield return new("Duty before MODE reaches 1 V", "FB = 1 V", Percent, null, 0) { Measured = new BuckTester(_slow).Measure(0.04).Duty };

        yield return new("Lowest synchronisable frequency", "", Hertz, null, 80e3) { Measured = Search.Boundary(20e3, 120e3, hertz => Follows(hertz)) };
        yield return new("Highest synchronisable frequency", "", Hertz, 160e3, null) { Measured = Search.Boundary(1e6, 120e3, hertz => Follows(hertz)) };
        yield return new("Free-running frequency", "BUCK = VBAT", Hertz, 1, 80e3) { Measured = Started(tester => tester.PeakVolts = _ => 0).Measure().Hertz };
        yield return new("Maximum duty cycle", "FB = 1 V", Percent, 0.90, 1) { Measured = Started().Wait(0.2).Measure().Duty };
        yield return new("Minimum duty cycle", "FB = 2 V", Percent, null, 0) { Measured = Started().SetFeedback(2).Wait(0.04).Measure().Duty };
        yield return Meaningless("BUCK input bias current", AdapterPart);
        yield return new("Zero detect threshold", "BUCK from VBAT", Volt, -2.0, -0.3) { Measured = -Search.Boundary(2.9, 0, trough => Follows(120e3, trough)) };

        double? reference = Reference(12);
        yield return new("Error amplifier input voltage", "", Volt, 1.465, 1.535) { Measured = reference };
        yield return new("Line regulation", "12 V to 25 V", Volt, -2e-3, 10e-3) { Measured = Reference(25) - reference };
        yield return Meaningless("FB input bias current", AdapterPart);
        yield return Meaningless("Open-loop gain, unity-gain bandwidth", "The amplifier is a sampled integrator, whose gain at DC is unlimited.");
        yield return Meaningless("COMP levels and currents", NoCompPin);

        var open = new BuckTester(_slow) { PeakVolts = _ => 8.3 };
        bool stopped = !open.Wait(0.3).Measure().Any;
        double? enabled = open.Out.FirstSeconds, tripped = stopped && enabled is not null ? open.Out.LastSeconds : null;
        yield return new("MODE output enable threshold", "Time at 20 µA, 1 µF", Volt, 0.85, 1.15) { Measured = enabled * ModeAmps / ModeFarads };
        yield return new("MODE open lamp enable threshold", "Time at 20 µA, 1 µF", Volt, 2.75, 3.25) { Measured = tripped * ModeAmps / ModeFarads };
        yield return new("MODE output current", "Time from 1 V to 3 V", Ampere, 15e-6, 25e-6) { Measured = 2 * ModeFarads / (tripped - enabled) };
        yield return Meaningless("MODE clamp voltage", "MODE is a timer in the firmware.");

        yield return new("Open lamp threshold", "BUCK from VBAT", Volt, -8, -6) { Measured = -Search.Boundary(4, 8.5, volts => Trips(_ => volts)) };
        yield return new("Cycles to open lamp", "Runs one good cycle apart", None, 7, 7)
        {
            Measured = Enumerable.Range(1, 20).Cast<int?>().FirstOrDefault(run => Trips(cycle => cycle % (run + 1) < run ? 8.3 : 3)),
        };

        open.PeakVolts = _ => 3;
        yield return new("Pulses after an open lamp is mended", "Power kept on", None, 0, 0) { Measured = open.Measure(0.3).Count };
        yield return new("Pulses after an open lamp is mended", "Power cycled", None, 1, null)
        {
            Measured = open.SetSupply(3.3).Wait(0.01).SetSupply(12).Wait(0.1).Measure().Count,
        };

        yield return part == "UCC3973"
            ? new("Over-voltage clamp threshold", "BUCK from VBAT", Volt, -10.3, -7.7) { Measured = -Search.Boundary(5, 12, volts => DutyInBlanking(volts) < 0.1) }
            : new("Duty with no clamp", "BUCK 12 V from VBAT", Percent, 0.90, 1) { Measured = DutyInBlanking(12) };
    }

    // The sheet's levels are at the pin, so the chip is tested without R11 or an external clamp.
    private static Board BareChip(string part, string modeCapacitor, IReadOnlyList<Node> changes) => BoardLoader.Load(
        BoardLoader.Find(part),
        changes,
        BoardLoader.ParseChanges(["controller.r11=0", "controller.clamp-voltage=none", $"controller.mode-capacitor={modeCapacitor}"]));

    private BuckTester Started(Action<BuckTester>? prepare = null)
    {
        var tester = new BuckTester(_quick);
        prepare?.Invoke(tester);
        return tester.Wait(0.025);
    }

    private bool Follows(double hertz, double troughVolts = 0) =>
        Math.Abs((Started(tester => (tester.SyncHz, tester.TroughVolts) = (hertz, troughVolts)).Measure().Hertz / hertz) - 1) < 0.01;

    private bool Trips(Func<long, double> peakVolts)
    {
        BuckTester tester = Started();
        tester.PeakVolts = peakVolts;
        return !tester.Wait(0.02).Measure().Any;
    }

    // The FB voltage at which a duty between the limits turns from rising to falling.
    private double? Reference(double supplyVolts) => Search.Boundary(1.3, 1.7, volts =>
    {
        BuckTester tester = Started(socket => socket.SetSupply(supplyVolts)).SetFeedback(volts).Wait(0.005);
        return tester.Measure().Duty > tester.Wait(0.04).Measure().Duty;
    });

    private double DutyInBlanking(double peakVolts) => new BuckTester(_slow) { PeakVolts = _ => peakVolts }.Wait(0.14).Measure().Duty;
}
