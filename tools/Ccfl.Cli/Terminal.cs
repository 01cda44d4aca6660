using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ccfl.Boards;
using Ccfl.Boards.Input;
using Ccfl.Outputs;
using Spectre.Console;

namespace Ccfl.Cli;

/// <summary>
/// Where a command's results and messages go. All text is shown as it is, never as markup or control codes.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive, CancellationToken Cancellation)
    : StandardStreams(Out, Error, IsInteractive, Cancellation)
{
    private const int PipedWidth = 160;

    private static readonly JsonSerializerOptions JsonOptions =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private IAnsiConsole Rich => field ??= CreateConsole();

    /// <summary>
    /// Where the command's ordinary text goes: to standard error, if one of its files has taken standard output.
    /// </summary>
    public Terminal Beside(OutputFiles files)
    {
        bool isErrorOnScreen = Error == Console.Error && !Console.IsErrorRedirected;
        return files.TakesStandardOutput ? new Terminal(Error, Error, isErrorOnScreen, Cancellation) : this;
    }

    public void Line(string text = "") => Out.WriteLine(Spelling.Printable(text));

    public void Line(string text, Style style)
    {
        if (IsInteractive)
            Rich.Write(new Text(Spelling.Printable(text) + "\n", style));
        else
            Line(text);
    }

    public void Heading(string text)
    {
        Line();
        Line(text, new Style(decoration: Decoration.Bold));
    }

    /// <summary>The board's own description, if it has one.</summary>
    public void Describe(Board board)
    {
        if (board[Keys.Description] is { Length: > 0 } description)
            Line($"Board: {description.ReplaceLineEndings(" ").Trim()}");
    }

    public void Verdict(string text, bool passed) =>
        Line(text, new Style(passed ? Color.Green : Color.Red, decoration: Decoration.Bold));

    /// <summary>Aligned columns. <paramref name="alignment"/> has an 'l' or an 'r' for each.</summary>
    public void Table(string alignment, IEnumerable<string[]> rows, params string[] header)
    {
        Table table = new Table().Border(header.Length > 0 ? TableBorder.Simple : TableBorder.None);
        table.ShowHeaders = header.Length > 0;
        foreach ((int index, char side) in alignment.Index())
        {
            table.AddColumn(new TableColumn(new Text(header.ElementAtOrDefault(index) ?? ""))
            {
                Alignment = side == 'r' ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, header.Length > 0 ? 1 : 2, 0),
            });
        }

        foreach (string[] row in rows)
            table.AddRow(row.Select(cell => new Text(Spelling.Printable(cell))));

        // Rendered apart, to drop the padding at the ends of lines.
        using var text = new StringWriter();
        IAnsiConsole plain = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        plain.Profile.Width = IsInteractive ? Rich.Profile.Width - 2 : PipedWidth;
        plain.Profile.Capabilities.Unicode = true;
        plain.Write(table);
        foreach (string line in text.ToString().Split('\n').Where(line => line.Trim().Length > 0))
            Out.WriteLine((header.Length > 0 ? "" : "  ") + line.TrimEnd());
    }

    /// <summary>
    /// A bar on standard error, and what moves it on from any thread. In a log it is a line for each tenth.
    /// </summary>
    public Action Progress(int total)
    {
        const int Columns = 30;
        int done = 0;
        var turn = new Lock();
        bool redraws = IsInteractive && !Console.IsErrorRedirected;
        return () =>
        {
            lock (turn)
            {
                done++;
                string bar = $"[{new string('#', Columns * done / total),-Columns}] {done}/{total}";
                if (redraws)
                    Error.Write($"\r{bar}{(done == total ? "\n" : "")}");
                else if (10 * done / total > 10 * (done - 1) / total)
                    Error.WriteLine(bar);
            }
        };
    }

    public void Json(JsonNode node) => Out.WriteLine(node.ToJsonString(JsonOptions));

    public void Warn(InputProblem problem) => Error.WriteLine($"warning: {Spelling.Printable(problem.ToString())}");

    public void Problem(InputException exception)
    {
        foreach (InputProblem problem in exception.Problems)
            Error.WriteLine($"error: {Spelling.Printable(problem.ToString())}");
    }

    private IAnsiConsole CreateConsole() =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Out) });
}
