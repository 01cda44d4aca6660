using System.Buffers.Binary;
using System.Text;
using Ccfl.Boards.Input;

namespace Ccfl.Captures.Reading;

/// <summary>
/// Reads the transient analysis of a .raw file of ngspice or LTspice, as text or binary.
/// Other analyses in the file are passed over.
/// </summary>
internal sealed class SpiceRawReader(Stream stream, Place place, bool isUtf16)
{
    private const int LongestLine = 4096, MostVariables = 100_000;

    private readonly SampleStore _store = new();

    public Capture Read(CaptureHints hints)
    {
        while (ReadHeader() is { } plot)
        {
            if (plot.IsTransient)
                return ReadTransient(plot, hints);
            if (plot.IsBinary)
                Skip(plot.Points * plot.PointBytes);
        }

        throw new InputException(place, null, "the file holds no transient analysis. Save the result of a .tran.");
    }

    private Capture ReadTransient(Plot plot, CaptureHints hints)
    {
        if (hints.IntervalSeconds is not null)
        {
            throw new InputException(
                place, "--interval", "a .raw file has its own times, which are not even. Leave this out.");
        }

        int variable =
            1 + CaptureReader.Choose([.. plot.Variables.Skip(1).Select(each => each.Name)], hints.Channel, place);
        if (!plot.IsBinary)
            ReadText(plot, variable);
        else if (plot.Has("fastaccess"))
            ReadByVariable(plot, variable);
        else
            ReadByPoint(plot, variable);

        (string name, string kind) = plot.Variables[variable];
        return _store.Finish(
            name,
            kind.Contains("current", StringComparison.Ordinal) ? Unit.Ampere : kind == "voltage" ? Unit.Volt : null,
            place);
    }

    // A run that was stopped leaves its count of points at zero, or too high.
    private void ReadByPoint(Plot plot, int variable)
    {
        byte[] point = new byte[plot.PointBytes];
        for (long count = 0; (count < plot.Points || plot.Points == 0) && Fill(point); count++)
        {
            Add(
                BinaryPrimitives.ReadDoubleLittleEndian(point),
                ValueOf(point.AsSpan(8 + ((variable - 1) * plot.ValueBytes), plot.ValueBytes)),
                plot);
        }
    }

    // All the times come first. They wait in a file, as there may be any number of them.
    private void ReadByVariable(Plot plot, int variable)
    {
        using var times = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16,
            FileOptions.DeleteOnClose);
        (byte[] time, byte[] value) = (new byte[8], new byte[plot.ValueBytes]);
        for (long count = 0; count < plot.Points && Fill(time); count++)
            times.Write(time);
        Skip(plot.Points * (variable - 1) * plot.ValueBytes);

        times.Position = 0;
        while (times.ReadAtLeast(time, time.Length, throwOnEndOfStream: false) == time.Length && Fill(value))
            Add(BinaryPrimitives.ReadDoubleLittleEndian(time), ValueOf(value), plot);
    }

    // Each value ends a line of its own. The time has the point's number before it.
    private void ReadText(Plot plot, int variable)
    {
        double seconds = 0;
        for (long count = 0; ReadLine() is { } line && !line.StartsWith("Title:", StringComparison.Ordinal);)
        {
            if (line.Length == 0)
                continue;

            long index = count++ % plot.Variables.Count;
            double value = Cells.Number(line.AsSpan(line.AsSpan().LastIndexOfAny(' ', '\t') + 1));
            if (index == 0)
                seconds = value;
            else if (index == variable)
                Add(seconds, value, plot);
        }
    }

    // LTspice uses the sign of a time for its compression.
    private void Add(double seconds, double value, Plot plot)
    {
        seconds = plot.IsLtspice ? Math.Abs(seconds) : seconds;
        if (!double.IsFinite(seconds) || !double.IsFinite(value))
            throw new InputException(place, null, $"point {_store.Count} is no number. The file is damaged.");
        if (seconds < _store.LastSeconds)
        {
            throw new InputException(
                place, null, $"the time starts again at point {_store.Count}, as it does with .step. Save one run.");
        }

        _store.Add(seconds, value);
    }

    private static double ValueOf(ReadOnlySpan<byte> bytes) =>
        bytes.Length == 4
            ? BinaryPrimitives.ReadSingleLittleEndian(bytes)
            : BinaryPrimitives.ReadDoubleLittleEndian(bytes);

    private bool Fill(Span<byte> bytes) =>
        stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;

    private void Skip(long bytes)
    {
        byte[] block = new byte[1 << 16];
        while (bytes > 0 && Fill(block.AsSpan(0, (int)Math.Min(bytes, block.Length))))
            bytes -= block.Length;
    }

    private Plot? ReadHeader()
    {
        Dictionary<string, string> fields = [];
        List<(string, string)> variables = [];
        while (ReadLine() is { } line && variables.Count < MostVariables)
        {
            if (line is "Binary:" or "Values:")
                return variables.Count > 1 ? new Plot(fields, variables, IsBinary: line == "Binary:") : null;
            if (fields.ContainsKey("Variables")
                && line.Split(['\t', ' '], StringSplitOptions.RemoveEmptyEntries) is [_, var name, var kind, ..])
            {
                variables.Add((name, kind));
            }
            else if (line.Split(':', 2) is [var field, var value] && field.Length < 20 && fields.Count < 100)
            {
                fields[field] = value.Trim();
            }
        }

        return null;
    }

    // Byte by byte, as binary data may follow at once.
    private string? ReadLine()
    {
        var line = new StringBuilder();
        for (int letter = ReadLetter(); letter != '\n'; letter = ReadLetter())
        {
            if (letter < 0)
                return line.Length > 0 ? line.ToString().Trim() : null;
            if (line.Length < LongestLine)
                line.Append((char)letter);
        }

        return line.ToString().Trim();
    }

    private int ReadLetter() =>
        stream.ReadByte() is var low && isUtf16 && low >= 0 ? low | (stream.ReadByte() << 8) : low;

    private sealed record Plot(
        Dictionary<string, string> Fields, List<(string Name, string Kind)> Variables, bool IsBinary)
    {
        private int? _valueBytes;

        public long Points { get; } = long.TryParse(Fields.GetValueOrDefault("No. Points"), out long points)
            ? points
            : 0;

        public bool IsLtspice { get; } =
            Fields.GetValueOrDefault("Command", "").Contains("LTspice", StringComparison.Ordinal);

        public bool IsTransient => Variables[0].Kind == "time" && !Has("complex");

        /// <summary>The time always has eight.</summary>
        public int ValueBytes => _valueBytes ??= Has("complex") ? 2 * sizeof(double) : RealBytes;

        public int PointBytes => Math.Max(8, ValueBytes) + ((Variables.Count - 1) * ValueBytes);

        private int RealBytes => IsLtspice && !Has("double") ? sizeof(float) : sizeof(double);

        public bool Has(string flag) =>
            Fields.GetValueOrDefault("Flags", "").Contains(flag, StringComparison.OrdinalIgnoreCase);
    }
}
