using Ccfl.Emulator;
using Ccfl.Scenarios;
using Ccfl.Scenarios.Expectations;
using Ccfl.Scenarios.Tracing;

namespace Ccfl.Reports;

internal sealed class TraceFile(IReadOnlyList<TraceSignal> signals, Window window, double stepSeconds, ITraceSink sink)
    : IRunFile
{
    private Recorder? _recorder;

    public void Attach(Simulation simulation) =>
        _recorder = new Recorder(simulation, signals, [window], stepSeconds, sink);

    public void Finish(ScenarioResult result)
    {
        _recorder!.Flush();
        (sink as VcdSink)?.MoveTo(window.ToSeconds);
    }
}
