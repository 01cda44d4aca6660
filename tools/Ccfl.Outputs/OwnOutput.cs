using System.Text.RegularExpressions;
using Ccfl.Boards;
using Ccfl.Emulator;
using Ccfl.Scenarios.Tracing;
using Ccfl.Schematics;

namespace Ccfl.Outputs;

/// <summary>
/// Tells what ccfl writes and can write again. Much of it would otherwise pass for a capture or a scenario.
/// </summary>
internal static partial class OwnOutput
{
    private const int TraceRowsChecked = 20;

    private static readonly Regex[] Starts =
    [
        new(@"\A\x89PNG"),
        new(@"\A(<\?xml[^>]*>\s*)?<(svg|testsuites)\b"),
        new(@"\A<!doctype html>"),
        new(@"\A\$comment .*\n\$version ccfl \$end"),
        new(@"\A\* .*open loop at the emulator's operating point"),
        new(@"\Arun,.*,passed,margin,state,"),
        new($@"\A{PartsList.Header}\n"),

        // The output of --json, by a field that no input has.
        new(@"\A\{\n  ""format"": 1,(\n.*){0,8}\n  ""(simulated_s|passed|controllers|points|flashed|ticks)"": "),
    ];

    // Lazy, as it takes the building of every board.
    private static readonly Lazy<HashSet<string>> SignalNames = new(() =>
    [
        .. BuiltInBoards.Names.SelectMany(name => TraceSignal.All(new Simulation(Board.Load(name))))
            .Select(signal => signal.Name),
    ]);

    /// <param name="start">The start of the file as text.</param>
    public static bool Matches(string start) => Starts.Any(pattern => pattern.IsMatch(start)) || IsTrace(start);

    // A user's table may start with time_s too.
    // A trace has only ccfl's signals after it, and its times have no exponent or padding.
    private static bool IsTrace(string start)
    {
        if (!start.StartsWith("time_s,", StringComparison.Ordinal))
            return false;

        string[] lines = start.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> signals =
            lines[0].Split(',').Skip(1).Select(column => NumbersAndUnit().Replace(column, ""));
        return lines.Skip(1).Take(TraceRowsChecked).All(TraceRow().IsMatch) && signals.All(SignalNames.Value.Contains);
    }

    // The ".2_a" of "lamp.current.2_a".
    [GeneratedRegex(@"(\.[0-9]+)*(_[a-z]+)?$")]
    private static partial Regex NumbersAndUnit();

    [GeneratedRegex(@"^[0-9]+(\.[0-9]*[1-9])?,")]
    private static partial Regex TraceRow();
}
