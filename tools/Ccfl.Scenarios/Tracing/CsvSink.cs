using System.Globalization;
using Ccfl.Boards.Input;
using Ccfl.Emulator;
using Ccfl.Firmware;

namespace Ccfl.Scenarios.Tracing;

/// <summary>
/// A row for each sample, in SI units. It holds none of the user's text, so a spreadsheet finds no formula in it.
/// </summary>
internal sealed class CsvSink : ITraceSink
{
    private static readonly string[] States = [.. Enum.GetValues<ControllerState>().Select(Names.Of)];

    private readonly TextWriter _writer;
    private readonly IReadOnlyList<TraceSignal> _signals;

    public CsvSink(TextWriter writer, IReadOnlyList<TraceSignal> signals)
    {
        _writer = writer;
        _signals = signals;
        static string ColumnOf(TraceSignal signal)
        {
            if (signal.Unit == Unit.None || signal.Unit == Unit.Percent)
                return signal.Name;

            string unit = signal.Unit == Unit.Degree ? "deg" : signal.Unit.Symbol.ToLowerInvariant();
            return $"{signal.Name}_{unit}";
        }

        IEnumerable<string> columns = signals.Select(ColumnOf);
        writer.Write($"time_s,{string.Join(',', columns)}\n");
    }

    public void Sample(double seconds, ReadOnlySpan<double> values)
    {
        _writer.Write(seconds.ToString("0.#########", CultureInfo.InvariantCulture));
        for (int index = 0; index < values.Length; index++)
        {
            _writer.Write(',');
            _writer.Write(
                _signals[index].Kind == TraceKind.State
                    ? States[(int)values[index]]
                    : TraceNumber.Format(values[index]));
        }

        _writer.Write('\n');
    }

    public void Edge(double seconds, ReadOnlySpan<double> values)
    {
    }
}
