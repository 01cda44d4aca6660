using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Outputs;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Tracing;
using ScottPlot;

namespace Ccfl.Reports;

/// <summary>A picture of a run: its envelope on the left, and its last switching cycles on the right.</summary>
internal sealed class PlotFile : IRunFile
{
    private const int Columns = 1000;

    // Short looks at the cycles are taken all through the run, since it may end dark or between bursts.
    private const int Looks = 211;
    private const double LookSeconds = 40e-6, LookStepSeconds = 100e-9;

    // A lamp has the same in every panel. With more lamps than inks, they have no legend.
    private static readonly Color[] Inks =
        [.. ((string[])["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]).Select(Color.FromHex)];
    private static readonly Color Grey = Color.FromHex("#666666");

    private readonly PictureFile _picture;
    private readonly Scenario _scenario;
    private readonly CaptureSink _looks;
    private Envelope[] _envelopes = [];
    private TraceSignal[] _signals = [];
    private Recorder? _recorder;
    private Capture? _cycles;
    private bool _cyclesAreWhole;

    public PlotFile(OutputFile file, Scenario scenario)
    {
        _picture = new PictureFile(file);
        _scenario = scenario;
        _looks = new CaptureSink(LookStepSeconds, Consider);
    }

    public void Attach(Simulation simulation)
    {
        double duration = _scenario.DurationSeconds;
        _envelopes =
            [.. simulation.Meter.Readings.Select(reading => new Envelope(simulation, reading, duration, Columns))];
        IReadOnlyList<TraceSignal> all = TraceSignal.All(simulation);
        _signals =
        [
            all.First(signal => signal.Kind == TraceKind.Logic),
            .. simulation.Inverter.PlottedWaveforms.Select(name => all.First(signal => signal.Name == name)),
        ];

        int looks = Math.Min(Looks, (int)(duration / (2 * LookSeconds)));
        IEnumerable<Window> windows = Enumerable.Range(1, looks)
            .Select(look => new Window((duration * look / looks) - LookSeconds, duration * look / looks));
        _recorder = new Recorder(simulation, _signals, windows, LookStepSeconds, _looks);
    }

    public void Finish(ScenarioResult result)
    {
        _recorder!.Flush();
        _looks.End();
        Plot current = DrawEnvelopes(result, "Lamp current, rms (mA)", 1e3, Gauge.LampCurrent);
        Plot voltage = DrawEnvelopes(result, "Peak voltage (V)", 1, Gauge.TransformerVoltage, Gauge.LampPeakVoltage);
        voltage.ShowLegend(Alignment.UpperRight, Orientation.Horizontal);
        current.HideLegend();
        current.Title($"{Spelling.Printable(_scenario.Name[..Math.Min(_scenario.Name.Length, 60)])} (simulated)", 15);
        LabelEvents(current, result);
        voltage.XLabel("Time (s)", 13);

        Plot lamp = DrawCycles(1), drive = DrawCycles(2);
        lamp.Title(
            $"{(_cyclesAreWhole ? "Last switching cycles" : "Waveforms")}, "
            + $"at {Unit.Second.Format(_cycles!.Seconds[0])}",
            15);
        drive.XLabel("Time (µs); shaded while the first gate is on", 13);
        _picture.Save([current, lamp, voltage, drive], [0.6f, 0.4f]);
    }

    // Each label takes the first row that has room, and is left out if none has.
    private static void LabelEvents(Plot plot, ScenarioResult result)
    {
        const int Rows = 5, LettersAcross = 85;
        double top = plot.Axes.GetLimits().Top, seconds = result.Run.SimulatedSeconds;
        List<(int Row, double From, double To)> placed = [];
        foreach ((string text, double at) in result.Run.Events.Take(100)
            .Select(happened => ($" {Names.Of(happened.Kind)} {happened.Detail} ", happened.TimeSeconds)))
        {
            double width = seconds * text.Length / LettersAcross, from = at + width > seconds ? at - width : at;
            int[] taken =
                [.. placed.Where(other => other.From < from + width && other.To > from).Select(other => other.Row)];
            int row = Enumerable.Range(0, Rows).Except(taken).FirstOrDefault(-1);
            if (row < 0 || IsRepeated(text, at))
                continue;

            placed.Add((row, from, from + width));
            ScottPlot.Plottables.Text label = plot.Add.Text(text, at, top * (0.99 - (0.052 * row)));
            label.LabelAlignment = from < at ? Alignment.UpperRight : Alignment.UpperLeft;
            label.LabelFontSize = 12;
            label.LabelFontColor = Grey;
        }

        // Several lamps that strike together need one label.
        bool IsRepeated(string text, double at) =>
            plot.GetPlottables<ScottPlot.Plottables.Text>()
                .Any(other => other.LabelText == text && at - other.Location.X < 0.02 * seconds);
    }

    private static string LampLegend(int index, int count) =>
        count == 1 ? "lamp" : count <= Inks.Length ? $"lamp {index + 1}" : "";

    // Keeps the latest look in which the gate switches from start to end.
    private void Consider(Capture look)
    {
        List<double> gate = look.Values[0];
        int third = gate.Count / 3;
        bool isWhole = gate.Take(third).Distinct().Count() > 1 && gate.TakeLast(third).Distinct().Count() > 1;
        if (isWhole || !_cyclesAreWhole)
            (_cycles, _cyclesAreWhole) = (look, isWhole);
    }

    private Plot DrawEnvelopes(ScenarioResult result, string label, double scale, params Gauge[] gauges)
    {
        Plot plot = PictureFile.CreatePanel(label);
        double highest = 1;
        foreach (Gauge gauge in gauges)
        {
            bool isTransformer = gauge == Gauge.TransformerVoltage;
            Envelope[] envelopes = [.. _envelopes.Where(envelope => envelope.Gauge == gauge)];
            foreach ((int index, Envelope envelope) in envelopes.Index())
            {
                double[] times = [.. envelope.Most.Select((_, column) => (column + 0.5) * envelope.StepSeconds)];
                double[] most = [.. envelope.Most.Select(value => value * scale)];
                Color color = isTransformer ? Grey : Inks[index % Inks.Length];
                ScottPlot.Plottables.FillY band =
                    plot.Add.FillY(times, [.. envelope.Least.Select(value => value * scale)], most);
                band.FillColor = color.WithAlpha(0.3);
                band.LineWidth = 0;
                ScottPlot.Plottables.Scatter line = plot.Add.ScatterLine(times, most, color);
                line.LineWidth = 1.5f;
                line.LegendText = isTransformer
                    ? (index == 0 ? "transformer" : "")
                    : LampLegend(index, envelopes.Length);
                highest = Math.Max(highest, most.Max());
            }
        }

        foreach (RunEvent happened in result.Run.Events.Take(100))
            plot.Add.VerticalLine(happened.TimeSeconds, 1, Grey, LinePattern.Dotted);
        plot.Axes.SetLimits(0, _scenario.DurationSeconds, -0.03 * highest, 1.4 * highest);
        return plot;
    }

    private Plot DrawCycles(int signal)
    {
        string name = _signals[signal].Name["wave.".Length..].Replace('-', ' ');
        Plot plot =
            PictureFile.CreatePanel($"{char.ToUpperInvariant(name[0])}{name[1..]} ({_signals[signal].Unit.Symbol})");
        double[] times = [.. _cycles!.Seconds.Select(seconds => (seconds - _cycles.Seconds[0]) * 1e6)];
        List<double> values = _cycles.Values[signal];
        double margin = Math.Max(0.1, 0.1 * (values.Max() - values.Min()));
        double low = values.Min() - margin;
        double high = values.Max() + margin;

        double[] bottoms = [.. times.Select(_ => low)];
        double[] tops = [.. _cycles.Values[0].Select(on => on > 0 ? high : low)];
        ScottPlot.Plottables.FillY gate = plot.Add.FillY(times, bottoms, tops);
        gate.FillColor = Inks[2].WithAlpha(0.15);
        gate.LineWidth = 0;
        plot.Add.ScatterLine(times, [.. values], signal == 1 ? Inks[0] : Grey).LineWidth = 1.5f;
        plot.Axes.SetLimits(0, times[^1], low, high);
        return plot;
    }
}
