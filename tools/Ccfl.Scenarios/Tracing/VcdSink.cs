using Ccfl.Boards.Input;

namespace Ccfl.Scenarios.Tracing;

/// <summary>
/// A value change dump (IEEE 1364) in nanoseconds. It carries no date, so that equal runs give equal files.
/// </summary>
internal sealed class VcdSink : ITraceSink
{
    private readonly TextWriter _writer;
    private readonly IReadOnlyList<TraceSignal> _signals;
    private readonly string?[] _written;
    private readonly double[] _seen;
    private long _nanoseconds = -1;

    public VcdSink(TextWriter writer, IReadOnlyList<TraceSignal> signals, string title)
    {
        _writer = writer;
        _signals = signals;
        _written = new string?[signals.Count];
        _seen = [.. signals.Select(_ => double.NaN)];

        // Every keyword starts with a dollar sign, so without one the title cannot end its comment.
        writer.Write(
            $"$comment {Spelling.Printable(title).Replace('$', '\uFF04')} $end\n$version ccfl $end\n$timescale 1 ns "
            + "$end\n$scope module ccfl $end\n");
        foreach ((int index, TraceSignal signal) in signals.Index())
        {
            string type =
                signal.Kind switch { TraceKind.Logic => "wire 1", TraceKind.State => "reg 2", _ => "real 64" };
            writer.Write($"$var {type} {Code(index)} {signal.Name.Replace('.', '_').Replace('-', '_')} $end\n");
        }

        writer.Write("$upscope $end\n$enddefinitions $end\n");
    }

    public void Edge(double seconds, ReadOnlySpan<double> values) => Sample(seconds, values);

    public void Sample(double seconds, ReadOnlySpan<double> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            double value = values[index];
            if (value == _seen[index])
                continue;

            _seen[index] = value;
            string text = _signals[index].Kind switch
            {
                TraceKind.Logic => value > 0 ? "1" : "0",
                TraceKind.State => $"b{(int)value:B2} ",
                _ => $"r{TraceNumber.Format(value)} ",
            };
            if (text == _written[index])
                continue;

            _written[index] = text;
            MoveTo(seconds);
            _writer.Write($"{text}{Code(index)}\n");
        }
    }

    /// <summary>Marks a time, so that a viewer shows the last values up to it.</summary>
    public void MoveTo(double seconds)
    {
        long nanoseconds = (long)Math.Round(seconds * 1e9);
        if (nanoseconds > _nanoseconds)
            _writer.Write($"#{_nanoseconds = nanoseconds}\n");
    }

    private static string Code(int index) => index < 26 ? $"{(char)('a' + index)}" : $"s{index}";
}
