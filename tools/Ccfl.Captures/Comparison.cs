using Ccfl.Boards.Input;
using Ccfl.Captures.Fitting;
using Ccfl.Captures.Reading;
using Ccfl.Emulator;

namespace Ccfl.Captures;

/// <summary>
/// A capture beside the emulator's waveform. After a fit, that is of the board with the fitted values.
/// </summary>
internal sealed record Comparison(
    ProbedBoard Board,
    Capture Capture,
    Measured Captured,
    Measured Simulated,
    RunResult Run,
    IReadOnlyList<Doubt> Warnings)
{
    public IReadOnlyList<FittedValue> Fitted { get; init; } = [];

    /// <summary>Null if either has no cycle.</summary>
    public double? Residual => Simulated.Cycle is { } simulated ? Captured.Cycle?.ResidualTo(simulated) : null;

    /// <param name="probeFactor">What the capture's values are multiplied by, if the user has said.</param>
    /// <exception cref="InputException">
    /// The capture is of another kind than the signal, or will not do for a fit.
    /// </exception>
    public static Comparison Make(
        ProbedBoard board,
        Capture capture,
        double? probeFactor,
        Fitter? fitter,
        Func<int, Action> startProgress,
        CancellationToken cancellation)
    {
        Measured captured = Measure(board, capture, probeFactor);
        (Measured simulated, RunResult run) = board.Run([], isTrial: false, cancellation);
        Doubt[] doubts = [.. Doubts.About(capture, captured, simulated)];
        if (fitter is null)
            return new Comparison(board, capture, captured, simulated, run, doubts);

        if (Array.Find(doubts, doubt => doubt.RulesOutFit) is { } fatal)
            throw new InputException(new Place("--fit"), null, $"nothing can be fitted. {fatal.Message}");

        Cycle cycle = captured.Cycle
            ?? throw new InputException(
                new Place("--fit"), null, "nothing can be fitted, as the capture has no whole cycle.");
        FitResult fit = fitter.Fit(cycle, startProgress, cancellation);
        (simulated, run) = board.Run([.. fit.Values.Select(value => value.Change)], isTrial: false, cancellation);
        return new Comparison(board, capture, captured, simulated, run, [.. doubts, .. fit.Warnings])
        {
            Fitted = fit.Values,
        };
    }

    /// <exception cref="InputException">The capture is of another kind than the signal.</exception>
    public static Measured Measure(ProbedBoard board, Capture capture, double? probeFactor)
    {
        if (capture.Unit is { } unit && unit != board.Unit && probeFactor is null)
        {
            string why = $"{capture.Channel} is {unit.Measure}, and {board.Signal} is {board.Unit.Measure}.";
            throw new InputException(
                new Place("--probe"),
                null,
                $"{why} Give the {board.Unit.Symbol} for each {unit.Symbol}, such as 0.01 for a current in 100 ohm.");
        }

        return Measured.Of(capture, probeFactor ?? 1);
    }

    /// <summary>A few cycles of the capture's samples, with the emulator's mean cycle at the same phases.</summary>
    public IEnumerable<(double Seconds, double Captured, double? Simulated)> Aligned(int cycles, int mostPoints)
    {
        Trace trace = Captured.Steady;
        double period = Captured.Cycle is { } own ? 1 / (own.Hertz * trace.StepSeconds) : trace.Values.Length;
        int count = (int)Math.Min(trace.Values.Length, (cycles * period) + 1), stride = 1 + (count / mostPoints);
        for (int index = 0; index < count; index += stride)
        {
            double seconds = index * trace.StepSeconds;
            double turns = Captured.Cycle is { } cycle
                ? (index / period) - cycle.FirstCrestTurns
                : seconds * Simulated.Hertz;
            yield return (seconds, trace.Values[index], Simulated.Cycle?.At(turns));
        }
    }
}
