using System.CommandLine;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Emulator.Measuring;
using Ccfl.Outputs;
using Ccfl.Reports;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Tracing;

namespace Ccfl.Cli.Commands;

/// <summary>The options that choose what goes into <c>--vcd</c> and <c>--csv</c>.</summary>
internal sealed class TraceOptions
{
    // A window up to this long gets the waveforms too, unless signals are named.
    private const double ShortWindowSeconds = 0.02;
    private const double WaveStepSeconds = 250e-9;

    private readonly Option<string> _vcd = Common.Output("--vcd", "Write a trace for GTKWave or PulseView.");
    private readonly Option<string> _csv = Common.Output("--csv", "Write a trace as a table.");
    private readonly Option<string> _signals =
        Common.Text("--signals", "A,B,...", "What to trace. [default: all over 20 ms or less, else no waveforms]");
    private readonly Option<string> _from = Common.Text("--from", "TIME", "Where the trace starts. [default: 0]");
    private readonly Option<string> _to = Common.Text("--to", "TIME", "Where the trace ends. [default: the end]");
    private readonly Option<string> _step =
        Common.Text("--step", "TIME", "Between samples. [default: 250ns for waveforms, else 100us]");

    public Option[] All => [_vcd, _csv, _signals, _from, _to, _step];

    public IEnumerable<IRunFile> Open(ParseResult parsed, OutputFiles files, Scenario scenario)
    {
        OutputFile? vcd = files.Open(parsed.GetNode(_vcd)), csv = files.Open(parsed.GetNode(_csv));
        if (vcd is null && csv is null)
        {
            Option<string>[] shaping = [_signals, _from, _to, _step];
            if (shaping.Select(parsed.GetNode).FirstOrDefault(given => given is not null) is { } idle)
                throw idle.Problem("this shapes a trace, so it needs --vcd or --csv.");
            return [];
        }

        double duration = scenario.DurationSeconds;
        double fromSeconds = parsed.GetNode(_from)?.AsQuantity(Unit.Second, 0, duration) ?? 0;
        double toSeconds = parsed.GetNode(_to)?.AsQuantity(Unit.Second, 0, duration) ?? duration;
        var window = new Window(fromSeconds, toSeconds);
        if (window.FromSeconds >= window.ToSeconds)
        {
            throw (parsed.GetNode(_from) ?? parsed.GetNode(_to))!.Problem(
                "the trace would be empty. Make --from earlier than --to.");
        }

        IReadOnlyList<TraceSignal> all = TraceSignal.All(new Simulation(scenario.Board));
        TraceSignal[]? named = parsed.GetNode(_signals) is { } list ? Choose(list, all) : null;
        bool isShort = window.ToSeconds - window.FromSeconds <= ShortWindowSeconds + 1e-9;
        double? step = parsed.GetNode(_step)?.AsQuantity(Unit.Second, 5e-9, duration);
        List<IRunFile> traces = [];

        // A dump has every edge whatever the step. A table has only its rows, so logic needs fast ones.
        if (vcd is not null)
            Add(kind => kind == TraceKind.Wave, signals => new VcdSink(vcd.Writer, signals, scenario.Name));
        if (csv is not null)
            Add(kind => kind is TraceKind.Wave or TraceKind.Logic, signals => new CsvSink(csv.Writer, signals));
        return traces;

        void Add(Func<TraceKind, bool> isFast, Func<TraceSignal[], ITraceSink> createSink)
        {
            TraceSignal[] signals = named ?? [.. all.Where(signal => isShort || !isFast(signal.Kind))];
            double stepSeconds =
                step ?? (signals.Any(signal => isFast(signal.Kind)) ? WaveStepSeconds : Meter.FrameSeconds);
            traces.Add(new TraceFile(signals, window, stepSeconds, createSink(signals)));
        }
    }

    private static TraceSignal[] Choose(Node list, IReadOnlyList<TraceSignal> all) =>
    [
        .. list.AsText().Split(',')
            .Select(name => new TextNode(list.Place, "", name).AsChoice(all.Select(signal => signal.Name)))
            .Distinct()
            .Select(name => all.First(signal => signal.Name == name)),
    ];
}
