using Ccfl.Boards.Input;
using nietras.SeparatedValues;

namespace Ccfl.Captures.Reading;

/// <summary>Streams one channel of a table whose layout is known.</summary>
internal static class TableReader
{
    public static Capture Read(TextReader text, TableLayout layout, Place place)
    {
        for (int line = 0; line < layout.HeaderLines; line++)
            text.ReadLine();

        try
        {
            using SepReader rows = Cells.Options(layout.Separator).From(text);
            return ReadRows(rows, layout, place).Finish(layout.Channel.Name, layout.Channel.Unit, place);
        }
        catch (Exception exception) when (exception is NotSupportedException or InvalidDataException)
        {
            throw new InputException(place, null, "a row is far too long, or a quote is not closed.");
        }
    }

    // Words may follow the table, and its last row may be cut off. Among the samples, they mean that some are lost.
    private static SampleStore ReadRows(SepReader rows, TableLayout layout, Place place)
    {
        var store = new SampleStore();
        InputException? oddRow = null;
        long count = 0;
        foreach (SepReader.Row row in rows)
        {
            ReadOnlySpan<char> valueCell = CellOf(row, layout.ValueColumn, layout.Separator);
            if (valueCell.IsEmpty)
            {
                count += row.Span.ContainsAnyInRange('0', '9') ? 1 : 0;
                continue;
            }

            double value = Cells.Number(valueCell) * layout.Channel.Factor;
            double seconds = layout.SecondsPerCount
                * (layout.TimeColumn is { } column ? Cells.Number(CellOf(row, column, layout.Separator)) : count++);
            if (double.IsNaN(value) || !double.IsFinite(seconds))
            {
                oddRow ??= new InputException(
                    At(row),
                    null,
                    $"{Spelling.Quote(row.Span.ToString())} is no row of samples. Mend the line, or remove it.");
                continue;
            }

            if (oddRow is not null)
                throw oddRow;
            if (seconds < store.LastSeconds)
            {
                throw new InputException(
                    At(row),
                    null,
                    "the time runs backwards here. "
                    + "Keep one capture to a file, or give --interval if this column is not the time.");
            }

            store.Add(seconds, value);
        }

        return store;

        Place At(SepReader.Row row) => place with { Line = layout.HeaderLines + row.LineNumberFrom };
    }

    private static ReadOnlySpan<char> CellOf(SepReader.Row row, int column, char separator)
    {
        if (separator != ' ')
            return column < row.ColCount ? row[column].Span : [];

        for (int index = 0; index < row.ColCount; index++)
        {
            if (!row[index].Span.IsEmpty && column-- == 0)
                return row[index].Span;
        }

        return [];
    }
}
