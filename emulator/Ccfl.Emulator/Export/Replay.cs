using Ccfl.Adapters.Emulation;
using Ccfl.Circuits;
using Ccfl.Circuits.Timing;

namespace Ccfl.Emulator.Export;

/// <summary>A stepped value, noted from now on, to be played back as a piecewise linear source.</summary>
internal sealed class Replay(Scheduler scheduler, Func<double> read)
{
    private const double EdgeSeconds = 2e-9, LeastShare = 1e-6;

    private readonly double _startSeconds = scheduler.NowSeconds;
    private readonly List<(double Seconds, double Value)> _points = [(0, read())];

    public static Replay Of(Wire wire, Scheduler scheduler)
    {
        var replay = new Replay(scheduler, () => wire.IsHigh ? 1 : 0);
        wire.Changed += _ => replay.Note();
        return replay;
    }

    public static Replay Of(Source source, Scheduler scheduler)
    {
        var replay = new Replay(scheduler, () => source.SteadyVolts);
        source.Wire?.Changed += _ => replay.Note();
        foreach ((DrivenSignal signal, _) in source.Stepped)
            signal.Moved += replay.Note;
        return replay;
    }

    public void Note()
    {
        ((double lastSeconds, double last), double value) = (_points[^1], read());
        if (Math.Abs(value - last) <= LeastShare * Math.Abs(last))
            return;

        double seconds = Math.Max(scheduler.NowSeconds - _startSeconds, lastSeconds + EdgeSeconds);
        _points.AddRange([(seconds, last), (seconds + EdgeSeconds, value)]);
    }

    public override string ToString()
    {
        IEnumerable<string> rows = _points.Select(point => $"{point.Seconds:G10} {point.Value:G7}")
            .Chunk(6)
            .Select(row => string.Join(' ', row));
        return _points.Count == 1 ? $"{_points[0].Value:G7}" : $"pwl({string.Join("\n+ ", rows)})";
    }
}
