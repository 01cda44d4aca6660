using System.Globalization;
using System.Text.Json.Nodes;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Firmware;
using Ccfl.Outputs;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Tracing;

namespace Ccfl.Reports;

/// <summary>
/// One page with a run's data inside it. A run repeats exactly, so the cycles around its events come from
/// a second one that knows when to look.
/// </summary>
internal sealed class HtmlFile(OutputFile file, Scenario scenario, CancellationToken cancellation) : IRunFile
{
    private const int Columns = 10_000, MostMoments = 500, MostCloseUps = 40;
    private const double BeforeSeconds = 80e-6, AfterSeconds = 120e-6, StepSeconds = 125e-9;

    private static readonly Gauge[] Shown =
    [
        Gauge.LampCurrent, Gauge.LampPeakVoltage, Gauge.TransformerVoltage, Gauge.SupplyVoltage, Gauge.InputCurrent,
        Gauge.Duty, Gauge.Phase, Gauge.Frequency,
    ];

    private (string Name, Envelope Envelope)[] _envelopes = [];

    public void Attach(Simulation simulation) => _envelopes =
    [
        .. TraceSignal.All(simulation).Where(signal => signal.Kind == TraceKind.Envelope)
            .Select(signal => (signal.Name, Reading: simulation.Meter.Readings[signal.Index]))
            .Where(signal => Shown.Contains(signal.Reading.Gauge))
            .OrderBy(signal => Array.IndexOf(Shown, signal.Reading.Gauge))
            .Select(signal =>
                (signal.Name, new Envelope(simulation, signal.Reading, scenario.DurationSeconds, Columns))),
    ];

    public void Finish(ScenarioResult result)
    {
        RunResult run = result.Run;
        Moment[] moments =
        [
            .. RunSummary.Timeline(result).Take(MostMoments),
            new(run.SimulatedSeconds, "step", "end", "the run ends"),
        ];
        IEnumerable<double> failures =
            result.Outcomes.Where(outcome => !outcome.Passed).Select(outcome => outcome.TimeSeconds).OfType<double>();
        IEnumerable<double> closeUps = failures.Append(run.SimulatedSeconds)
            .Concat(
                moments.OrderBy(moment => moment.Kind != "violation" && moment.Name != "fault")
                    .Select(moment => moment.Seconds));
        var data = new JsonObject
        {
            ["name"] = scenario.Name,
            ["title"] = RunSummary.Title(result),
            ["duration"] = run.SimulatedSeconds,
            ["verdict"] = result.Outcomes.Count == 0 ? Names.Of(run.State) : result.Passed ? "passed" : "failed",
            ["good"] = result.Outcomes.Count == 0
                ? run.State != ControllerState.Fault && run.Violations.Count == 0
                : result.Passed,
            ["status"] = RunSummary.Status(run),
            ["run"] = RunJson.Of(result with { Run = run with { WallSeconds = 0, Events = [] } }),
            ["measurements"] = List(RunSummary.Measurements(result), row => List(row, cell => cell)),
            ["moments"] = List(moments, ToJson),
            ["envelope"] = List(_envelopes, ToJson),
            ["closeUps"] = CaptureCloseUps(closeUps.Take(MostCloseUps)),
        };

        // The default encoder escapes '<', so no text in the data can end its script element.
        file.Writer.Write(
            WebResources.Page(typeof(HtmlFile).Assembly, "report.html")
                .Replace("{{data}}", data.ToJsonString(), StringComparison.Ordinal));
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    private static JsonArray Numbers(List<double> values) => List(values, value => ToFourDigits(value));

    private static double ToFourDigits(double value) =>
        Math.Abs(value) < 1e-7
            ? 0
            : double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static JsonObject ToJson(Moment moment) =>
        new()
        {
            ["time"] = moment.Seconds,
            ["kind"] = moment.Kind,
            ["name"] = moment.Name,
            ["meaning"] = moment.Meaning,
        };

    private static JsonObject ToJson((string Name, Envelope Envelope) signal) => new()
    {
        ["name"] = signal.Name,
        ["unit"] = signal.Envelope.Gauge.Unit.Symbol,
        ["start"] = signal.Envelope.StepSeconds / 2,
        ["step"] = signal.Envelope.StepSeconds,
        ["least"] = Numbers(signal.Envelope.Least),
        ["most"] = Numbers(signal.Envelope.Most),
    };

    private JsonArray CaptureCloseUps(IEnumerable<double> times)
    {
        List<Window> windows = [];
        foreach (double seconds in times.Order())
        {
            var window = new Window(
                Math.Max(0, seconds - BeforeSeconds), Math.Min(scenario.DurationSeconds, seconds + AfterSeconds));
            if (windows.Count > 0 && window.FromSeconds <= windows[^1].ToSeconds + (4 * StepSeconds))
                windows[^1] = windows[^1] with { ToSeconds = window.ToSeconds };
            else
                windows.Add(window);
        }

        Simulation again = scenario.Start();
        TraceSignal[] signals = [.. TraceSignal.All(again)
            .Where(signal => signal.Kind is TraceKind.Wave or TraceKind.Logic)
            .OrderBy(signal => signal.Kind)];
        JsonArray closeUps = [];
        var sink = new CaptureSink(StepSeconds, capture => closeUps.Add(List(signals.Index(), signal => new JsonObject
        {
            ["name"] = signal.Item.Name,
            ["unit"] = signal.Item.Unit.Symbol,
            ["logic"] = signal.Item.Kind == TraceKind.Logic,
            ["start"] = capture.Seconds[0],
            ["step"] = capture.Seconds[1] - capture.Seconds[0],
            ["most"] = Numbers(capture.Values[signal.Index]),
        })));
        var recorder = new Recorder(again, signals, windows, StepSeconds, sink);
        again.RunUntil(scenario.DurationSeconds, cancellation);
        recorder.Flush();
        sink.End();
        return closeUps;
    }
}
