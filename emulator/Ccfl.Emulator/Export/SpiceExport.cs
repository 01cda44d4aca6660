using System.Text;
using Ccfl.Adapters.Catalogue;
using Ccfl.Boards;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;
using Ccfl.Emulator.Buck;
using Ccfl.Plant;

namespace Ccfl.Emulator.Export;

/// <summary>
/// A channel's own netlist for ngspice, open loop, with its gates timed as the firmware has settled them.
/// </summary>
internal sealed class SpiceExport
{
    private const double WatchSeconds = 0.1, StepSeconds = 50e-9, EdgeSeconds = 20e-9, MeasuredSeconds = 2e-3;
    private const double KickSeconds = 0.3e-3;

    private readonly StringBuilder _text = new();
    private readonly Channel _channel;
    private readonly (double DelaySeconds, double WidthSeconds)[] _pulses;
    private readonly ChannelResult _point;
    private readonly string _title;

    /// <param name="simulation">It has settled, and is run on to time the gates.</param>
    public SpiceExport(Simulation simulation, int channel, CancellationToken cancellation)
    {
        _channel = simulation.Inverter.Channels[channel];
        _title = $"{Boards.Input.Spelling.Printable(simulation.Board.Name)}: "
            + $"the {simulation.Board[Keys.StageType]} stage, open loop at the emulator's operating point";
        Func<(double, double)>[] timers = [.. _channel.Gates.Select(gate => Time(gate, _channel.Gates[0], simulation))];
        _point = simulation.RunUntil(simulation.NowSeconds + WatchSeconds, cancellation).Channels[channel];
        _pulses = [.. timers.Select(timer => timer())];
    }

    // Long enough for the stage to settle from rest.
    private double StopSeconds => MeasuredSeconds + Math.Max(6e-3, 3 * _channel.Design.SettlingSeconds);

    public string Write()
    {
        IReadOnlyList<Part> parts = _channel.Stage.Netlist.Parts;
        _text.Clear();
        Line($"* {_title}");
        Line(
            "* Each lamp is its resistance there. The emulator has "
            + $"{string.Join(", ", _point.Lamps.Select(lamp => $"{lamp.CurrentRmsAmps * 1e3:G4} mA"))} at "
            + $"{_point.FrequencyHz / 1e3:G5} kHz.");
        Line("* Run it with: ngspice -b FILE");
        foreach (Part part in parts)
            Add(part);
        foreach (string core in parts.Select(part => part.Core).OfType<string>().Distinct())
            Line($"R{core} {core} 0 1e12");

        if (_channel.Design is BuckDesign buck)
            AddZeroDetect(buck);
        foreach ((int index, (double delay, double width)) in _channel.Design is BuckDesign ? [] : _pulses.Index())
        {
            Line(
                $"Vgate{index + 1} gate{index + 1} 0 pulse(0 1 {delay:G7} {EdgeSeconds} {EdgeSeconds} "
                + $"{width - EdgeSeconds:G7} {1 / _point.FrequencyHz:G9})");
        }

        string window = $"from={StopSeconds - MeasuredSeconds:G6} to={StopSeconds:G6}";
        Line(".options method=gear");
        Line($".tran {StepSeconds:G4} {StopSeconds:G6} 0 {StepSeconds:G4} uic");
        foreach ((int index, Part lamp) in Lamps().Index())
            Line($".meas tran lamp_current_{index + 1} rms par('V({lamp.From},{lamp.To})/{OhmsOf(lamp):G7}') {window}");
        Line($".meas tran input_current avg par('-I(Vsupply)') {window}");
        Line(".end");
        return _text.ToString();
    }

    // The mean delay of a gate's rise after the first gate's, and its mean width.
    private static Func<(double, double)> Time(Wire gate, Wire first, Simulation simulation)
    {
        double cycleAt = double.NaN, roseAt = double.NaN, delay = 0, delays = 0, widths = 0;
        int count = 0;
        first.Changed += high => cycleAt = high ? simulation.NowSeconds : cycleAt;
        gate.Changed += high =>
        {
            if (high)
                (roseAt, delay) = (simulation.NowSeconds, simulation.NowSeconds - cycleAt);
            else if (!double.IsNaN(roseAt + delay))
                (delays, widths, count) = (delays + delay, widths + simulation.NowSeconds - roseAt, count + 1);
        };
        return () => (delays / count, widths / count);
    }

    private IEnumerable<Part> Lamps() => _channel.Stage.Netlist.Parts.Where(part => part.Kind == PartKind.Rheostat);

    private double OhmsOf(Part tube) =>
        _point.Lamps[Lamps().ToList().IndexOf(tube)] is var lamp ? lamp.VoltageRmsVolts / lamp.CurrentRmsAmps : 0;

    private void Line(string text) => _text.Append(text).Append('\n');

    private void Add(Part part)
    {
        string name = SpiceText.Plain(part.Name), ends = $"{name} {part.From} {part.To}";
        int gate = _channel.Stage.Switches.ToList().IndexOf(part);
        bool startsTheTank = _channel.Stage is BuckRoyerStage && part.Name == "resonant-capacitor";
        Line(part.Kind switch
        {
            PartKind.Inductor => $"L{ends} {part.Value:G7}",
            PartKind.Capacitor => $"C{ends} {part.Value:G7}{(startsTheTank ? " ic=1" : "")}",
            PartKind.Source =>
                $"V{ends} {_channel.Design.Board.Actual[Keys.Supply] * (part.Name == "supply" ? 1 : 0.5):G7}",
            PartKind.Rheostat => $"R{ends} {OhmsOf(part):G7}",
            _ when gate >= 0 =>
                $"S{ends} gate{gate + 1} 0 {name}_model\n.model {name}_model sw(vt=0.5 vh=0.1 "
                + $"ron={part.Value:G7} roff=1e9)",
            _ => StageLines.Describe(part, SpiceText.Plain),
        });
    }

    // From the tank to the gate, through a typical comparator and a typical driver.
    private static double ZeroDetectSeconds =>
        ((ComparatorFigures)Ics.Comparator.Figures!).DelaySeconds.Typical
        + ((DriverFigures)Ics.Driver.Figures!).DelaySeconds.Typical;

    private void AddZeroDetect(BuckDesign design)
    {
        double width = _pulses[0].WidthSeconds - EdgeSeconds;
        Line("* Zero detect starts each pulse, once a free-running start has got the tank going.");
        Line($"Bzero zero 0 V=0.5+0.5*tanh(20*({design.ZeroDetectVolts:G7}-V(bat,buck)))");
        Line("Ashot zero 0 0 synced shot");
        Line(
            $".model shot oneshot(cntl_array=[-1 1] pw_array=[{width:G7} {width:G7}] clk_trig=0.5 pos_edge_trig=TRUE "
            + "out_low=0 out_high=1");
        Line(
            $"+ rise_time={EdgeSeconds} fall_time={EdgeSeconds} rise_delay={ZeroDetectSeconds - (EdgeSeconds / 2):G4} "
            + "fall_delay=1e-9 retrig=FALSE)");
        Line($"Vfree free 0 pulse(0 1 0 {EdgeSeconds} {EdgeSeconds} {width:G7} {0.5 / _point.FrequencyHz:G7})");
        Line($"Bgate1 gate1 0 V=time<{KickSeconds} ? V(free) : V(synced)");
    }
}
